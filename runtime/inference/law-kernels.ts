// Kernels that are made for one choice, and so have no parameters.
import type { Law } from "../laws/law.js";
import { atomsIn, logLikelihood } from "../laws/masses.js";
import { sharesOf } from "../laws/weights.js";
import type { Xoshiro } from "../laws/xoshiro.js";
import type { Value } from "../values.js";
import type { Kernel, SmoothKernel } from "./kernel.js";

/** Chooses a position in a list. */
export class ItemKernel implements Kernel {
  readonly kind = "item";
  private readonly weights: readonly number[] | undefined;
  private readonly total: number;

  constructor(
    private readonly count: number,
    weights: readonly Value[] | null | undefined,
    at: string,
  ) {
    let total = weights ? 0 : count;
    for (let i = 0; weights && i < count; i++) {
      const weight = weights[i];
      total += typeof weight === "number" && weight >= 0 ? weight : NaN;
    }
    // That has the errors.
    if (!(total > 0 && total < Infinity) || (weights && weights.length !== count)) sharesOf(weights, count, at);
    this.weights = (weights ?? undefined) as number[] | undefined;
    this.total = total;
  }

  shareOf(index: number): number {
    return index >= 0 && index < this.count ? (this.weights ? this.weights[index] : 1) / this.total : 0;
  }

  low(): number {
    return 0;
  }

  high(): number {
    return this.count - 1;
  }

  score(x: number): number {
    return Number.isInteger(x) ? Math.log(this.shareOf(x)) : -Infinity;
  }

  draw(rng: Xoshiro): number {
    const { weights, count } = this;
    let left = rng.uniform() * this.total;
    if (!weights) return Math.floor(left);
    let index = 0;
    // A uniform stays further from 1 than the rounding of the sum.
    while (index < count - 1 && (left -= weights[index]) >= 0) index++;
    return index;
  }

  values(): number[] {
    return Array.from({ length: this.count }, (_, i) => i);
  }
}

/** For a law that has either masses or a density. If `isCoded`, its numbers only stand for values. */
export class LawKernel implements SmoothKernel {
  readonly kind: Kernel["kind"];
  readonly lowParameter = 0;
  readonly highParameter = 0;

  constructor(
    private readonly law: Law,
    isCoded: boolean,
  ) {
    // A walk by whole steps suits only a family of counts, which unlike a table or a mixture has a formula for its peak.
    const isCount =
      !isCoded && !law.parts && law.mode !== undefined && Number.isInteger(law.low) && law.high > law.low + 1;
    this.kind = law.logDensity ? "real" : isCount ? "count" : "item";
  }

  low(): number {
    return this.law.low;
  }

  high(): number {
    return this.law.high;
  }

  score(x: number): number {
    return logLikelihood(this.law, x);
  }

  draw(rng: Xoshiro): number {
    return this.law.draw(rng);
  }

  values(): ArrayLike<number> | undefined {
    return atomsIn(this.law);
  }

  /** A law has no formula for its slope, so this takes a central difference, well inside the support. */
  slope(slopes: Float64Array, x: number): number {
    const { low, high, variance } = this.law;
    const width = variance > 0 && variance < Infinity ? Math.sqrt(variance) : 1;
    const step = Math.max(1e-5 * Math.min(width, x - low, high - x), 1e-14 * Math.abs(x));
    const slope = (this.score(x + step) - this.score(x - step)) / (2 * step);
    slopes.fill(0)[0] = Number.isFinite(slope) ? slope : 0;
    return this.score(x);
  }
}
