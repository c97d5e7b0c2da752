// A whole notebook, drawn.
import type { Figure } from "../../src/present/figures.js";
import { percent } from "../../src/present/numbers.js";
import { factsOf, figuresOf, whole } from "../../src/present/wording.js";
import type { Entry, Sheet } from "../../src/sheet.js";
import { sharesChart, traceChart } from "./charts.js";
import { figureOf, orExcuse, remark } from "./figures.js";
import { notesFor } from "./markdown.js";
import type { Child, Pen } from "./pen.js";

/** A line breaks only between facts. */
const dotted = (facts: string[]): string => facts.map((fact) => fact.replaceAll(" ", "\u00a0")).join(" · ");

function withoutTitle(figure: Figure): [title: string | undefined, Figure] {
  if (figure.kind === "table") return [figure.title, { ...figure, title: undefined }];
  if (figure.kind === "chart") return [figure.chart.title, { ...figure, chart: { ...figure.chart, title: undefined } }];
  return [undefined, figure];
}

function entryOf(pen: Pen, { name, label, doc, unit, format, figure }: Entry, isResult = false): HTMLElement {
  const { h } = pen;
  // A plot's own title serves for the cell, if that has none.
  const [own, untitled] = withoutTitle(figure);
  const given = label || own;
  const title = given || (isResult && "Result");
  const heading = [title && h("span", "title", title), (given || !isResult) && name && h("code", "name", name)];
  const isShort = ["number", "text", "remark"].includes(figure.kind);
  return h(
    "section",
    `cell${isResult ? " result" : ""}${isShort ? " short" : ""}`,
    heading.some(Boolean) && h("h3", "", ...heading, unit && h("span", "unit", unit)),
    doc && h("p", "doc", doc),
    figureOf(pen, label ? figure : untitled, isResult ? "large" : "normal", { format, unit }),
  );
}

function sensitivityOf(pen: Pen, { sensitivity }: Sheet): Child {
  const { h } = pen;
  return (
    sensitivity.length > 0 &&
    h(
      "section",
      "cell sensitivity",
      h("h3", "", h("span", "title", "Sensitivity")),
      h("p", "doc", "Each input's share of the result's variance."),
      sharesChart(pen, sensitivity, "normal", "Sensitivity", percent),
    )
  );
}

function inferenceOf(pen: Pen, inference: Sheet["inferences"][number]): HTMLElement {
  const { h } = pen;
  const { name, warnings, parts, traces } = inference;
  const figures = new Map(parts.map(([path, own]) => [path, dotted(figuresOf(own))]));
  const chains = traces.map((trace) =>
    h(
      "div",
      "part",
      h("code", "path", trace.path.slice(1) || name),
      figures.has(trace.path) && h("p", "brief", figures.get(trace.path)),
      ...orExcuse(pen, () => [traceChart(pen, trace)]),
    ),
  );
  return h(
    "section",
    "cell inference",
    h("h3", "", h("span", "title", "Inference"), h("code", "name", name)),
    h("p", "doc", dotted(factsOf(inference))),
    ...warnings.map(({ message, hint }) => h("p", "alert warning", `${message} `, h("span", "hint", hint))),
    chains.length > 0 && h("div", "grid", ...chains),
  );
}

/** With `resultFirst`, the result comes ahead of what led to it. */
export function drawSheet(given: Pen, sheet: Sheet, resultFirst: boolean): HTMLElement {
  const frame: Pen["frame"] = (size, height, draw) =>
    given.frame(size, height, (width) => orExcuse(given, () => [draw(width)])[0]);
  const pen = { ...given, frame };
  const { cells, omitted, result, inferences } = sheet;
  const noteOf = notesFor(pen);
  const steps = [
    ...cells.map((cell) => ("note" in cell ? noteOf(cell.note) : entryOf(pen, cell))),
    omitted > 0 && remark(pen, `Notes and values that are left out: ${whole(omitted)}.`),
  ];
  const outcome = [entryOf(pen, result, true), sensitivityOf(pen, sheet)];
  const reviews = inferences.map((one) => inferenceOf(pen, one));
  const isFirst = resultFirst && cells.length > 0;
  const ordered = isFirst
    ? [...outcome, ...reviews, pen.h("h2", "divider", "Step by step"), ...steps]
    : [...steps, ...outcome, ...reviews];
  return pen.h("div", "sheet", ...ordered);
}
