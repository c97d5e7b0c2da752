// The kernels that every execution needs. Each family has a class of its own, so that a call in generated code meets only one
// and is inlined, and a function that gives the one instance.
import { uniformLaw } from "../laws/continuous.js";
import { bernoulliLaw } from "../laws/counts.js";
import { normalLaw } from "../laws/normal.js";
import type { Xoshiro } from "../laws/xoshiro.js";
import type { SmoothKernel } from "./kernel.js";
import { checkByLaw, RealKernel, RecentLog, scoreOutside, setSlopes } from "./kernels-shared.js";

class NormalKernel extends RealKernel implements SmoothKernel {
  private readonly recentLog = new RecentLog();

  score(x: number, a: number, b: number, _c: number, at: string): number {
    const z = (x - a) / b;
    // The constant is log √(2π).
    const score = -0.5 * z * z - (this.recentLog.of(b) + 0.9189385332046728);
    // Any bad parameter leaves the score infinite or NaN.
    if (!(score > -Infinity)) checkByLaw(normalLaw, a, b, 0, at);
    return score;
  }

  slope(slopes: Float64Array, x: number, a: number, b: number, _c: number, at: string): number {
    const inverse = 1 / b;
    const z = (x - a) / b;
    const score = -0.5 * z * z - (this.recentLog.of(b) + 0.9189385332046728);
    if (!(score > -Infinity)) checkByLaw(normalLaw, a, b, 0, at);
    slopes[0] = -z * inverse;
    slopes[1] = z * inverse;
    slopes[2] = (z * z - 1) * inverse;
    slopes[3] = 0;
    return score;
  }

  draw(rng: Xoshiro, a: number, b: number, _c: number, at: string): number {
    if (!(b > 0 && a - a === b - b)) checkByLaw(normalLaw, a, b, 0, at);
    return a + b * rng.normal();
  }
}

let soleNormalKernel: NormalKernel | undefined;

export function normalKernel(): SmoothKernel {
  return (soleNormalKernel ||= new NormalKernel());
}

class UniformKernel implements SmoothKernel {
  readonly kind = "real";
  readonly lowParameter = 1;
  readonly highParameter = 2;

  low(a: number): number {
    return a;
  }

  high(_a: number, b: number): number {
    return b;
  }

  score(x: number, a: number, b: number, _c: number, at: string): number {
    if (!(b > a && b - a < Infinity)) checkByLaw(uniformLaw, a, b, 0, at);
    return x >= a && x <= b ? 0 - Math.log(b - a) : scoreOutside(x);
  }

  slope(slopes: Float64Array, x: number, a: number, b: number, _c: number, at: string): number {
    setSlopes(slopes, 0, 1 / (b - a), -1 / (b - a), 0);
    return this.score(x, a, b, 0, at);
  }

  draw(rng: Xoshiro, a: number, b: number, _c: number, at: string): number {
    if (!(b > a && b - a < Infinity)) checkByLaw(uniformLaw, a, b, 0, at);
    return a + (b - a) * rng.uniform();
  }
}

let soleUniformKernel: UniformKernel | undefined;

export function uniformKernel(): SmoothKernel {
  return (soleUniformKernel ||= new UniformKernel());
}

class BernoulliKernel implements SmoothKernel {
  readonly kind = "item";
  readonly lowParameter = 0;
  readonly highParameter = 0;
  private readonly outcomes = [0, 1];

  low(): number {
    return 0;
  }

  high(): number {
    return 1;
  }

  score(x: number, a: number, _b: number, _c: number, at: string): number {
    if (!(a >= 0 && a <= 1)) checkByLaw(bernoulliLaw, a, 0, 0, at);
    return x === 1 ? Math.log(a) : x === 0 ? Math.log1p(0 - a) : scoreOutside(x);
  }

  slope(slopes: Float64Array, x: number, a: number, _b: number, _c: number, at: string): number {
    setSlopes(slopes, 0, 1 / (x === 1 ? a : a - 1), 0, 0);
    return this.score(x, a, 0, 0, at);
  }

  draw(rng: Xoshiro, a: number, _b: number, _c: number, at: string): number {
    if (!(a >= 0 && a <= 1)) checkByLaw(bernoulliLaw, a, 0, 0, at);
    return +(rng.uniform() < a);
  }

  values(a: number, _b: number, _c: number, at: string): ArrayLike<number> {
    if (!(a >= 0 && a <= 1)) checkByLaw(bernoulliLaw, a, 0, 0, at);
    return this.outcomes;
  }
}

let soleBernoulliKernel: BernoulliKernel | undefined;

export function bernoulliKernel(): SmoothKernel {
  return (soleBernoulliKernel ||= new BernoulliKernel());
}
