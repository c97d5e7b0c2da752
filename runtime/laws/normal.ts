import type { Law } from "./law.js";
import { finiteParameter, parameterAbove } from "./parameters.js";
import type { Xoshiro } from "./xoshiro.js";

/** P(Z > z) times exp(z²/2) for z ≥ 0, which does not underflow. */
function scaledNormalTail(z: number): number {
  let total = 0;
  // Taylor's series near the middle, and Laplace's continued fraction beyond. Each is summed from its far end.
  if (z < 3) {
    for (let i = 9 + 2 * Math.ceil(10 * z); i > 1; i -= 2) total = ((total + z) * z * z) / i;
    return Math.exp((z * z) / 2) / 2 - (total + z) / Math.sqrt(2 * Math.PI);
  }
  for (let i = Math.ceil(150 / z) + 3; i > 0; i--) total = i / (total + z);
  return 1 / (total + z) / Math.sqrt(2 * Math.PI);
}

export function standardCdf(z: number): number {
  return z > 0 ? 1 - standardCdf(-z) : scaledNormalTail(-z) * Math.exp((-z * z) / 2);
}

/** For 0 < p < 1. Halley's method on the log of the tail, which is nearly a parabola. */
export function standardQuantile(p: number): number {
  if (p > 0.5) return -standardQuantile(1 - p);
  let z = Math.sqrt(-2 * Math.log(0.5)) - Math.sqrt(-2 * Math.log(p));
  for (let step = 1; Math.abs(step) > 1e-6; z -= step) {
    const tail = scaledNormalTail(-z);
    const slope = 1 / tail / Math.sqrt(2 * Math.PI);
    step = (Math.log(tail) - Math.log(p) - (z * z) / 2) / slope;
    step /= 1 + (step * (slope + z)) / 2;
  }
  return z;
}

let exponentialSteps: Float64Array | undefined;

/** A normal law, or with `exp` a lognormal one. */
class GaussianLaw implements Law {
  readonly gaussian: NonNullable<Law["gaussian"]>;
  readonly low: number;
  readonly high: number;

  constructor(mu: number, sigma: number, exp: boolean) {
    this.gaussian = { mu, sigma, exp };
    this.low = exp ? 0 : -Infinity;
    this.high = Infinity;
  }

  get mean(): number {
    const { mu, sigma, exp } = this.gaussian;
    return exp ? Math.exp(mu + (sigma * sigma) / 2) : mu;
  }

  get variance(): number {
    const { mu, sigma, exp } = this.gaussian;
    return exp ? Math.exp(mu + sigma * sigma + Math.log(-Math.expm1(-sigma * sigma)) / 2) ** 2 : sigma * sigma;
  }

  get mode(): number {
    const { mu, sigma, exp } = this.gaussian;
    return exp ? Math.exp(mu - sigma * sigma) : mu;
  }

  cdf(x: number, upper?: boolean): number {
    const { mu, sigma, exp } = this.gaussian;
    return standardCdf(((exp ? Math.log(x > 0 ? x : 0) : x) - mu) / (upper ? -sigma : sigma));
  }

  quantile(p: number, upper?: boolean): number {
    const { mu, sigma, exp } = this.gaussian;
    const x = mu + (upper ? -sigma : sigma) * standardQuantile(p);
    return exp ? Math.exp(x) : x;
  }

  logDensity(x: number): number {
    const { mu, sigma, exp } = this.gaussian;
    const z = ((exp ? Math.log(x) : x) - mu) / sigma;
    return x > this.low ? (-z * z - Math.log(2 * Math.PI)) / 2 - Math.log(sigma) - (exp ? Math.log(x) : 0) : -Infinity;
  }

  draw(rng: Xoshiro): number {
    const { mu, sigma, exp } = this.gaussian;
    const x = mu + sigma * rng.normal();
    return exp ? Math.exp(x) : x;
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    const { mu, sigma, exp } = this.gaussian;
    const powers = (exponentialSteps ||= new Float64Array(4096).map((_, i) => Math.exp(i / 64 - 32)));
    rng.fillNormal(out);
    for (let i = 0; i < out.length; i++) {
      const x = mu + sigma * out[i];
      if (exp && Math.abs(x) < 31) {
        // `Math.exp` costs three times what the draw does. The nearest step and a short series are within 1e-15 of it.
        const step = (x * 64 + 2048.5) | 0;
        const r = x - (step / 64 - 32);
        out[i] = powers[step] * (1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24 + r * (1 / 120))))));
      } else out[i] = exp ? Math.exp(x) : x;
    }
  }
}

export function normalLaw(params: readonly number[], at: string): Law {
  return new GaussianLaw(finiteParameter(params[0], "mean", at), parameterAbove(params[1], 0, "deviation", at), false);
}

export function lognormalLaw(params: readonly number[], at: string): Law {
  return new GaussianLaw(finiteParameter(params[0], "mean", at), parameterAbove(params[1], 0, "deviation", at), true);
}

/** The lognormal law that has 5% below its first parameter, and 5% above its second. */
export function intervalLaw(params: readonly number[], at: string): Law {
  const low = Math.log(parameterAbove(params[0], 0, "low end", at));
  const high = Math.log(parameterAbove(params[1], params[0], "high end", at));
  // The divisor is the width of a standard normal's 90% interval. Ends that all but touch may have the same log.
  return new GaussianLaw((low + high) / 2, (high - low || 1e-16) / 3.289707253902945, true);
}
