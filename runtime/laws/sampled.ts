import type { Law } from "./law.js";
import { countUpTo, valueOfRank } from "./ranks.js";
import type { Xoshiro } from "./xoshiro.js";

/** What a set of samples says of itself. Its quantiles lie between neighbours, and empirical.ts gives it a density. */
export class SampledLaw implements Law {
  readonly mean: number;
  readonly variance: number;
  private ranked?: Float64Array;
  /** How many ranks have been looked for. Past a few, sorting is cheaper. */
  private searches = 0;

  constructor(readonly values: Float64Array) {
    const { length } = values;
    // Measured from one of the values, a constant has exactly its own mean.
    const [origin] = values;
    let [offset, squares] = [0, 0];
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
    if (this.searches < Infinity) ranked.sort();
    this.searches = Infinity;
    return ranked;
  }

  private atRank(rank: number): number {
    return this.searches++ < 24 ? valueOfRank((this.ranked ??= this.values.slice()), rank) : this.sorted()[rank];
  }

  cdf(x: number, upper?: boolean): number {
    const [count, { length }] = [countUpTo(this.sorted(), x), this.values];
    return (upper ? length - count : count) / length;
  }

  quantile(p: number, upper?: boolean): number {
    const position = (upper ? 1 - p : p) * (this.values.length - 1);
    const below = this.atRank(Math.floor(position));
    return below + (this.atRank(Math.ceil(position)) - below) * (position % 1);
  }

  draw(rng: Xoshiro): number {
    return this.values[Math.floor(rng.uniform() * this.values.length)];
  }
}
