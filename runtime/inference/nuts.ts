// `infer/nuts`: Hamiltonian Monte Carlo over the choices of a continuous model.
import type { Distribution, World } from "../estimates/quantity.js";
import { Xoshiro } from "../laws/xoshiro.js";
import { beginInference, type Execution, type Inference, type Model } from "./execution.js";
import { burnInNuts } from "./nuts-adaptation.js";
import { ModelDensity } from "./nuts-density.js";
import { Differentiating, type Gradient } from "./nuts-execution.js";
import { startingPosition } from "./nuts-start.js";
import { NutsSampler } from "./nuts-tree.js";
import { type Chain, chainedPosterior } from "./posterior.js";
import { type Settings, settingsOf } from "./settings.js";

function openNutsChain(
  inference: Inference,
  chain: number,
  model: Model,
  gradient: Gradient | null,
): [ModelDensity, start: Float64Array] {
  const execution = new Differentiating(inference, new Xoshiro(inference.key, 0, chain));
  const start = startingPosition(execution, model);
  return [new ModelDensity(execution, model, gradient, start.length), start];
}

function runNutsChain(density: ModelDensity, start: Float64Array, { samples, burn }: Settings): Chain {
  if (density.dimension === 0) {
    const only = density.resultAt(start);
    return { results: Array.from({ length: samples }, () => only), acceptRate: 1, divergences: 0 };
  }
  const sampler = new NutsSampler(density, density.execution.rng, start);
  burnInNuts(sampler, burn);
  const results: unknown[] = [];
  let acceptance = 0;
  let divergences = 0;
  for (let i = 0; i < samples; i++) {
    const moved = sampler.transition();
    results.push(moved || i === 0 ? density.resultAt(sampler.current.position) : results[i - 1]);
    acceptance += sampler.acceptance;
    if (sampler.diverged) divergences++;
  }
  return { results, acceptRate: acceptance / samples, divergences };
}

/** Without `gradient`, it takes central differences of the model's log density. */
export function inferNuts(
  world: World,
  outer: Execution | null,
  model: Model,
  options: unknown,
  gradient: Gradient | null,
  at: string,
): Distribution {
  const inference = beginInference("infer/nuts", world, outer, at);
  const settings = settingsOf(inference, options);
  return chainedPosterior(inference, settings.chains, settings.samples, (chain) =>
    runNutsChain(...openNutsChain(inference, chain, model, gradient), settings),
  );
}

/** A model's log density over unconstrained positions, for tests and benchmarks. */
interface NutsProbe {
  readonly dimension: number;
  /** A position of finite density. */
  readonly start: Float64Array;
  logDensity(position: Float64Array): number;
  /** Each of these fills `into` with the gradient, and gives the log density. */
  differences(position: Float64Array, into: Float64Array): number;
  readonly derived: ((position: Float64Array, into: Float64Array) => number) | null;
}

export function probeNuts(world: World, model: Model, gradient: Gradient | null): NutsProbe {
  const [density, start] = openNutsChain(beginInference("infer/nuts", world, null, ""), 0, model, gradient);
  return {
    dimension: density.dimension,
    start,
    logDensity: (position) => density.logAt(position),
    differences: (position, into) => density.byDifferences(position, into),
    derived: gradient && ((position, into) => density.byDerived(gradient, position, into)),
  };
}
