// Each execution of a model is a call, and so a step. This charges what a method of inference does between the calls.
import type { Execution } from "../inference/execution.js";
import type { Frame } from "../inference/particles.js";
import { settingsOf } from "../inference/settings.js";
import { field } from "../paths.js";
import type { Value } from "../values.js";
import { afterMethod, beforeMethod } from "./intercept.js";
import type { Meter } from "./meter.js";

/** What some kinds of execution have besides. */
type Driven = Execution & {
  branch?(values: ArrayLike<number>): number;
  advance?(frame: Frame): Frame;
  shift?: number;
};

/** Takes a model, or the machine that stands for one. Either is given its execution last. */
export function watchModel(meter: Meter, at: string, model: unknown, args: Value[]): unknown {
  if (typeof model !== "function") return model;
  const options = args[3];
  const particles = field(options, "particles");
  if (typeof particles === "number") meter.spend(4 * particles, at);
  let current: Driven | undefined;
  let [repeats, largest, results, top] = [0, 0, 0, -Infinity];

  // A chain that stays put and a particle that is copied give one result many times, and each time it is checked.
  function pay(result: unknown): void {
    const size = meter.deep(result, at);
    if (size > largest) meter.spend((size - largest) * repeats, at);
    largest = Math.max(largest, size);
  }

  function begin(execution: Driven): void {
    const { inference } = execution;
    const { samples, chains, particles } = settingsOf(inference, options);
    if (!current) repeats = particles || samples * chains || 0;
    if (!current && chains) meter.spend(2 * repeats, at);
    current = execution;
    beforeMethod(execution, "branch", (values: ArrayLike<number>) => meter.spend(6 * values.length, at));
    if (!particles) return;
    afterMethod(execution, "advance", (frame: Frame, before: Frame) => {
      meter.spend(1, at);
      if (frame.state < 0 && before.state >= 0) pay(frame.value);
    });
  }

  return (first: unknown, second: unknown): unknown => {
    const execution = (second ?? first) as Driven;
    if (execution !== current) begin(execution);
    let result: unknown;
    try {
      result = (model as (...args: unknown[]) => unknown)(first, second);
    } catch (thrown) {
      // NUTS goes on from a failure.
      if (thrown !== execution) meter.caught(thrown, at);
      throw thrown;
    }
    // The step of a machine that is under way is not yet watched, so its last frame is paid for here too.
    pay(second ? (result as Frame).state < 0 && (result as Frame).value : result);
    // An enumeration scales all its totals again whenever a weight is far above those before.
    const log = execution.weight + (execution.shift ?? NaN);
    if (log > top + 100) {
      top = log;
      meter.spend(results / 2, at);
    }
    results++;
    return result;
  };
}

/** Each row is rotated into a triangle as wide as itself, of at most 200 columns. */
export function condensingCost(meter: Meter, at: string, rows: Value[][]): void {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((member, k) => (widths[k] = Math.max(widths[k] ?? 1, Array.isArray(member) ? member.length : 1)));
  const width = widths.reduce((total, part) => total + part, 0);
  if (width <= 200 && rows.length > 2 * width) meter.spend((rows.length * width ** 2) / 32, at);
}
