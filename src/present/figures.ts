// A value as a page shows it. Each figure is small, whatever the value is, so that no script can make a page hang.
import type { Described } from "../../runtime/estimates/describing.js";
import type { Summary } from "../../runtime/estimates/summary.js";
import type { DistributionsPlot, Plot, TablePlot } from "../../runtime/plots/plot.js";
import type { Json } from "../../runtime/values.js";
import { plural } from "../diagnostics/catalogue.js";
import { brief, cut, stringify } from "./stringify.js";
import { leading, type Share } from "./wording.js";

export type Chart = Exclude<Plot, TablePlot>;

export type Figure =
  | { kind: "number"; value: number }
  | { kind: "text"; text: string }
  /** JSON on several lines. `cut` counts the characters that are left out. */
  | { kind: "json"; text: string; size: string; cut: number }
  | { kind: "distribution"; summary: Summary; chart?: DistributionsPlot }
  | { kind: "outcomes"; shares: Share[] }
  | { kind: "parts"; parts: [path: string, Figure][]; others: number }
  | { kind: "chart"; chart: Chart }
  | { kind: "table"; title?: string; columns: TablePlot["columns"]; rows: Figure[][]; others: number }
  | { kind: "remark"; text: string };

const MAX_OUTCOMES = 12;
const MAX_PARTS = 50;
const MAX_TEXT = 200_000;
const MAX_LINE = 72;
const MAX_LABEL = 1000;

const NO_ROOM: Figure = { kind: "remark", text: "left out: the page is full" };

/** A copy in which no member is a long string. */
export function withShortTexts<T extends object>(labelled: T): T {
  const short = (value: unknown) => (typeof value === "string" ? cut(value, MAX_LABEL) : value);
  return Object.fromEntries(Object.entries(labelled).map(([key, value]) => [key, short(value)])) as T;
}

/** Makes the figures of one page, until that is full. */
export class Figures {
  private characters = 1_000_000;
  private points = 300_000;
  private cells = 20_000;

  of(described: Described): Figure {
    if (described.tag === "Function")
      return { kind: "remark", text: described.isSlow ? "a function, too slow to plot" : "a function" };
    if (described.tag === "Plot") return this.plot(described.value);
    if (described.tag === "Dist") return this.distribution(described);
    if (!("parts" in described) || described.parts.length === 0) return this.data(described.value);
    const shown = described.parts.slice(0, Math.max(0, Math.min(MAX_PARTS, this.cells)));
    this.cells -= shown.length;
    const parts = shown.map(([path, part]): [string, Figure] => [brief(path.slice(1), true), this.of(part)]);
    return { kind: "parts", parts, others: described.parts.length - parts.length };
  }

  /** Takes room for a text, and tells how much of it fits. */
  private room(text: string): number {
    const length = Math.min(text.length, Math.max(MAX_LINE, Math.min(MAX_TEXT, this.characters)));
    this.characters -= length;
    return length;
  }

  fit(text: string): string {
    return cut(text, this.room(text));
  }

  private data(value: Json): Figure {
    if (typeof value === "number") return { kind: "number", value };
    const line = stringify(value, 0);
    if (line.length <= MAX_LINE) return { kind: "text", text: line };
    const whole = line.length > 10 * MAX_TEXT ? line : stringify(value, 2);
    const text = whole.slice(0, this.room(whole));
    const size =
      typeof value !== "object" || value === null
        ? plural(line.length - 2, "character")
        : plural(Object.keys(value).length, Array.isArray(value) ? "item" : "key");
    return { kind: "json", text, size, cut: whole.length - text.length };
  }

  private distribution({ outcomes, summary, plot }: Described & { tag: "Dist" }): Figure {
    if (!outcomes) return { kind: "distribution", summary: summary as Summary, chart: plot && this.chart(plot) };
    const sorted = outcomes.toSorted((a, b) => b.probability - a.probability);
    const shares = leading(
      sorted,
      MAX_OUTCOMES,
      ({ value }) => brief(value),
      ({ probability }) => probability,
    );
    return (this.points -= 500) > 0 ? { kind: "outcomes", shares } : NO_ROOM;
  }

  /** A chart costs about as much to draw as 300 points do. */
  private chart<C extends Chart>(chart: C): C | undefined {
    const sizes =
      chart.plot === "dists" ? chart.series.map(({ masses }) => 160 + masses.length) : [chart.points.length];
    this.points -= sizes.reduce((a, b) => a + b, 300);
    if (this.points <= 0) return undefined;
    const series = chart.plot === "dists" && { series: chart.series.map(withShortTexts) };
    return { ...withShortTexts(chart), x: withShortTexts(chart.x), y: withShortTexts(chart.y), ...series };
  }

  private plot(plot: Plot): Figure {
    if (plot.plot !== "table") {
      const chart = this.chart(plot);
      return chart ? { kind: "chart", chart } : NO_ROOM;
    }
    if ((this.cells -= plot.columns.length + 1) < 0) return NO_ROOM;
    const rows: Figure[][] = [];
    for (const row of plot.rows) {
      if ((this.cells -= row.length + 1) < 0) break;
      rows.push(row.map((cell) => this.cell(cell)));
    }
    const [{ title }, columns] = [withShortTexts(plot), plot.columns.map(withShortTexts)];
    return { kind: "table", title, columns, rows, others: plot.rows.length - rows.length };
  }

  private cell(cell: TablePlot["rows"][number][number]): Figure {
    if ("plot" in cell) return this.plot(cell.plot);
    if ("outcomes" in cell) return this.distribution({ tag: "Dist", ...cell });
    const { value } = cell;
    if (typeof value !== "string" && value !== null) return this.data(value);
    return { kind: "text", text: this.fit(value ?? "") };
  }
}
