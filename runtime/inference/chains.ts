// Runs Markov chains so that it does not matter who runs which, or in what order.
import { freshKey } from "../estimates/sampling.js";
import { Xoshiro } from "../laws/xoshiro.js";
import type { Inference } from "./execution.js";
import { checkedResults } from "./results.js";

/** What one Markov chain gives. The figures are of the steps after burn-in. */
export interface Chain {
  readonly results: unknown[];
  readonly acceptRate: number;
  readonly divergences?: number;
}

/**
 * A model may make distributions and draw from them. So the chain gets random numbers of its own for that, and leaves the world
 * as it found it. Nothing within it is shared out, as the other workers are at other chains.
 */
function chainApart({ world, key: own, at }: Inference, chain: number, run: (chain: number) => Chain): Chain {
  const { key, rng, spares, streams, spread, chains } = world;
  const fresh = new Xoshiro(own, -1, chain);
  Object.assign(world, { key: freshKey(fresh), rng: fresh, spares: undefined, spread: undefined, chains: undefined });
  try {
    const { results, acceptRate, divergences } = run(chain);
    return { results: checkedResults(results, at), acceptRate, divergences };
  } finally {
    Object.assign(world, { key, rng, spares, streams, spread, chains });
  }
}

export function runChains(
  inference: Inference,
  count: number,
  samples: number,
  run: (chain: number) => Chain,
): Chain[] {
  const { chains } = inference.world;
  const apart = (chain: number): Chain => chainApart(inference, chain, run);
  if (chains && count > 1 && !inference.nested) return chains(apart, count, samples);
  return Array.from({ length: count }, (_, chain) => apart(chain));
}
