// What the methods share that draw each choice afresh: those of independent.ts, and SMC.
import { Xoshiro } from "../laws/xoshiro.js";
import { Execution, type Inference } from "./execution.js";
import type { Kernel } from "./kernel.js";
import { Normals } from "./normals.js";

/** Draws each choice from its own distribution. */
export class Drawing extends Execution {
  private readonly normals = new Normals(this.rng);

  constructor(
    inference: Inference,
    private readonly guiding: Execution["guides"] = "ignored",
  ) {
    super(inference, new Xoshiro(inference.key, 0, 0));
  }

  override get guides(): Execution["guides"] {
    return this.guiding;
  }

  choose(kernel: Kernel, a: number, b: number, c: number, at: string): number {
    return kernel.draw(this.rng, a, b, c, at);
  }

  override flip(p: number, at: string): boolean {
    return p >= 0 && p <= 1 ? this.rng.uniform() < p : super.flip(p, at);
  }

  override normal(mean: number, deviation: number, at: string): number {
    const x = mean + deviation * this.normals.next();
    return deviation > 0 && x - x === 0 ? x : super.normal(mean, deviation, at);
  }
}

/** What to try when no execution meets the evidence. */
export function adviceOnEvidence(): string {
  return 'If the evidence is possible but rare, "infer/enumerate" finds it among finite choices, and "infer/mh" or "infer/smc" does with "prob/observe" in place of a condition.';
}

/** Turns log weights into weights of which the greatest is 1, and gives the log of their mean before that. */
export function exponentiate(weights: Float64Array): number {
  let top = -Infinity;
  for (let i = 0; i < weights.length; i++) if (weights[i] > top) top = weights[i];
  if (top === -Infinity) return top;
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] = Math.exp(weights[i] - top);
  return top + Math.log(total / weights.length);
}
