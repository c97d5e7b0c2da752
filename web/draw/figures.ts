// One value, drawn.
import type { DistributionsPlot, Series } from "../../runtime/plots/plot.js";
import { plural } from "../../src/diagnostics/catalogue.js";
import type { Chart, Figure } from "../../src/present/figures.js";
import { chance, digitsFor, percent } from "../../src/present/numbers.js";
import { whole } from "../../src/present/wording.js";
import { writerOf, type Notation } from "./axes.js";
import { colourOf } from "./canvas.js";
import { functionChart, scatterChart, sharesChart } from "./charts.js";
import { distributionsChart } from "./distributions.js";
import type { Child, Pen, Size } from "./pen.js";

type FigureOf<Kind> = Extract<Figure, { kind: Kind }>;
type Marks = Pick<Series, "mean" | "p5" | "p50" | "p95">;

const DAY = 864e5;

const HEADINGS = ["mean", "median", "90% interval"];

/** Longer JSON starts folded, unless it is the result. */
const OPEN_LINES = 12;

function marksOf({ mean, p5, p50, p95 }: Marks, { format }: Notation, isDate = false): string[] {
  const length = (p95 ?? 0) - (p5 ?? 0) < 10 * DAY ? "2000-01-01 00:00".length : "2000-01-01".length;
  const day = (x: number | null): string => new Date(x ?? NaN).toJSON()?.slice(0, length).replace("T", " ") ?? "none";
  const write = isDate ? day : writerOf(format, digitsFor(p5, p95));
  return [write(mean), write(p50), `${write(p5)} to ${write(p95)}`];
}

function statistics({ h }: Pen, texts: string[]): HTMLElement {
  return h("dl", "statistics", ...texts.map((text, i) => h("div", "", h("dt", "", HEADINGS[i]), h("dd", "", text))));
}

export const remark = ({ h }: Pen, text: string): HTMLElement => h("p", "remark", text);

const more = (pen: Pen, count: number, noun: string): Child =>
  count > 0 && remark(pen, `and ${whole(count)} more ${noun}${count === 1 ? "" : "s"}`);

function table({ h }: Pen, headings: string[], rows: Child[][], isNumeric: (column: number) => boolean): HTMLElement {
  const align = (i: number) => (isNumeric(i) ? "numeric" : undefined);
  const head = h("tr", "", ...headings.map((text, i) => h("th", { scope: "col", class: align(i) }, text)));
  const body = rows.map((cells) => h("tr", "", ...cells.map((cell, i) => h("td", { class: align(i) }, cell))));
  return h("div", "scrolls", h("table", "", h("thead", "", head), h("tbody", "", ...body)));
}

function distributions(pen: Pen, chart: DistributionsPlot, size: Size, notation: Notation): Child[] {
  const { h } = pen;
  const { series, summary, x } = chart;
  const isDate = x.type === "date";
  const own = isDate ? notation : { ...notation, format: x.format ?? notation.format };
  const unseen = series.flatMap(({ name, outside }) =>
    outside >= 0.005 ? `${percent(outside)}${name && ` of ${name}`}` : [],
  );
  const drawing = h(
    "div",
    "",
    distributionsChart(pen, chart, series.length > 1 && size === "normal" ? "large" : size, own),
    unseen.length > 0 && remark(pen, `Not drawn: ${unseen.join(", ")}.`),
  );
  const texts = series.map((one) => marksOf(one, own, isDate));
  if (series.length === 1 && series[0].name === "") {
    if (size !== "small") return [summary && statistics(pen, texts[0]), drawing];
    return [
      summary &&
        h("p", { class: "brief", title: "median (90% interval)" }, h("b", "", texts[0][1]), `(${texts[0][2]})`),
      drawing,
    ];
  }
  const keys = series.map(({ name }, i) => h("span", "key", h("i", { style: `background:${colourOf(i)}` }), name));
  if (!summary || size === "small") return [drawing, h("p", "legend", ...keys)];
  const rows = keys.map((key, i) => [key, ...texts[i]]);
  return [drawing, table(pen, ["", ...HEADINGS], rows, (i) => i > 0)];
}

function chartOf(pen: Pen, chart: Chart, size: Size, notation: Notation): Child[] {
  if (chart.plot === "dists") return distributions(pen, chart, size, notation);
  if (chart.plot === "scatter") return [scatterChart(pen, chart, size)];
  const gaps = chart.points.filter(([, value]) => value === null).length;
  const remarks = [
    chart.points.some(([, value]) => Array.isArray(value)) && "The line is the median. The bands hold 50% and 90%.",
    gaps > 0 && `There is no value at ${gaps} of ${plural(chart.points.length, "point")}.`,
  ].filter(Boolean);
  return [
    functionChart(pen, chart, size, notation),
    size !== "small" && remarks.length > 0 && remark(pen, remarks.join(" ")),
  ];
}

function json(pen: Pen, { text, size, cut }: FigureOf<"json">, isOpen: boolean): HTMLElement {
  const { h } = pen;
  const open = isOpen || text.split("\n", OPEN_LINES + 1).length <= OPEN_LINES ? "" : undefined;
  return h("details", { class: "json", open }, h("summary", "", size), h("pre", "", text), more(pen, cut, "character"));
}

function tableOf(pen: Pen, { columns, rows, others }: FigureOf<"table">): Child[] {
  const cells = rows.map((row) =>
    row.map((cell, i) => (cell.kind === "text" ? cell.text : figureOf(pen, cell, "small", columns[i]))),
  );
  const numeric = columns.map((_, i) => rows.some((row) => row[i].kind === "number"));
  const headings = columns.map(({ name }) => name);
  return [
    table(pen, headings, cells, (i) => numeric[i]),
    rows.length + others === 0 ? remark(pen, "no rows") : more(pen, others, "row"),
  ];
}

function contentOf(pen: Pen, figure: Figure, size: Size, notation: Notation): Child[] {
  const { h } = pen;
  const titled = (title: string | undefined, children: Child[]) => [title && h("p", "caption", title), ...children];
  switch (figure.kind) {
    case "number":
      return [h("span", "", notation.format ? writerOf(notation.format, 6)(figure.value) : `${figure.value}`)];
    case "text":
      return [h("code", "", figure.text)];
    case "remark":
      return [remark(pen, figure.text)];
    case "json":
      return [json(pen, figure, size === "large")];
    case "outcomes":
      return [sharesChart(pen, figure.shares, size, "Outcomes", chance)];
    case "distribution":
      return figure.chart
        ? distributions(pen, figure.chart, size, notation)
        : [statistics(pen, marksOf(figure.summary, notation))];
    case "chart":
      return titled(figure.chart.title, chartOf(pen, figure.chart, size, notation));
    case "table":
      return titled(figure.title, tableOf(pen, figure));
    case "parts": {
      const isWide = ({ kind }: Figure) => kind === "chart" || kind === "table" || kind === "json";
      const part = ([path, one]: [string, Figure]) =>
        h(
          "div",
          isWide(one) ? "part wide" : "part",
          h("code", "path", path),
          figureOf(pen, one, isWide(one) ? "normal" : "medium", { format: notation.format }),
        );
      return [h("div", "grid", ...figure.parts.map(part)), more(pen, figure.others, "member")];
    }
  }
}

/** Numbers at the ends of the doubles can defeat a scale. That must cost only the one figure. */
export function orExcuse<T extends Child>(pen: Pen, draw: () => T[]): (T | HTMLElement)[] {
  try {
    return draw();
  } catch (error) {
    return [remark(pen, `This cannot be drawn: ${(error as Error).message}.`)];
  }
}

export const figureOf = (pen: Pen, figure: Figure, size: Size, notation: Notation): HTMLElement =>
  pen.h("div", `figure is-${figure.kind} ${size}`, ...orExcuse(pen, () => contentOf(pen, figure, size, notation)));
