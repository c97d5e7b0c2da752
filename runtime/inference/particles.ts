// Sequential Monte Carlo. A particle is a frame, which never changes, so to copy one is to share it.
import type { Distribution, Uncertain, World } from "../estimates/quantity.js";
import type { Xoshiro } from "../laws/xoshiro.js";
import type { Json } from "../values.js";
import { adviceOnEvidence, Drawing, exponentiate } from "./drawing.js";
import { beginInference, inferenceFailed, type Execution, type Model } from "./execution.js";
import type { Kernel } from "./kernel.js";
import { bernoulliKernel, normalKernel } from "./kernels.js";
import type { Memory } from "./memory.js";
import { sampledPosterior } from "./posterior.js";
import { settingsOf } from "./settings.js";

/** Where an execution has got to, and the variables that it still needs. It starts in state 0, and ends in -1 with its `value`. */
export interface Frame {
  /** Set in a function, which has a machine of its own. */
  readonly machine?: Machine;
  readonly state: number;
  readonly value?: unknown;
}

/** A model as the compiler has cut it up. One step makes no choice after a weight. */
type Machine = (frame: Frame, execution: Execution) => Frame;

class Particle extends Drawing {
  /** How many weights and conditions there have been since it was set to 0. */
  weights = 0;

  override weigh(log: number, at: string): void {
    this.weights++;
    super.weigh(log, at);
  }

  override admits(test: boolean, at: string): boolean {
    this.weights++;
    return super.admits(test, at);
  }

  /** Goes on past the next weight, or to the end. */
  advance(frame: Frame, machine: Machine): Frame {
    this.weight = this.weights = 0;
    try {
      for (let steps = 0; frame.state >= 0 && this.weights === 0; steps++) {
        if (steps === 1e7) throw this.endless();
        frame = (frame.machine ?? machine)(frame, this);
      }
    } catch (thrown) {
      if (thrown !== this) throw thrown;
    }
    return frame;
  }

  private endless(): Error {
    const message =
      'Under "infer/smc", the model has gone 10,000,000 rounds of a loop or calls without a weight or an end.';
    return inferenceFailed(message, this.inference.at);
  }
}

interface Recording extends Frame {
  readonly values?: readonly unknown[];
}

/** For a model that is not cut up: each step runs it from the start, with the same values, and stops one weight further on. */
class Replaying extends Particle {
  private values: unknown[] = [];
  private used = 0;
  private passing = 0;

  machineOf(model: Model): Machine {
    return ({ state, values = [] }: Recording): Recording => {
      [this.values, this.used, this.passing] = [values.slice(), 0, state];
      this.memory = this.inference.memory;
      try {
        return { state: -1, value: model(this) };
      } catch (thrown) {
        if (thrown !== this) throw thrown;
        return { state: state + 1, values: this.values };
      }
    };
  }

  override choose(kernel: Kernel, a: number, b: number, c: number, at: string): number {
    return (this.values[this.used++] ??= kernel.draw(this.rng, a, b, c, at)) as number;
  }

  override flip(p: number, at: string): boolean {
    return this.choose(bernoulliKernel(), p, 0, 0, at) === 1;
  }

  override normal(mean: number, deviation: number, at: string): number {
    return this.choose(normalKernel(), mean, deviation, 0, at);
  }

  override unscored(distribution: Uncertain, at: string): Json {
    if (this.used === this.values.length) this.values.push(super.unscored(distribution, at));
    return this.values[this.used++] as Json;
  }

  override weigh(log: number, at: string): void {
    if (this.passing-- > 0) return;
    super.weigh(log, at);
    this.leave();
  }

  override admits(test: boolean, at: string): boolean {
    if (this.passing-- > 0) return true;
    super.admits(test, at);
    return this.leave();
  }
}

/** Systematic resampling: writes the parent of each new particle, and gives Kish's effective size of the weights. */
function chooseParents(weights: Float64Array, parents: Int32Array, rng: Xoshiro): number {
  const count = weights.length;
  let [total, squares] = [0, 0];
  for (let i = 0; i < count; i++) {
    total += weights[i];
    squares += weights[i] * weights[i];
  }
  let last = count - 1;
  while (weights[last] === 0) last--;
  const spacing = total / count;
  for (let i = 0, parent = 0, end = weights[0] - spacing * rng.uniform(); i < count; i++, end -= spacing) {
    while (end <= 0 && parent < last) end += weights[++parent];
    parents[i] = parent;
  }
  return (total * total) / squares;
}

/** The particles after one step. */
interface Generation {
  readonly frames: Frame[];
  readonly memories: (Memory | undefined)[];
}

function newGeneration(count: number, memory: Memory | undefined): Generation {
  return {
    frames: new Array<Frame>(count).fill({ state: 0 }),
    memories: new Array<Memory | undefined>(count).fill(memory),
  };
}

/** Takes each parent one step on, into `next` and `weights`. Tells whether any has further to go. */
function advanceAll(
  execution: Particle,
  step: Machine,
  { frames, memories }: Generation,
  parents: Int32Array,
  next: Generation,
  weights: Float64Array,
): boolean {
  let running = false;
  for (let i = 0; i < parents.length; i++) {
    const parent = parents[i];
    execution.memory = memories[parent];
    const frame = (next.frames[i] = execution.advance(frames[parent], step));
    next.memories[i] = execution.memory;
    weights[i] = execution.weight;
    if (frame.state >= 0 && execution.weight > -Infinity) running = true;
  }
  return running;
}

/** The compiler gives a `machine` in place of the `model`, where it can. */
export function inferSmc(
  world: World,
  outer: Execution | null,
  model: Model | null,
  options: unknown,
  machine: Machine | null,
  at: string,
): Distribution {
  const inference = beginInference("infer/smc", world, outer, at);
  const count = settingsOf(inference, options).particles;
  const execution = machine ? new Particle(inference) : new Replaying(inference);
  const step = machine ?? (execution as Replaying).machineOf(model as Model);
  const [weights, parents] = [new Float64Array(count), new Int32Array(count)];
  let [current, next] = [newGeneration(count, inference.memory), newGeneration(count, undefined)];
  let [logEvidence, ess] = [0, count];
  for (let running = true; running;) {
    running = advanceAll(execution, step, current, parents, next, weights);
    [current, next] = [next, current];
    logEvidence += exponentiate(weights);
    if (logEvidence === -Infinity)
      throw execution.nothingAccepted(count, `More "particles" may find one. ${adviceOnEvidence()}`);
    ess = Math.min(ess, chooseParents(weights, parents, execution.rng));
  }
  // The last weights are kept, since resampling by them would only add noise.
  const results = current.frames.filter((_, i) => weights[i] > 0).map(({ value }) => value);
  const kept = weights.filter((weight) => weight > 0);
  return sampledPosterior(inference, results, kept.every((weight) => weight === 1) ? undefined : kept, {
    logEvidence,
    ess,
  });
}

/** The list that a suspended `map` has built as pairs of its latest result and the pair before. */
export function listOfLinks(links: unknown): unknown[] {
  const items = [];
  for (let link = links as unknown[] | null; link; link = link[1] as unknown[] | null) items.push(link[0]);
  return items.reverse();
}
