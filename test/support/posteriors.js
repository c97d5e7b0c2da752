import { openWorld } from "../../dist/runtime/estimates/world.js";
import { beginInference } from "../../dist/runtime/inference/execution.js";
import { chainedPosterior } from "../../dist/runtime/inference/posterior.js";
import { Xoshiro } from "../../dist/runtime/laws/xoshiro.js";

export const world = openWorld({ seed: 1 });
export const inference = (within = world) => beginInference("infer/test", within, null, "/1");

export const times = (length, of) => Array.from({ length }, (_, i) => of(i));

/** A stationary series of standard normals, each correlated with the one before by `phi`. */
export function autoregressive(seed, length, phi = 0) {
  const rng = new Xoshiro([seed, 1, 2, 3], 0, 0);
  let x = rng.normal();
  return times(length, () => (x = phi * x + Math.sqrt(1 - phi * phi) * rng.normal()));
}

export const ofChains = (chains, figures = { acceptRate: 0.5 }) =>
  chainedPosterior(inference(), chains.length, chains[0].length, (i) => ({ results: chains[i], ...figures }));
