// `infer/mh`: Metropolis-Hastings, which tunes its proposals during burn-in and never after.
import type { Distribution, World } from "../estimates/quantity.js";
import { Xoshiro } from "../laws/xoshiro.js";
import { beginInference, type Execution, type Model } from "./execution.js";
import { type Chain, chainedPosterior } from "./posterior.js";
import { type Settings, settingsOf } from "./settings.js";
import { TraceChain } from "./trace-chain.js";

export function inferMh(
  world: World,
  outer: Execution | null,
  model: Model,
  options: unknown,
  isFixed: boolean,
  at: string,
): Distribution {
  const inference = beginInference("infer/mh", world, outer, at);
  const settings = settingsOf(inference, options);
  return chainedPosterior(inference, settings.chains, settings.samples, (number) => {
    const chain = new TraceChain(inference, new Xoshiro(inference.key, 0, number), model, isFixed);
    findFirstTrace(chain);
    for (let i = 0; i < settings.burn; i++) chain.tuningStep(2 * i >= settings.burn);
    return sampleTraces(chain, settings);
  });
}

/** Gives up after 100,000 executions, or fewer if they have made 20,000,000 choices. */
function findFirstTrace(chain: TraceChain): void {
  for (let tries = 1, choices = 0; ; tries++) {
    choices += chain.restart();
    if (chain.presentWeight > -Infinity) {
      if (tries > 1) chain.expectTies();
      return;
    }
    if (tries < 1e5 && choices < 2e7) continue;
    const advice =
      'It needs one to start from. If the evidence is possible but rare, use "infer/enumerate" for finite choices, or soften the condition to a "prob/observe".';
    throw chain.nothingAccepted(tries, advice);
  }
}

function sampleTraces(chain: TraceChain, { samples, lag }: Settings): Chain {
  const results: unknown[] = new Array(samples);
  let accepted = 0;
  for (let i = 0; i < samples; i++) {
    for (let skipped = 0; skipped <= lag; skipped++) if (chain.step()) accepted++;
    results[i] = chain.result;
  }
  return { results, acceptRate: accepted / (samples * (lag + 1)) };
}
