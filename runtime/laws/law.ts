// A law is what is known of a distribution over numbers without sampling it. It has no identity: two quantities may share one.
import type { Xoshiro } from "./xoshiro.js";

export interface Law {
  /** The ends of the support, which may be infinite. */
  readonly low: number;
  readonly high: number;
  /** NaN if there is none, and infinite if it diverges. */
  readonly mean: number;
  readonly variance: number;
  /** P(X ≤ x), or with `upper` P(X > x). Each keeps its digits far into its own tail. */
  cdf(x: number, upper?: boolean): number;
  /** The least x with P(X ≤ x) ≥ p, or with `upper` the least with P(X > x) ≤ p. It is asked only for 0 < p < 1. */
  quantile(p: number, upper?: boolean): number;
  draw(rng: Xoshiro): number;
  /** Many draws, where a loop of the law's own is faster. */
  fill?(out: Float64Array, rng: Xoshiro): void;
  /** Of the continuous part, if there is one. */
  logDensity?(x: number): number;
  /** Of the discrete part, if there is one. */
  logMass?(x: number): number;
  /** The mass itself, where it is known more exactly than its logarithm tells. */
  mass?(x: number): number;
  /** The values of the discrete part in rising order, less any far tail that holds under 1e-320. Undefined if they are over 1,000,000. */
  atoms?(): ArrayLike<number> | undefined;
  /** The atom that x is but for rounding, if there is one. Only a law that has been through arithmetic needs this. */
  atomNear?(x: number): number | undefined;
  /** The peak, where a formula gives it. */
  readonly mode?: number;
  /** The points inside the support at which the density is not smooth. */
  readonly kinks?: readonly number[];
  /** Set if the law is that of `mu + sigma * Z` for a standard normal Z, or with `exp` of e to that power. */
  readonly gaussian?: { readonly mu: number; readonly sigma: number; readonly exp: boolean };
  /** For a law that is made of others. Only what falls from `low` to `high` counts. */
  readonly parts?: readonly Part[];
  /** For such a law, about how many simple ones an answer asks. Each level multiplies it, so a deep one is left to sampling. */
  readonly cost?: number;
  /** For a set of samples. */
  readonly values?: Float64Array;
}

/** A share `weight` of the whole is distributed as `scale * X + shift`, where X has the law. */
export interface Part {
  readonly law: Law;
  readonly weight: number;
  readonly scale?: number;
  readonly shift?: number;
}

/** Makes the law for some parameters. It fails at `at` if they will not do. */
export type Family = (params: readonly number[], at: string) => Law;
