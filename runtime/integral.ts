// The five-point Gauss-Legendre rule, on panels of one width. It is exact up to degree 9, and never looks at an end.
import { finiteArgument, wholeWithin } from "./arguments.js";
import { overflowed, ScriptError } from "./errors.js";
import type { Value } from "./values.js";

/** Where to evaluate the function: at least `count` points, in whole panels. */
export function panelPoints(from: number, to: number, count: number, at: string): number[] {
  const panels = Math.ceil(wholeWithin(count, 1, 1000000, "the number of points", at) / 5);
  const width = (finiteArgument(to, "a bound", at) - finiteArgument(from, "a bound", at)) / panels;
  if (!Number.isFinite(width)) throw overflowed(at);
  const [near, far] = [-2, 2].map((sign) => Math.sqrt(5 + sign * Math.sqrt(10 / 7)) / 6);
  const offsets = [-far, -near, 0, near, far];
  const points: number[] = [];
  for (let panel = 0; panel < panels && from !== to; panel++) {
    for (const offset of offsets) points.push(from + (panel + 0.5 + offset) * width);
  }
  return points;
}

/** Whether the cubic rule on the four outer points of each panel differs from the full rule by over 5% of the whole. */
function isRough(values: number[], weights: number[]): boolean {
  const [nearSquared, farSquared] = [-2, 2].map((sign) => (5 + sign * Math.sqrt(10 / 7)) / 36);
  const far = (1 / 12 - nearSquared) / (farSquared - nearSquared) / 2;
  const cubic = [far, 0.5 - far, 0, 0.5 - far, far];
  let [doubt, size] = [0, 0];
  for (let start = 0; start < values.length; start += 5) {
    doubt += Math.abs(weights.reduce((total, weight, i) => total + (weight - cubic[i]) * values[start + i], 0));
    size += weights.reduce((total, weight, i) => total + weight * Math.abs(values[start + i]), 0);
  }
  return doubt > 0.05 * size;
}

/** The integral, from the function's values at `panelPoints`. */
export function panelIntegral(values: Value[], from: number, to: number, at: string): number {
  if (values.length === 0) return 0;
  const [near, far] = [13, -13].map((sign) => (322 + sign * Math.sqrt(70)) / 1800);
  const weights = [far, near, 64 / 225, near, far];
  let [weighted, lost] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    // Kahan's summation: what one addition rounds off goes into the next.
    const term = finiteArgument(values[i], "the function's value", at) * weights[i % 5] - lost;
    const next = weighted + term;
    lost = next - weighted - term;
    weighted = next;
  }
  if (values.length >= 100 && isRough(values as number[], weights)) {
    const advice = "Give it more points, or split the interval at any pole, jump or narrow peak.";
    throw new ScriptError(
      "INVALID_ARGUMENT",
      `The function changes too fast between the points for its integral to be known. ${advice}`,
      at,
    );
  }
  const area = (weighted / (values.length / 5)) * (to - from);
  if (!Number.isFinite(area)) throw overflowed(at);
  return area + 0;
}
