// An estimate as a table for the terminal.
import type { Outcome } from "../../../runtime/estimates/quantity.js";
import type { Described } from "../../../runtime/estimates/describing.js";
import type { Estimate, InferenceRow, Row } from "../../estimate.js";
import { chance, digitsFor, numberWriter, percent } from "../../present/numbers.js";
import { brief } from "../../present/stringify.js";
import { factsOf, figuresOf, runText, sharesOf } from "../../present/wording.js";
import { printable, widthOf } from "../render.js";

const HEADINGS = ["name", "unit", "mean", "median", "90% interval", ""];
const RIGHT_ALIGNED = [2, 3];
const MAX_PARTS = 24;
const BAR = 30;

/** A line of the table. One with fewer cells than there are columns ends in a cell that may run on. */
type Cells = string[];

function likeliest(outcomes: readonly Outcome[]): string {
  const top = [...outcomes].sort((a, b) => b.probability - a.probability).slice(0, 4);
  const rest = outcomes.length > top.length ? `, and ${outcomes.length - top.length} more` : "";
  return top.map(({ value, probability }) => `${brief(value)} ${chance(probability)}`).join(", ") + rest;
}

function cellsOf(described: Described, format: string | undefined): Cells {
  if (described.tag === "Function") return ["a function"];
  if (described.tag === "Plot") return [`a ${described.value.plot === "table" ? "table" : "plot"}, which --html shows`];
  if (described.tag !== "Dist") {
    const { value } = described;
    if (typeof value === "number") return [numberWriter(format, 6)(value), "", "", ""];
    return ["parts" in described && described.parts.length > 0 ? "" : brief(value)];
  }
  if (described.outcomes || !described.summary) return [likeliest(described.outcomes ?? [])];
  const { mean, p5, p50, p95, sparkline } = described.summary;
  const write = numberWriter(format, digitsFor(p5, p95));
  return [write(mean), write(p50), `${write(p5)} to ${write(p95)}`, sparkline];
}

function linesOf({ name, label, doc, unit = "", format, described }: Row): Cells[] {
  const note = [label, doc].filter(Boolean).join(": ");
  const parts = "parts" in described ? described.parts : [];
  return [
    [name, unit, ...cellsOf(described, format)],
    ...(note ? note.split(/\r?\n/).map((line) => [`  ${line}`]) : []),
    ...parts.slice(0, MAX_PARTS).map(([path, part]) => [`  ${path}`, "", ...cellsOf(part, format)]),
    ...(parts.length > MAX_PARTS ? [[`  and ${parts.length - MAX_PARTS} more, which --json shows`]] : []),
  ];
}

function table(given: Cells[], columns: number, rightAligned: readonly number[]): string[] {
  const lines = given.map((cells) => cells.map(printable));
  const isRunOn = (cells: Cells, i: number): boolean => cells.length < columns && i === cells.length - 1;
  const widths = Array.from({ length: columns }, (_, i) =>
    lines.reduce((most, cells) => (isRunOn(cells, i) ? most : Math.max(most, widthOf(cells[i] ?? ""))), 0),
  );
  const padded = (cells: Cells, cell: string, i: number): string => {
    const padding = " ".repeat(isRunOn(cells, i) ? 0 : widths[i] - widthOf(cell));
    return rightAligned.includes(i) ? padding + cell : cell + padding;
  };
  return lines.map((cells) =>
    cells
      .map((cell, i) => padded(cells, cell, i))
      .join("  ")
      .trimEnd(),
  );
}

function sensitivityLines(estimate: Estimate): string[] {
  const shares = sharesOf(estimate);
  if (shares.length === 0) return [];
  const lines = shares.map(([name, share]) => [`  ${name}`, percent(share), "█".repeat(Math.round(share * BAR))]);
  return ["", "Sensitivity: each input's share of the result's variance", ...table(lines, 3, [1])];
}

function inferenceCells(row: InferenceRow): Cells[] {
  const { name, parts } = row;
  return [
    [`  ${name}`, factsOf(row).join(", ")],
    ...parts.slice(0, MAX_PARTS).map(([path, figures]) => [`    ${path}`, figuresOf(figures).join(", ")]),
    ...(parts.length > MAX_PARTS ? [[`    and ${parts.length - MAX_PARTS} more, which --json shows`]] : []),
  ];
}

function inferenceLines({ inferences }: Estimate): string[] {
  if (inferences.length === 0) return [];
  const warnings = inferences.flatMap(({ name, warnings }) =>
    warnings.flatMap(({ message, hint }) => ["", `Warning (${name}): ${message}`, `  ${hint}`]),
  );
  return ["", "Inference", ...table(inferences.flatMap(inferenceCells), 2, []), ...warnings.map(printable)];
}

export function asText(estimate: Estimate, run: Parameters<typeof runText>[0]): string {
  const gap = estimate.bindings.length > 0 ? [[""]] : [];
  const cells = [HEADINGS, ...estimate.bindings.flatMap(linesOf), ...gap, ...linesOf(estimate.result)];
  const footer = printable(runText(run));
  return `${[...table(cells, HEADINGS.length, RIGHT_ALIGNED), ...sensitivityLines(estimate), ...inferenceLines(estimate), "", footer].join("\n")}\n`;
}
