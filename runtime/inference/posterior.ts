// What a method of inference gives: the results of its executions, as a distribution.
import type { Distribution } from "../estimates/quantity.js";
import { oneOfItems } from "../estimates/tables.js";
import type { Inference } from "./execution.js";

/** What applies of these. */
export interface Diagnostics {
  logEvidence?: number;
  acceptRate?: number;
  ess?: number;
  rhat?: number;
  divergences?: number;
}

/** The exact distribution of results that may repeat. The weights are 0 or more, and need not add up to 1. */
export function exactPosterior(
  inference: Inference,
  results: unknown[],
  weights: number[],
  known: Diagnostics,
): Distribution {
  void known;
  return oneOfItems(inference.world, results, weights, inference.at);
}

/** The distribution that samples stand for. Without `weights`, they are alike. */
export function sampledPosterior(
  inference: Inference,
  results: unknown[],
  weights: Float64Array | undefined,
  known: Diagnostics,
): Distribution {
  void known;
  return oneOfItems(inference.world, results, weights && [...weights], inference.at);
}

/** What one Markov chain gives. The figures are of the steps after burn-in. */
export interface Chain {
  readonly results: unknown[];
  readonly acceptRate: number;
  readonly divergences?: number;
}

/** Runs each chain, whose outcome must depend only on its number, and pools them. */
export function chainedPosterior(
  inference: Inference,
  chains: number,
  samples: number,
  run: (chain: number) => Chain,
): Distribution {
  void samples;
  return oneOfItems(
    inference.world,
    Array.from({ length: chains }, (_, i) => run(i).results).flat(),
    undefined,
    inference.at,
  );
}
