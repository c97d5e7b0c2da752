// An estimate as a table for the terminal.
import { formatLocale } from "d3-format";
import type { Outcome } from "../../../runtime/estimates/outcomes.js";
import type { Described } from "../../../runtime/estimates/report.js";
import type { Diagnostics } from "../../../runtime/inference/pool.js";
import type { Json } from "../../../runtime/values.js";
import type { Estimate, InferenceRow, Row } from "../../estimate.js";
import { printable, widthOf } from "../render.js";
import { stringify } from "../stringify.js";

const HEADINGS = ["name", "unit", "mean", "median", "90% interval", ""];
const RIGHT_ALIGNED = [2, 3];
const MAX_VALUE = 70;
const MAX_PARTS = 24;
const MAX_INPUTS = 20;
const BAR = 30;

/** A line of the table. One with fewer cells than there are columns ends in a cell that may run on. */
type Cells = string[];

const formatOf = (specifier: string): ((x: number) => string) =>
  formatLocale({ decimal: ".", thousands: ",", grouping: [3], currency: ["$", ""], minus: "-" }).format(specifier);

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;

/** Without a format, a number gets so many digits, but never loses one before its point. */
function numberWriter(format: string | undefined, digits: number): (x: number | null) => string {
  return (x) => {
    if (x === null || !Number.isFinite(x)) return x === null ? "none" : `${x}`;
    const size = Math.abs(x);
    const usual =
      size >= 1e15 || (size < 1e-4 && size > 0) ? `.${digits - 1}~e` : size >= 10 ** digits ? ",.0f" : `,.${digits}~r`;
    return formatOf(format ?? usual)(x);
  };
}

/** Enough digits that the ends of the interval differ. */
function digitsFor(low: number | null, high: number | null): number {
  const narrowness = low === null || high === null || low === high ? 0 : Math.log10(Math.abs(high) / (high - low));
  return Math.min(12, Math.max(3, Math.ceil(narrowness) + 2));
}

function brief(value: Json): string {
  const text = [...stringify(value, 0).slice(0, 2 * MAX_VALUE + 2)];
  return text.length > MAX_VALUE ? `${text.slice(0, MAX_VALUE - 3).join("")}...` : text.join("");
}

function likeliest(outcomes: readonly Outcome[]): string {
  const top = [...outcomes].sort((a, b) => b.probability - a.probability).slice(0, 4);
  const rest = outcomes.length > top.length ? `, and ${outcomes.length - top.length} more` : "";
  return top.map(({ value, probability }) => `${brief(value)} ${percent(probability)}`).join(", ") + rest;
}

function cellsOf(described: Described, format: string | undefined): Cells {
  if (described.tag === "Function") return ["a function"];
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

function sensitivityLines({ sensitivity, interactions }: Estimate): string[] {
  if (sensitivity.length === 0) return [];
  const others = sensitivity.slice(MAX_INPUTS);
  const shares = [
    ...sensitivity.slice(0, MAX_INPUTS),
    ...(others.length > 0
      ? [{ name: `(${others.length} others)`, share: others.reduce((all, { share }) => all + share, 0) }]
      : []),
    { name: "(interactions)", share: interactions },
  ];
  const lines = shares.map(({ name, share }) => [`  ${name}`, percent(share), "█".repeat(Math.round(share * BAR))]);
  return ["", "Sensitivity: each input's share of the result's variance", ...table(lines, 3, [1])];
}

const whole = formatOf(",.0f");

function figuresOf({ ess, rhat, acceptRate, divergences, logEvidence }: Diagnostics): string[] {
  return [
    ess !== undefined && `effective size ${whole(Math.floor(ess))}`,
    rhat !== undefined && `R-hat ${rhat.toFixed(3)}`,
    acceptRate !== undefined && `${+(100 * acceptRate).toPrecision(3)}% accepted`,
    divergences !== undefined && `${whole(divergences)} diverged`,
    logEvidence !== undefined && `log evidence ${logEvidence.toFixed(3)}`,
  ].filter((figure) => figure !== false);
}

function inferenceCells({ name, method, samples, chains = 1, unexplored, diagnostics, parts }: InferenceRow): Cells[] {
  const size = samples ? `${whole(samples)} samples${chains > 1 ? ` in ${chains} chains` : ""}` : "exact";
  return [
    [`  ${name}`, [method, unexplored ? "cut short" : size, ...figuresOf(diagnostics)].join(", ")],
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

export function asText(estimate: Estimate, { samples, seed }: { samples: number; seed: number | string }): string {
  const gap = estimate.bindings.length > 0 ? [[""]] : [];
  const cells = [HEADINGS, ...estimate.bindings.flatMap(linesOf), ...gap, ...linesOf(estimate.result)];
  const footer = printable(`${formatOf(",")(samples)} samples, seed ${seed}`);
  return `${[...table(cells, HEADINGS.length, RIGHT_ALIGNED), ...sensitivityLines(estimate), ...inferenceLines(estimate), "", footer].join("\n")}\n`;
}
