// A model is a function of an execution, which it asks for each random choice and tells of each weight. A method of inference
// is a kind of execution, with a loop that runs the model on it again and again.
import { ScriptError } from "../errors.js";
import { drawOne } from "../estimates/draws.js";
import type { Uncertain, World } from "../estimates/quantity.js";
import { freshKey } from "../estimates/sampling.js";
import { Xoshiro } from "../laws/xoshiro.js";
import type { Json } from "../values.js";
import type { Kernel } from "./kernel.js";
import { bernoulliKernel, normalKernel, uniformKernel } from "./kernels.js";
import type { Memory } from "./memory.js";

export type Model = (execution: Execution) => unknown;

/** One `infer/*` form as it is evaluated. */
export interface Inference {
  /** Such as `"infer/mh"`. */
  readonly method: string;
  readonly world: World;
  /** Its random numbers are those of `new Xoshiro(key, 0, chain)`. */
  readonly key: number[];
  /** What `prob/mem` has fixed in the model around it, which each execution starts with. */
  readonly memory?: Memory;
  readonly at: string;
  /** Whether it stands in another model. */
  readonly nested: boolean;
}

/** `outer` is the execution of the model that the form stands in, if there is one. Without a `key`, it draws one. */
export function beginInference(
  method: string,
  world: World,
  outer: Execution | null,
  at: string,
  key?: number[],
): Inference {
  key ??= freshKey(outer ? new Xoshiro(outer.inference.key, outer.seed(at), 1) : world.rng);
  return { method, world, key, memory: outer?.memory, at, nested: !!outer };
}

export function inferenceFailed(message: string, at: string): ScriptError {
  return new ScriptError("INFERENCE_FAILED", message, at);
}

export abstract class Execution {
  /** The sum of the log weights so far. Once the execution is rejected, it is -Infinity. */
  weight = 0;
  /** The form that last rejected an execution. */
  rejectedAt: string | undefined = undefined;
  /** What the functions of `prob/mem` have given in this execution. */
  memory: Memory | undefined = undefined;

  constructor(
    readonly inference: Inference,
    readonly rng: Xoshiro,
  ) {}

  /** The value of a random choice. Its address is `at`, with how often the execution has been there before. */
  abstract choose(kernel: Kernel, a: number, b: number, c: number, at: string): number;

  // The commonest choices have methods of their own, which a method of inference may make faster.
  flip(p: number, at: string): boolean {
    return this.choose(bernoulliKernel(), p, 0, 0, at) === 1;
  }

  normal(mean: number, deviation: number, at: string): number {
    return this.choose(normalKernel(), mean, deviation, 0, at);
  }

  /** One of the numbers from 0 to 1 that `math/random` and its like take. */
  random(at: string): number {
    return this.choose(uniformKernel(), 0, 1, 0, at);
  }

  /** A draw from a distribution that has no exact density. It cannot be kept from one execution to the next. */
  unscored(distribution: Uncertain, at: string): Json {
    const { world } = this.inference;
    const { rng } = world;
    world.rng = this.rng;
    try {
      return drawOne(world, distribution, at);
    } finally {
      world.rng = rng;
    }
  }

  /** What a choice with a guide comes from: its own distribution, the guide, or the guide with a weight that makes up for that. */
  get guides(): "ignored" | "followed" | "weighed" {
    return "ignored";
  }

  /** A 32-bit seed for the inference at `at`, inside this model. As it is a choice, an execution that is repeated gets it again. */
  seed(at: string): number {
    return (this.random(at) * 2 ** 32) | 0;
  }

  weigh(log: number, at: string): void {
    this.weight += log;
    if (!(log - log === 0)) this.weighInfinitely(log, at);
  }

  protected weighInfinitely(log: number, at: string): void {
    if (log === -Infinity) this.stop(at);
    const advice = '"infer/forward" ignores weights, and so can show the values that go into it.';
    throw inferenceFailed(`Under "${this.inference.method}", this log weight is ${log}. ${advice}`, at);
  }

  /** Whether the model may go on after a condition. If not, it must end at once, by `stop` or by returning. */
  admits(test: boolean, at: string): boolean {
    if (!test) this.reject(at);
    return test;
  }

  condition(test: boolean, at: string): void {
    if (!this.admits(test, at)) this.stop(at);
  }

  reject(at: string): void {
    this.weight = -Infinity;
    this.rejectedAt = at;
  }

  stop(at: string): never {
    this.reject(at);
    return this.leave();
  }

  /** Leaves the model. No `try` in a script catches that. */
  protected leave(): never {
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- An error would take a stack trace, which costs more than the execution.
    throw this;
  }

  /** Runs the model from its start. The result means nothing if `weight` is then -Infinity. */
  run(model: Model): unknown {
    this.weight = 0;
    this.memory = this.inference.memory;
    try {
      return model(this);
    } catch (thrown) {
      if (thrown !== this) throw thrown;
      return null;
    }
  }

  /** The error for a model that was rejected each time. `advice` names a method that may do better. */
  nothingAccepted(tries: number, advice: string): ScriptError {
    const { method, at } = this.inference;
    const message = `"${method}" accepted none of ${tries.toLocaleString("en-US")} executions of its model`;
    return inferenceFailed(
      `${message}${this.rejectedAt === undefined ? "" : ", and this form rejected the last"}. ${advice}`,
      this.rejectedAt ?? at,
    );
  }
}
