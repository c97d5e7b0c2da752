import type { Law } from "./law.js";
import { countUpTo, settleRank } from "./ranks.js";
import type { Xoshiro } from "./xoshiro.js";

/** What a set of samples says of itself. Its quantiles lie between neighbours, and empirical.ts gives it a density. */
export class SampledLaw implements Law {
  readonly mean: number;
  readonly variance: number;
  private ranked?: Float64Array;
  /** The ranks that are in their places, until all are. Past a few, sorting is cheaper. */
  private settled?: number[] = [];

  constructor(readonly values: Float64Array) {
    const { length } = values;
    // Measured from one of the values, a constant has exactly its own mean.
    const origin = values[0];
    let offset = 0;
    let squares = 0;
    for (let i = 0; i < length; i++) offset += values[i] - origin;
    const mean = (this.mean = origin + offset / length);
    for (let i = 0; i < length; i++) squares += (values[i] - mean) * (values[i] - mean);
    this.variance = squares / length;
  }

  get low(): number {
    return this.atRank(0);
  }

  get high(): number {
    return this.atRank(this.values.length - 1);
  }

  sorted(): Float64Array {
    const ranked = (this.ranked ??= this.values.slice());
    if (this.settled) ranked.sort();
    this.settled = undefined;
    return ranked;
  }

  private atRank(rank: number): number {
    const { settled } = this;
    if (!settled || settled.length > 24) return this.sorted()[rank];
    const ranked = (this.ranked ??= this.values.slice());
    const from = Math.max(-1, ...settled.filter((other) => other <= rank)) + 1;
    settleRank(ranked, rank, from, Math.min(ranked.length, ...settled.filter((other) => other >= rank)) - 1);
    settled.push(rank);
    return ranked[rank];
  }

  cdf(x: number, upper?: boolean): number {
    const [count, { length }] = [countUpTo(this.sorted(), x), this.values];
    return (upper ? length - count : count) / length;
  }

  quantile(p: number, upper?: boolean): number {
    const position = (upper ? 1 - p : p) * (this.values.length - 1);
    // The second search is then among the few that lie beyond the first.
    const [inner, outer] = position < this.values.length / 2 ? [Math.ceil, Math.floor] : [Math.floor, Math.ceil];
    const near = this.atRank(inner(position));
    return near + (this.atRank(outer(position)) - near) * Math.abs(position - inner(position));
  }

  draw(rng: Xoshiro): number {
    return this.values[Math.floor(rng.uniform() * this.values.length)];
  }
}
