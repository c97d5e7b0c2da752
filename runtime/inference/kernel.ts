import type { Xoshiro } from "../laws/xoshiro.js";

/**
 * What a method of inference needs of a family of distributions. Unlike a law, it takes the parameters `a`, `b` and `c` at each
 * call, so that a choice allocates nothing. Those that the family does not have are 0.
 */
export interface Kernel {
  /** Any number in a range, a whole number with near neighbours, or one of some values in no order. */
  readonly kind: "real" | "count" | "item";
  /** The ends of the support. */
  low(a: number, b: number, c: number): number;
  high(a: number, b: number, c: number): number;
  /** The log density or log mass, which is -Infinity outside the support. Like `draw`, it fails if the parameters will not do. */
  score(x: number, a: number, b: number, c: number, at: string): number;
  draw(rng: Xoshiro, a: number, b: number, c: number, at: string): number;
  /** The values of a discrete kernel, of which some may have no mass. Undefined if they are too many to list. */
  values?(a: number, b: number, c: number, at: string): ArrayLike<number> | undefined;
}

/** A kernel that the compiler can differentiate. */
export interface SmoothKernel extends Kernel {
  /** Which parameters the ends of the support are: 1 for `a` to 3 for `c`, or 0 for an end that is fixed. */
  readonly lowParameter: number;
  readonly highParameter: number;
  /** Gives `score`, and writes its slopes by `x`, `a`, `b` and `c` into `slopes`. That by a whole number is 0. */
  slope(slopes: Float64Array, x: number, a: number, b: number, c: number, at: string): number;
}
