// `dist/expectation`. The script's own loop goes over the points of an `Integration`, and `integrated` weighs the results.
import { ScriptError, wrongType } from "../errors.js";
import { nodesFor } from "../laws/quadrature.js";
import type { Json } from "../values.js";
import { bestLaw, exactLaw } from "./knowledge.js";
import { pointsOf } from "./mapping.js";
import { decoderOf } from "./outcomes.js";
import { isDistribution, numericQuantity, type Distribution } from "./quantity.js";

export interface Integration {
  readonly points: Json[];
  /** Without them, all points weigh the same. */
  readonly weights?: number[];
}

/** A function that `draws` must see samples, since a few heavy points would not average its own chances out. */
export function integrationOf(distribution: Distribution, draws: boolean): Integration {
  const quantity = distribution[Symbol.species];
  const law = draws ? undefined : exactLaw(quantity);
  if (!law) return { points: pointsOf(distribution, true) };
  const { points, weights } = nodesFor(law, 4000, 3.5);
  return { points: points.map(decoderOf(quantity)), weights };
}

export function integrated(
  distribution: Distribution,
  { weights }: Integration,
  results: readonly unknown[],
  at: string,
): number {
  const quantity = distribution[Symbol.species];
  let [total, size, fringe] = [0, 0, 0];
  results.forEach((result, i) => {
    if (typeof result !== "number" && typeof result !== "boolean" && !isDistribution(result)) {
      throw wrongType(result, "a number or a boolean from the function", at);
    }
    const value = isDistribution(result) ? bestLaw(numericQuantity(quantity.world, result, at)).mean : +result;
    const term = value * (weights?.[i] ?? 1);
    total += term;
    size += Math.abs(term);
    if (weights && weights[i] < 1e-22 && quantity.law?.logDensity) fringe += Math.abs(term);
  });
  // If the farthest points still add much, so would those beyond them.
  if (Number.isFinite(total) && fringe <= Math.max(1e-12, size * 1e-3)) return weights ? total : total / results.length;
  throw new ScriptError(
    "NOT_FINITE",
    "The expectation is not finite: the function is not, or grows too fast in a tail.",
    at,
  );
}
