// Densities and masses, each darker within its 90% interval.
import { areaY, dot, line, ruleX, ruleY, text, type Markish } from "@observablehq/plot";
import type { DistributionsPlot, Point, Scale, Series } from "../../runtime/plots/plot.js";
import { rulerOf } from "../../runtime/plots/scales.js";
import { chance } from "../../src/present/numbers.js";
import { axisOf, writerOf, type Notation } from "./axes.js";
import { colourOf, drawn, withAxes } from "./canvas.js";
import type { Pen, Size } from "./pen.js";

const HEIGHTS: Record<Size, number> = { small: 58, medium: 110, normal: 116, large: 200 };

const highest = (points: Point[]): number => points.reduce((most, [, y]) => Math.max(most, y), 0);

function heightAt(density: Point[], x: number): number {
  const next = density.findIndex(([other]) => other >= x);
  if (next <= 0) return next === 0 && density[0][0] === x ? density[0][1] : 0;
  const [[x0, y0], [x1, y1]] = [density[next - 1], density[next]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** The part of the curve from `low` to `high`. */
function between(density: Point[], low: number, high: number): Point[] {
  const [from, to] = [Math.max(low, density[0][0]), Math.min(high, density[density.length - 1][0])];
  if (!(from < to)) return [];
  return [[from, heightAt(density, from)], ...density.filter(([x]) => x > from && x < to), [to, heightAt(density, to)]];
}

/** Densities are on the vertical scale if there are any. Masses are then stretched to it, and labelled. */
function verticalScale({ series, y }: DistributionsPlot): [Required<Scale>, stretch: number, hasDensity: boolean] {
  const [peak, heaviest] = [series.flatMap((one) => one.density), series.flatMap((one) => one.masses)].map(highest);
  // Whichever of the two holds more of the probability stands taller.
  const rest = Math.max(...series.map(({ masses }) => masses.reduce((left, [, mass]) => left - mass, 1)));
  const lean = peak > 0 && heaviest > 0 ? Math.max(0.25, Math.min(3, heaviest / Math.max(rest, 1e-9))) : 1;
  const max = y.max ?? Math.max(peak * Math.max(1, lean) || heaviest || 1, 2 * (y.min ?? 0));
  const min = y.min ?? (y.type === "log" ? max / 1e4 : Math.min(0, 2 * max - 1e-300));
  const format = y.format ?? (peak > 0 ? undefined : "~%");
  const scale = { ...y, type: y.type === "date" ? "linear" : y.type, min, max, format } as Required<Scale>;
  return [scale, peak > 0 && heaviest > 0 ? (max * Math.min(1, lean)) / heaviest : 1, peak > 0];
}

export function distributionsChart(
  pen: Pen,
  chart: DistributionsPlot,
  size: Size,
  notation: Notation = {},
): HTMLElement {
  const { series, x } = chart;
  const [scale, stretch, hasDensity] = verticalScale(chart);
  const [base, isAlone] = [scale.min, series.length === 1];
  const level = ([, y]: Point): number => Math.max(base, Math.min(scale.max, y));
  const areWhole =
    !hasDensity && series.every(({ masses }) => masses.length > 0 && masses.every(([at]) => Number.isInteger(at)));
  const isAsked = Object.keys(chart.y).length > 1 || chart.y.type !== "linear";
  const showsY = size !== "small" && (hasDensity ? isAsked : series.some(({ masses }) => masses.length > 0));
  const labels = size === "small" ? { format: notation.format } : notation;
  const across = (length: number) => axisOf(x, length, true, labels, areWhole);
  const height = HEIGHTS[size] + (across(400).hasLabel ? 16 : 0);

  const [along] = rulerOf(x);
  const share = (at: number): number =>
    (along(at) - along(x.min as number)) / (along(x.max as number) - along(x.min as number));

  /** The heaviest masses, as far as their labels have room. */
  const labelled = (stems: Point[], width: number): Point[] =>
    stems
      .toSorted((a, b) => b[1] - a[1])
      .reduce<Point[]>(
        (kept, stem) =>
          kept.some(([at]) => Math.abs(share(at) - share(stem[0])) * width < 90) ? kept : [...kept, stem],
        [],
      );

  function labelOf(stem: Point): Markish {
    const side =
      share(stem[0]) > 0.75 ? ({ dx: -7, textAnchor: "end" } as const) : ({ dx: 7, textAnchor: "start" } as const);
    return text([stem], { x: "0", y: level, text: [chance(stem[1] / stretch)], ...side });
  }

  function marksOf({ density, masses, p5, p50, p95 }: Series, index: number, width: number): Markish[] {
    const [colour, low, high] = [colourOf(index), p5 ?? -Infinity, p95 ?? Infinity];
    const area = (points: Point[], fillOpacity: number) =>
      areaY(points, { x: "0", y1: base, y2: level, fill: colour, fillOpacity });
    const median = p50 === null ? 0 : heightAt(density, p50);
    const stems = masses.map(([at, mass]): Point => [at, mass * stretch]);
    const thickness = hasDensity ? 2 : Math.max(1, Math.min(10, width / (masses.length * series.length * 2.5)));
    const dx = hasDensity ? 0 : (index - (series.length - 1) / 2) * thickness;
    const strokeOpacity = ([at]: Point) => (at >= low && at <= high ? 1 : 0.35);
    return [
      density.length > 0 && [
        area(density, isAlone ? 0.12 : 0.07),
        area(between(density, low, high), isAlone ? 0.28 : 0.16),
        line(density, { x: "0", y: level, stroke: colour, strokeWidth: size === "small" ? 1 : 1.5 }),
        median > 0 && ruleX([[p50, median]], { x: "0", y1: base, y2: level, stroke: colour, strokeDasharray: "3 2" }),
      ],
      ruleX(stems, { x: "0", y1: base, y2: level, dx, stroke: colour, strokeWidth: thickness, strokeOpacity }),
      hasDensity && dot(stems, { x: "0", y: level, r: 3, fill: colour }),
      hasDensity && size !== "small" && labelled(stems, width).map(labelOf),
    ]
      .flat()
      .filter((mark) => mark !== false);
  }

  const write = writerOf(notation.format, 3);
  const intervals = series.map(({ name, p5, p95 }) => `${name && `${name}: `}90% from ${write(p5)} to ${write(p95)}`);
  return pen.frame(size, height, (width) => {
    const marks = [ruleY([base], { strokeOpacity: 0.35 }), ...series.flatMap((one, i) => marksOf(one, i, width))];
    const options = withAxes(width, height, across, showsY ? axisOf(scale, height - 40, false) : undefined, marks);
    return drawn(pen, `Distribution. ${intervals.join("; ")}`, {
      ...options,
      ...(size === "small" && { marginTop: 4 }),
      x: {
        ...options.x,
        inset: hasDensity || series[0].masses.length === 0 ? 0 : Math.max(8, width / (2 * series[0].masses.length + 4)),
      },
      y: options.y ?? { axis: null, domain: [scale.min, scale.max] },
      opacity: { type: "identity" },
    });
  });
}
