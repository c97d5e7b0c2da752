// `dist/expectation`. The script's own loop goes over the points of an `Integration`, and `integrated` weighs the results.
import { ScriptError, wrongType } from "../errors.js";
import { integralOver, nodesFor, type Nodes } from "../laws/quadrature.js";
import type { Json } from "../values.js";
import { bestLaw, exactLaw } from "./knowledge.js";
import { pointsOf } from "./mapping.js";
import { decoderOf } from "./outcomes.js";
import { isDistribution, numericQuantity, type Distribution } from "./quantity.js";
import { areIndependent } from "./sampling.js";

export interface Integration {
  readonly points: Json[];
  /** Without them, all points weigh the same. */
  readonly nodes?: Nodes;
}

/** A function that `draws` must see samples, since a few heavy points would not average its own chances out. */
export function integrationOf(distribution: Distribution, draws: boolean): Integration {
  const quantity = distribution[Symbol.species];
  const law = draws ? undefined : exactLaw(quantity);
  if (!law) return { points: pointsOf(distribution, true) };
  const nodes = nodesFor(law, 4000, 3.5);
  return { points: nodes.points.map(decoderOf(quantity)), nodes };
}

export function integrated(
  distribution: Distribution,
  { nodes }: Integration,
  results: readonly unknown[],
  at: string,
): number {
  const quantity = distribution[Symbol.species];
  const inner = results.filter(isDistribution).map((result) => result[Symbol.species]);
  if (inner.length > 0 && !areIndependent([quantity], inner)) {
    const advice = 'Take "dist/mean" of "dist/map", which goes sample by sample.';
    throw new ScriptError(
      "INVALID_ARGUMENT",
      `The function gives a distribution that depends on this one. ${advice}`,
      at,
    );
  }
  const values = results.map((result) => {
    if (isDistribution(result)) return bestLaw(numericQuantity(quantity.world, result, at)).mean;
    if (typeof result === "number" || typeof result === "boolean") return +result;
    throw wrongType(result, "a number or a boolean from the function", at);
  });
  const [total, settled] = nodes ? integralOver(nodes, values) : [values.reduce((a, b) => a + b) / values.length, true];
  if (settled && Number.isFinite(total)) return total;
  throw new ScriptError(
    "NOT_FINITE",
    "The expectation is not finite: the function is not, or grows too fast in a tail.",
    at,
  );
}
