import { finiteLaw, risingTableLaw } from "./finite.js";
import type { Law } from "./law.js";
import { countUpTo } from "./ranks.js";
import { SampledLaw } from "./sampled.js";
import type { Xoshiro } from "./xoshiro.js";

/** In rising order. A set finds a few sooner than sorting does, but is far slower with many. */
function distinctPoints(points: ArrayLike<number>): Float64Array {
  const few = new Set<number>();
  for (let i = 0; i < points.length && few.size <= 4096; i++) few.add(points[i]);
  if (few.size <= 4096) return new Float64Array([...few]).sort();
  const sorted = new Float64Array(points).sort();
  let count = 1;
  for (let i = 1; i < sorted.length; i++) if (sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  return sorted.subarray(0, count);
}

/**
 * The law of exactly these points, which may repeat, with weights above 0 or all alike. It works nothing out until it is asked,
 * and its mean and variance need no table. Points that are `spaced` are equal samples of something continuous.
 */
export class PooledLaw implements Law {
  private average: number | undefined = undefined;
  private merged: Law | undefined = undefined;
  private ranked: SampledLaw | undefined = undefined;

  constructor(
    private readonly points: ArrayLike<number>,
    private readonly weights: ArrayLike<number> | undefined,
    private readonly total: number,
    private readonly spaced = false,
  ) {}

  private get table(): Law {
    if (this.merged) return this.merged;
    const { points, weights, total } = this;
    const distinct = distinctPoints(points);
    const sums = new Array<number>(distinct.length).fill(0);
    for (let i = 0; i < points.length; i++) sums[countUpTo(distinct, points[i]) - 1] += weights ? weights[i] : 1;
    // Dividing comes last, so that 3 samples in 10 are exactly 0.3.
    const shares = sums.map((sum) => sum / total);
    return (this.merged = shares.includes(0) ? finiteLaw(distinct, shares) : risingTableLaw(distinct, shares));
  }

  private get order(): Law {
    return this.spaced ? (this.ranked ??= new SampledLaw(new Float64Array(this.points))) : this.table;
  }

  get values(): Float64Array | undefined {
    return this.spaced ? this.order.values : undefined;
  }

  get low(): number {
    return this.order.low;
  }

  get high(): number {
    return this.order.high;
  }

  get mean(): number {
    if (this.average !== undefined) return this.average;
    const { points, weights } = this;
    let sum = 0;
    let same = 1;
    if (weights) for (let i = 0; i < points.length; i++) sum += weights[i] * points[i];
    else for (let i = 0; i < points.length; i++) sum += points[i];
    while (same < points.length && points[same] === points[0]) same++;
    return (this.average = same === points.length ? points[0] : sum / this.total);
  }

  get variance(): number {
    const { points, weights, mean } = this;
    let sum = 0;
    for (let i = 0; i < points.length; i++) sum += (weights ? weights[i] : 1) * (points[i] - mean) * (points[i] - mean);
    return sum / this.total;
  }

  cdf(x: number, upper?: boolean): number {
    return this.order.cdf(x, upper);
  }

  quantile(p: number, upper?: boolean): number {
    return this.order.quantile(p, upper);
  }

  draw(rng: Xoshiro): number {
    return this.weights ? this.table.draw(rng) : this.points[Math.floor(rng.uniform() * this.points.length)];
  }

  mass(x: number): number {
    return this.table.mass?.(x) as number;
  }

  logMass(x: number): number {
    return Math.log(this.mass(x));
  }

  atoms(): ArrayLike<number> | undefined {
    return this.table.atoms?.();
  }
}
