// `plot/dist`, `plot/dists` and `plot/scatter`.
import { invalidArgument, wrongType } from "../errors.js";
import { bestLaw } from "../estimates/knowledge.js";
import { isDistribution, type Quantity } from "../estimates/quantity.js";
import { lawWithDensity } from "../estimates/questions.js";
import { finiteSample, sampleTogether, samplesOf } from "../estimates/sampling.js";
import { summaryOf } from "../estimates/summary.js";
import type { Law } from "../laws/law.js";
import { pointLaw } from "../laws/point.js";
import { isObject } from "../values.js";
import { distributionsOptions, scatterOptions, type PlotOptions } from "./options.js";
import { asPlot, type DistributionsPlot, type Point, type Scale, type ScatterPlot, type Series } from "./plot.js";
import { fitted, scaleFor, spanOf } from "./scales.js";
import { shapeOf } from "./shapes.js";

/** A quantity of numbers, or one number. */
type Drawable = Quantity | number;

export function drawable(value: unknown, at: string): Drawable {
  if (typeof value === "number" || typeof value === "boolean") return finiteSample(+value, at);
  if (!isDistribution(value)) throw wrongType(value, "a distribution or a number", at);
  const quantity = value[Symbol.species];
  quantity.outcomes?.demandNumbers(at);
  return quantity;
}

function drawnLaw(one: Drawable): Law {
  return typeof one === "number" ? pointLaw(one) : lawWithDensity(one);
}

/** One axis for them all. */
export function sharedScale(all: readonly Drawable[], asked: Partial<Scale> | undefined, at: string): Scale {
  const laws = all.map(drawnLaw);
  const scale = scaleFor(laws, asked);
  return fitted(
    scale,
    laws.flatMap((law) => spanOf(law, scale)),
    at,
  );
}

export function overlay(named: readonly [string, Drawable][], options: PlotOptions, at: string): DistributionsPlot {
  const { x: asked, y, summary = true, ...title } = options;
  const x = sharedScale(
    named.map(([, one]) => one),
    asked,
    at,
  );
  const series = named.map(([name, one]): Series => {
    const { mean, stdev, p5, p50, p95 } = summaryOf(typeof one === "number" ? pointLaw(one) : bestLaw(one));
    return { name, mean, stdev, p5, p50, p95, ...shapeOf(drawnLaw(one), x) };
  });
  return asPlot({ plot: "dists", ...title, x, y: { type: "linear", ...y }, summary, series });
}

export function plotDistribution(value: unknown, options: unknown, at: string): DistributionsPlot {
  return overlay([["", drawable(value, at)]], distributionsOptions(options, at), at);
}

/** An item of a list is a distribution, or `{ name, value }`. */
export function plotDistributions(values: object, options: unknown, at: string): DistributionsPlot {
  const entries: [string, unknown][] = !Array.isArray(values)
    ? Object.entries(values)
    : values.map((item: unknown, i) => {
        const { name, value } = isObject(item) && "value" in item ? item : { name: null, value: item };
        return [typeof name === "string" ? name : `${i + 1}`, value];
      });
  if (entries.length < 1 || entries.length > 20) throw invalidArgument(entries.length, "1 to 20 distributions", at);
  const named = entries.map(([name, value]): [string, Drawable] => [name, drawable(value, at)]);
  return overlay(named, distributionsOptions(options, at), at);
}

/** Sample i of one distribution goes with sample i of the other, so the cloud shows how they are correlated. */
export function plotScatter(xs: unknown, ys: unknown, options: unknown, at: string): ScatterPlot {
  const { x, y, ...title } = scatterOptions(options, at);
  const sides = [xs, ys];
  let columns: number[][];
  let laws: Law[][] = [[], []];
  if (Array.isArray(xs) && Array.isArray(ys)) {
    if (xs.length > 5000) throw invalidArgument(xs.length, "at most 5,000 points", at);
    if (ys.length !== xs.length) throw invalidArgument(ys.length, `as many y values as x values, ${xs.length}`, at);
    columns = (sides as unknown[][]).map((side) => side.map((item) => finiteNumber(item, at)));
  } else {
    for (const side of sides) if (!isDistribution(side)) throw wrongType(side, "two distributions or two lists", at);
    const quantities = sides.map((side) => drawable(side, at) as Quantity);
    sampleTogether(quantities);
    // Samples that were given as a list may be in any order.
    const spread = (all: Float64Array, count = Math.min(1000, all.length)): number[] =>
      Array.from({ length: count }, (_, i) => all[Math.floor((i * all.length) / count)]);
    columns = quantities.map((quantity) => spread(samplesOf(quantity)));
    laws = quantities.map((quantity) => [drawnLaw(quantity)]);
  }
  const [across, up] = [x, y].map((asked, i) => fitted(scaleFor(laws[i], asked), columns[i], at));
  const points = columns[0].map((first, i): Point => [first, columns[1][i]]);
  return asPlot({ plot: "scatter", ...title, x: across, y: up, points });
}

export function finiteNumber(value: unknown, at: string): number {
  if (Number.isFinite(value)) return value as number;
  throw wrongType(value, "a finite number", at);
}
