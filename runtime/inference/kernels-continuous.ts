// The kernels whose densities are simple formulas.
import { cauchyLaw, exponentialLaw, logisticLaw, triangularLaw } from "../laws/continuous.js";
import { intervalLaw, lognormalLaw } from "../laws/normal.js";
import type { Xoshiro } from "../laws/xoshiro.js";
import type { SmoothKernel } from "./kernel.js";
import {
  checkByLaw,
  positiveDouble,
  PositiveKernel,
  RealKernel,
  RecentLog,
  scoreByLaw,
  scoreOutside,
  setSlopes,
} from "./kernels-shared.js";

class LognormalKernel extends PositiveKernel implements SmoothKernel {
  private readonly recentLog = new RecentLog();

  score(x: number, a: number, b: number, _c: number, at: string): number {
    if (!(b > 0 && a - a === b - b)) checkByLaw(lognormalLaw, a, b, 0, at);
    if (!(x > 0)) return scoreOutside(x);
    const log = Math.log(x);
    const z = (log - a) / b;
    // The constant is log √(2π).
    return -0.5 * z * z - log - (this.recentLog.of(b) + 0.9189385332046728);
  }

  slope(slopes: Float64Array, x: number, a: number, b: number, _c: number, at: string): number {
    const z = (Math.log(x) - a) / b;
    setSlopes(slopes, -(z / b + 1) / x, z / b, (z * z - 1) / b, 0);
    return this.score(x, a, b, 0, at);
  }

  draw(rng: Xoshiro, a: number, b: number, _c: number, at: string): number {
    if (!(b > 0 && a - a === b - b)) checkByLaw(lognormalLaw, a, b, 0, at);
    return positiveDouble(Math.exp(a + b * rng.normal()));
  }
}

let soleLognormalKernel: LognormalKernel | undefined;

export function lognormalKernel(): SmoothKernel {
  return (soleLognormalKernel ||= new LognormalKernel());
}

/** The lognormal of `dist/to`, which has 5% below `a` and 5% above `b`. */
class IntervalKernel extends PositiveKernel implements SmoothKernel {
  private readonly lognormal = lognormalKernel();
  /** The width of a standard normal's 90% interval. */
  private readonly span = 3.289707253902945;
  // The last ends, and the lognormal's parameters for them.
  private from = NaN;
  private to = NaN;
  private mu = NaN;
  private sigma = NaN;

  private fit(a: number, b: number, at: string): void {
    if (a === this.from && b === this.to) return;
    if (!(a > 0 && b > a && b < Infinity)) checkByLaw(intervalLaw, a, b, 0, at);
    const low = Math.log(a);
    const high = Math.log(b);
    this.from = a;
    this.to = b;
    this.mu = (low + high) / 2;
    this.sigma = (high - low || 1e-16) / this.span;
  }

  score(x: number, a: number, b: number, _c: number, at: string): number {
    this.fit(a, b, at);
    return this.lognormal.score(x, this.mu, this.sigma, 0, at);
  }

  slope(slopes: Float64Array, x: number, a: number, b: number, _c: number, at: string): number {
    this.fit(a, b, at);
    const score = this.lognormal.slope(slopes, x, this.mu, this.sigma, 0, at);
    const byMiddle = slopes[1] / 2;
    const byWidth = slopes[2] / this.span;
    slopes[1] = (byMiddle - byWidth) / a;
    slopes[2] = (byMiddle + byWidth) / b;
    return score;
  }

  draw(rng: Xoshiro, a: number, b: number, _c: number, at: string): number {
    this.fit(a, b, at);
    return this.lognormal.draw(rng, this.mu, this.sigma, 0, at);
  }
}

let soleIntervalKernel: IntervalKernel | undefined;

export function intervalKernel(): SmoothKernel {
  return (soleIntervalKernel ||= new IntervalKernel());
}

class ExponentialKernel extends PositiveKernel implements SmoothKernel {
  private readonly recentLog = new RecentLog();

  score(x: number, a: number, _b: number, _c: number, at: string): number {
    if (!(a > 0 && a < Infinity)) checkByLaw(exponentialLaw, a, 0, 0, at);
    return x < 0 ? -Infinity : this.recentLog.of(a) - a * x;
  }

  slope(slopes: Float64Array, x: number, a: number, _b: number, _c: number, at: string): number {
    setSlopes(slopes, -a, 1 / a - x, 0, 0);
    return this.score(x, a, 0, 0, at);
  }

  draw(rng: Xoshiro, a: number, _b: number, _c: number, at: string): number {
    if (!(a > 0 && a < Infinity)) checkByLaw(exponentialLaw, a, 0, 0, at);
    return Math.min(-Math.log(rng.uniform()) / a, Number.MAX_VALUE);
  }
}

let soleExponentialKernel: ExponentialKernel | undefined;

export function exponentialKernel(): SmoothKernel {
  return (soleExponentialKernel ||= new ExponentialKernel());
}

class CauchyKernel extends RealKernel implements SmoothKernel {
  score(x: number, a: number, b: number, _c: number, at: string): number {
    const z = (x - a) / b;
    const score = -Math.log(Math.PI * b * (1 + z * z));
    return score - score === 0 ? score : scoreByLaw(cauchyLaw, x, a, b, 0, at);
  }

  slope(slopes: Float64Array, x: number, a: number, b: number, _c: number, at: string): number {
    const z = (x - a) / b;
    const share = 2 / (1 + z * z);
    setSlopes(slopes, (-z * share) / b, (z * share) / b, (1 - share) / b, 0);
    return this.score(x, a, b, 0, at);
  }

  draw(rng: Xoshiro, a: number, b: number, _c: number, at: string): number {
    if (!(b > 0 && a - a === b - b)) checkByLaw(cauchyLaw, a, b, 0, at);
    return a + b * Math.tan(Math.PI * (rng.uniform() - 0.5));
  }
}

let soleCauchyKernel: CauchyKernel | undefined;

export function cauchyKernel(): SmoothKernel {
  return (soleCauchyKernel ||= new CauchyKernel());
}

class LogisticKernel extends RealKernel implements SmoothKernel {
  private readonly recentLog = new RecentLog();

  score(x: number, a: number, b: number, _c: number, at: string): number {
    if (!(b > 0 && a - a === b - b)) checkByLaw(logisticLaw, a, b, 0, at);
    const away = Math.abs(x - a) / b;
    return -away - 2 * Math.log1p(Math.exp(-away)) - this.recentLog.of(b);
  }

  slope(slopes: Float64Array, x: number, a: number, b: number, _c: number, at: string): number {
    const z = (x - a) / b;
    const lean = Math.tanh(z / 2);
    setSlopes(slopes, -lean / b, lean / b, (z * lean - 1) / b, 0);
    return this.score(x, a, b, 0, at);
  }

  draw(rng: Xoshiro, a: number, b: number, _c: number, at: string): number {
    if (!(b > 0 && a - a === b - b)) checkByLaw(logisticLaw, a, b, 0, at);
    const u = rng.uniform();
    return a + b * Math.log(u / (1 - u));
  }
}

let soleLogisticKernel: LogisticKernel | undefined;

export function logisticKernel(): SmoothKernel {
  return (soleLogisticKernel ||= new LogisticKernel());
}

class TriangularKernel implements SmoothKernel {
  readonly kind = "real";
  readonly lowParameter = 1;
  readonly highParameter = 3;

  low(a: number): number {
    return a;
  }

  high(_a: number, _b: number, c: number): number {
    return c;
  }

  private check(a: number, b: number, c: number, at: string): void {
    if (!(c > a && c - a < Infinity && b >= a && b <= c)) checkByLaw(triangularLaw, a, b, c, at);
  }

  score(x: number, a: number, b: number, c: number, at: string): number {
    this.check(a, b, c, at);
    if (x < a || x > c) return -Infinity;
    const height = x === b ? 1 : x < b ? (x - a) / (b - a) : (c - x) / (c - b);
    return Math.log(2 * height) - Math.log(c - a);
  }

  slope(slopes: Float64Array, x: number, a: number, b: number, c: number, at: string): number {
    const byWidth = 1 / (c - a);
    if (x < b || b === c) setSlopes(slopes, 1 / (x - a), byWidth + 1 / (b - a) - 1 / (x - a), -1 / (b - a), -byWidth);
    else setSlopes(slopes, -1 / (c - x), byWidth, 1 / (c - b), 1 / (c - x) - 1 / (c - b) - byWidth);
    return this.score(x, a, b, c, at);
  }

  draw(rng: Xoshiro, a: number, b: number, c: number, at: string): number {
    this.check(a, b, c, at);
    // Stein and Keblis's blend of the lesser and the greater of two uniforms.
    const u = rng.uniform();
    const v = rng.uniform();
    const x = a + (c - a) * Math.min(u, v) + (b - a) * Math.abs(u - v);
    // Rounding may reach an end, which has no density.
    return x > a && x < c ? x : b;
  }
}

let soleTriangularKernel: TriangularKernel | undefined;

export function triangularKernel(): SmoothKernel {
  return (soleTriangularKernel ||= new TriangularKernel());
}
