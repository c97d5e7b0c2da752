// Exact inference. Each execution repeats the choices of an earlier one up to some point, and there takes another value.
import type { ScriptError } from "../errors.js";
import type { Distribution, World } from "../estimates/quantity.js";
import { Xoshiro } from "../laws/xoshiro.js";
import { asScriptError } from "../limits.js";
import { beginInference, Execution, inferenceFailed, type Inference, type Model } from "./execution.js";
import { Frontier, type Path } from "./frontier.js";
import type { Kernel } from "./kernel.js";
import { exactPosterior } from "./posterior.js";
import { settingsOf } from "./settings.js";
import { Totals } from "./totals.js";
import { lengthened } from "./trace.js";

abstract class Enumerating extends Execution {
  /** The values of the choices so far. The first `known` are set before the model runs. */
  protected readonly taken: number[] = [];
  protected known = 0;
  protected depth = 0;
  /** The chance of those values is `chance` times e to the `shift`, which keeps it from underflowing. */
  chance = 1;
  shift = 0;
  private executions = 0;
  private choices = 0;

  constructor(inference: Inference) {
    super(inference, new Xoshiro(inference.key, 0, 0));
  }

  /** Takes one of the values for a new choice, and notes the others for later. */
  protected abstract branch(values: ArrayLike<number>, scoreOf: (value: number) => number): number;

  /** Sets up the next execution, if there is one. */
  protected abstract advance(): boolean;

  choose(kernel: Kernel, a: number, b: number, c: number, at: string): number {
    if (this.depth < this.known) return this.taken[this.depth++];
    if (kernel.kind === "real") throw this.notFinite("is continuous", at);
    const values = kernel.values?.(a, b, c, at);
    if (!values) throw this.notFinite("has over 1,000,000 values", at);
    if (this.depth >= 10000) throw this.tooMany("10,000 choices in one execution");
    const value = this.branch(values, (x) => kernel.score(x, a, b, c, at));
    return (this.taken[this.depth++] = value);
  }

  override unscored(_: unknown, at: string): never {
    throw this.notFinite("is not over a known list of values", at);
  }

  override random(at: string): never {
    throw this.notFinite('takes continuous random numbers, unlike "prob/uniform-draw"', at);
  }

  /** The same place in the same execution gets the same seed. */
  override seed(): number {
    let seed = this.depth;
    for (let i = 0; i < this.depth; i++) seed = Math.imul(seed ^ this.taken[i], 0x01000193);
    return seed;
  }

  private notFinite(fault: string, at: string): ScriptError {
    const advice = 'Use "infer/mh" or "infer/importance", or "infer/nuts" if all the choices are continuous.';
    return inferenceFailed(`"infer/enumerate" tries every value of each choice, but this one ${fault}. ${advice}`, at);
  }

  protected tooMany(limit: string): ScriptError {
    const advice = 'Give it "maxExecutions" to take the likeliest, or use "infer/mh" or "infer/smc".';
    return inferenceFailed(`"infer/enumerate" has reached its limit of ${limit}. ${advice}`, this.inference.at);
  }

  /** A recursion that goes on for as long as its choices say may fill the stack before it meets the limit on those. */
  totalsOf(model: Model, wanted: number): Totals {
    try {
      return this.tally(model, wanted);
    } catch (error) {
      const isTooDeep = this.depth > 100 && (asScriptError(error) as ScriptError).code === "STACK_OVERFLOW";
      throw isTooDeep ? this.tooMany("nested calls in one execution") : error;
    }
  }

  /** Runs the model until `wanted` executions are accepted, or none is left. */
  private tally(model: Model, wanted: number): Totals {
    const totals = new Totals(this.inference.at);
    const most = Math.max(1e7, wanted < Infinity ? wanted : 0);
    do {
      if (++this.executions > most) throw this.tooMany(`${most.toLocaleString("en-US")} executions`);
      if ((this.choices += this.depth) > 50 * most)
        throw this.tooMany(`${(50 * most).toLocaleString("en-US")} choices`);
      this.depth = 0;
      const result = this.run(model);
      if (this.weight === -Infinity) continue;
      totals.add(result, this.chance, this.shift + this.weight);
      wanted--;
    } while (wanted > 0 && this.advance());
    if (totals.results.length > 0) return totals;
    throw this.nothingAccepted(
      this.executions,
      'Those are all that it has, so the evidence is impossible. "infer/forward" shows what the model gives without it.',
    );
  }
}

/** Goes depth first, and so holds only the values that are left along one execution. */
class Exhausting extends Enumerating {
  /** Four numbers for each: its depth, the value, and the `chance` and `shift` with it. */
  private left: Float64Array = new Float64Array(256);
  private size = 0;

  private postpone(value: number, chance: number, shift: number): void {
    if (this.size === this.left.length) this.grow();
    const { left, size } = this;
    left[size] = this.depth;
    left[size + 1] = value;
    left[size + 2] = chance;
    left[size + 3] = shift;
    this.size = size + 4;
  }

  private grow(): void {
    if (this.size > 4e7) throw this.tooMany("10,000,000 executions");
    this.left = lengthened(this.left, 2 * this.size);
  }

  override flip(p: number, at: string): boolean {
    // With `=== true` the engine knows that both ways give a boolean.
    return this.depth < this.known ? this.taken[this.depth++] === 1 : this.newFlip(p, at) === true;
  }

  /** The usual case of `branch`, without its logarithms. */
  private newFlip(p: number, at: string): boolean {
    const { chance } = this;
    if (!(p * chance > 1e-50 && p < 1 && this.depth < 10000)) return super.flip(p, at);
    this.postpone(1, chance * p, this.shift);
    this.chance = chance * (1 - p);
    this.taken[this.depth++] = 0;
    return false;
  }

  protected branch(values: ArrayLike<number>, scoreOf: (value: number) => number): number {
    for (let i = values.length; i-- > 0;) {
      const score = scoreOf(values[i]);
      const chance = this.chance * Math.exp(score);
      if (chance > 1e-50) this.postpone(values[i], chance, this.shift);
      else if (score > -Infinity) this.postpone(values[i], 1, this.shift + Math.log(this.chance) + score);
    }
    return this.resume();
  }

  private resume(): number {
    const { left } = this;
    const size = (this.size -= 4);
    this.chance = left[size + 2];
    this.shift = left[size + 3];
    return left[size + 1];
  }

  protected advance(): boolean {
    if (this.size === 0) return false;
    const depth = this.left[this.size - 4] | 0;
    this.taken[depth] = this.resume();
    this.known = depth + 1;
    return true;
  }
}

/** Goes on with whichever unfinished execution is the likeliest so far, by its choices and its weights. */
class Prioritizing extends Enumerating {
  readonly frontier = new Frontier();
  private path: Path | undefined;
  private interrupted = 0;

  protected branch(values: ArrayLike<number>, scoreOf: (value: number) => number): number {
    const { frontier, path: before, weight } = this;
    let best: Path | undefined;
    for (let i = 0; i < values.length; i++) {
      const prior = this.shift + scoreOf(values[i]);
      if (prior === -Infinity) continue;
      let other: Path | undefined = { before, value: values[i], depth: this.depth, prior, priority: prior + weight };
      if (!best || prior > best.prior) [best, other] = [other, best];
      if (other) frontier.add(other);
    }
    const path = best as Path;
    if (frontier.paths.length > 5e6) throw this.tooMany("5,000,000 unfinished executions");
    // Among many that are about as likely, none would ever be finished. So past a point, each is run to its end.
    if (frontier.paths[0]?.priority > path.priority && this.interrupted++ < 100000) {
      frontier.add(path);
      this.stop(this.rejectedAt ?? this.inference.at);
    }
    this.path = path;
    this.shift = path.prior;
    return path.value;
  }

  protected advance(): boolean {
    const path = (this.path = this.frontier.take());
    if (!path) return false;
    for (let step: Path | undefined = path; step; step = step.before) this.taken[step.depth] = step.value;
    this.known = path.depth + 1;
    this.shift = path.prior;
    return true;
  }
}

export function inferEnumerate(
  world: World,
  outer: Execution | null,
  model: Model,
  options: unknown,
  at: string,
): Distribution {
  // It draws nothing itself, so it takes nothing from the run's random numbers, and makes no choice in a model around it.
  const inference = beginInference("infer/enumerate", world, outer, at, outer?.inference.key ?? world.key);
  const { maxExecutions } = settingsOf(inference, options);
  const execution = maxExecutions ? new Prioritizing(inference) : new Exhausting(inference);
  const { results, weights, top } = execution.totalsOf(model, maxExecutions || Infinity);
  const logEvidence = top + Math.log(weights.reduce((total, weight) => total + weight));
  const paths = execution instanceof Prioritizing ? execution.frontier.paths : [];
  const unexplored = paths.reduce((total, { prior }) => total + Math.exp(prior), 0);
  return exactPosterior(inference, results, weights, { logEvidence, ...(unexplored > 0 && { unexplored }) });
}
