// The steps of `plot/function`: where to call the function, what to keep of each value, and the plot.
import { invalidArgument } from "../errors.js";
import { bestLaw } from "../estimates/knowledge.js";
import { drawable, finiteNumber } from "./distributions.js";
import { functionOptions } from "./options.js";
import { asPlot, type Band, type FunctionPlot, type Scale } from "./plot.js";
import { evenlyAlong, fitted } from "./scales.js";

function functionAxis(from: number, to: number, asked: Partial<Scale> | undefined, at: string): Scale {
  if (!(finiteNumber(from, at) < finiteNumber(to, at)))
    throw invalidArgument(to, `an end above the start, ${from}`, at);
  return fitted({ type: "linear", ...asked }, [from, to], at);
}

export function curvePoints(from: number, to: number, options: unknown, at: string): number[] {
  const { x, points } = functionOptions(options, at);
  const scale = functionAxis(from, to, x, at);
  if (Array.isArray(points)) return points.map((point) => finiteNumber(point, at)).sort((a, b) => a - b);
  const [low, high] = [Math.max(from, scale.min as number), Math.min(to, scale.max as number)];
  if (!(low < high)) throw invalidArgument(to, `a range that meets the scale "x"`, at);
  // A short range takes in every whole number, as some functions have a value at no other. Either way, the points do not keep
  // step with a cycle of one unit.
  const length = high - low;
  const intervals = Number.isInteger(length) && length <= 100 ? length * Math.max(3, Math.ceil(60 / length)) : 101;
  return evenlyAlong(scale, [low, high], points ?? intervals + 1);
}

/** It is taken at once, so that the samples of only one point are held at a time. */
export function curveValue(value: unknown, at: string): Band {
  if (value === null || value === undefined || (typeof value === "number" && !Number.isFinite(value))) return null;
  const one = drawable(value, at);
  if (typeof one === "number") return one;
  const law = bestLaw(one);
  // The percentiles of a truth say little. Its probability is what is meant.
  if (one.outcomes) return law.mean;
  const band = [0.05, 0.25, 0.5, 0.75, 0.95].map((p) => law.quantile(p));
  return band.every(Number.isFinite) ? band : null;
}

export function plotCurve(
  from: number,
  to: number,
  options: unknown,
  xs: number[],
  values: Band[],
  at: string,
): FunctionPlot {
  const { title, x, y } = functionOptions(options, at);
  return asPlot({
    plot: "function",
    ...(title !== undefined && { title }),
    x: functionAxis(from, to, x, at),
    y: fitted(
      { type: "linear", ...y },
      values.flatMap((value) => value ?? []),
      at,
    ),
    points: xs.map((point, i) => [point, values[i]]),
  });
}
