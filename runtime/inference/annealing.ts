// `infer/ais`: Neal's annealed importance sampling. Each run goes from the prior to the posterior by raising the power of the weight.
// Its estimate is unbiased only if its moves are fixed beforehand, so a pilot run, which does not count, does all the tuning.
import type { ScriptError } from "../errors.js";
import type { World } from "../estimates/quantity.js";
import { Xoshiro } from "../laws/xoshiro.js";
import { beginInference, type Execution, inferenceFailed, type Model } from "./execution.js";
import { settingsOf } from "./settings.js";
import { TraceChain } from "./trace-chain.js";

class AnnealedChain extends TraceChain {
  override admits(_test: boolean, at: string): boolean {
    throw tooHardToAnneal("a hard condition", at);
  }

  protected override weighInfinitely(log: number, at: string): void {
    if (log === -Infinity) throw tooHardToAnneal("a log weight of -Infinity", at);
    super.weighInfinitely(log, at);
  }

  startFromPrior(): void {
    this.restart();
    // Finite log weights can add up to this too.
    if (this.weight === -Infinity) this.weighInfinitely(-Infinity, this.rejectedAt ?? this.inference.at);
  }
}

function tooHardToAnneal(what: string, at: string): ScriptError {
  const advice = 'Use "infer/smc" or "infer/importance", and read "logEvidence" from "infer/diagnostics".';
  return inferenceFailed(`"infer/ais" brings weights in by degrees, which it cannot do with ${what}. ${advice}`, at);
}

/** The target changes fastest near the prior, so most temperatures are there. */
function annealingPower(progress: number): number {
  return progress ** 4;
}

interface AnnealingPlan {
  /** The step sizes for each of some equal stretches of a run. */
  readonly stages: Float64Array[];
  /** How many moves there are at each temperature. */
  readonly moves: number;
}

function planAnnealing(chain: AnnealedChain, steps: number): AnnealingPlan {
  const count = Math.min(steps - 1, 16);
  const stages: Float64Array[] = [];
  let choices = 0;
  chain.startFromPrior();
  for (let stage = 0; stage < count; stage++) {
    chain.power = annealingPower((stage + 0.5) / count);
    chain.proposer.steps.unsettle();
    const trials = 20 * Math.min(chain.present.count + 1, 32);
    for (let i = 0; i < trials; i++) chain.tuningStep(2 * i >= trials);
    stages.push(chain.proposer.steps.trusted.slice());
    choices += chain.present.count / count;
  }
  return { stages, moves: Math.min(Math.max(Math.round(choices), 2), 32) };
}

/** One run's log weight. */
function annealOnce(chain: AnnealedChain, steps: number, { stages, moves }: AnnealingPlan): number {
  let total = 0;
  chain.startFromPrior();
  chain.power = 0;
  for (let step = 1, stage = -1; ; step++) {
    const power = annealingPower(step / steps);
    total += (power - chain.power) * chain.presentWeight;
    if (step === steps) return total;
    chain.power = power;
    const due = Math.floor((step / steps) * stages.length);
    if (due !== stage) chain.proposer.steps.restore(stages[(stage = due)]);
    for (let i = 0; i < moves; i++) chain.step();
  }
}

export function inferAis(
  world: World,
  outer: Execution | null,
  model: Model,
  options: unknown,
  isFixed: boolean,
  at: string,
): number {
  const inference = beginInference("infer/ais", world, outer, at);
  const { steps, samples } = settingsOf(inference, options);
  const chain = new AnnealedChain(inference, new Xoshiro(inference.key, 0, 0), model, isFixed);
  const plan = planAnnealing(chain, steps);
  // The sum of the weights is kept relative to the greatest, which may itself be too small for a double.
  let greatest = -Infinity;
  let sum = 0;
  for (let run = 0; run < samples; run++) {
    const log = annealOnce(chain, steps, plan);
    sum = log > greatest ? sum * Math.exp(greatest - log) + 1 : sum + Math.exp(log - greatest);
    greatest = Math.max(greatest, log);
  }
  return greatest + Math.log(sum / samples);
}
