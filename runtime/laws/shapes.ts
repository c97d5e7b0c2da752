// The laws that are made of gamma variates: gamma, beta and Student's t.
import {
  betaGap,
  betaPointAt,
  logBetaKernel,
  logBetaTail,
  logGammaKernel,
  logGammaQuantile,
  logGammaTail,
  logitBetaQuantile,
} from "./incomplete.js";
import type { Law } from "./law.js";
import { parameterAbove, parameterWithin } from "./parameters.js";
import { logGammaRise, productLess, softPlus } from "./special.js";
import type { Xoshiro } from "./xoshiro.js";

/** Beyond these limits, products of shapes underflow or a shape cannot be told from its neighbour. */
function shapeParameter(value: number, name: string, at: string): number {
  return parameterWithin(value, 1e-100, 1e15, name, at);
}

/** Marsaglia and Tsang's test of the normal draw z, in terms of t, since 1 + t has lost the digits that matter when the shape is large. */
function acceptsGamma(d: number, z: number, t: number, u: number): boolean {
  const square = z * z;
  if (t <= -1) return false;
  return u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + d * (3 * Math.log1p(t) - t * (3 + t * (3 + t)));
}

/** A draw of Gamma(shape, 1) for a shape of 1 or more. */
export function drawLargeGamma(rng: Xoshiro, shape: number): number {
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const z = rng.normal();
    const t = c * z;
    if (acceptsGamma(d, z, t, rng.uniform())) return d * (1 + t) * (1 + t) * (1 + t);
  }
}

/** Many of them, times `unit`. The first try of each takes its normal from a faster loop. */
function fillLargeGamma(out: Float64Array, rng: Xoshiro, shape: number, unit: number): void {
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  rng.fillNormal(out);
  for (let i = 0; i < out.length; i++) {
    const t = c * out[i];
    if (acceptsGamma(d, out[i], t, rng.uniform())) out[i] = d * (1 + t) * (1 + t) * (1 + t) * unit;
    else out[i] = drawLargeGamma(rng, shape) * unit;
  }
}

/** The log of a draw of Gamma(shape, 1). With a small shape, the draw itself would often underflow. */
export function drawLogGamma(rng: Xoshiro, shape: number): number {
  if (shape >= 1) return Math.log(drawLargeGamma(rng, shape));
  return Math.max(Math.log(drawLargeGamma(rng, shape + 1)) + Math.log(rng.uniform()) / shape, -Number.MAX_VALUE);
}

/** The log density at an end of the support, near which it is `exp(logFactor)` times the distance to `shape - 1`. */
function logDensityAtEnd(shape: number, logFactor: number): number {
  return shape === 1 ? logFactor : (1 - shape) * Infinity;
}

class GammaLaw implements Law {
  readonly low = 0;
  readonly high = Infinity;
  readonly mean: number;
  readonly variance: number;
  readonly mode: number;

  constructor(
    private readonly shape: number,
    private readonly unit: number,
  ) {
    this.mean = shape * unit;
    this.variance = shape * unit * unit;
    this.mode = Math.max(shape - 1, 0) * unit;
  }

  private gap(x: number): number {
    const { shape, unit } = this;
    return this.mean < Infinity ? productLess(shape, unit, x) / unit : shape - x / unit;
  }

  cdf(x: number, upper = false): number {
    if (x <= 0 || x === Infinity) return x > 0 === upper ? 0 : 1;
    return Math.exp(logGammaTail(this.shape, Math.log(x) - Math.log(this.unit), this.gap(x), upper));
  }

  quantile(p: number, upper = false): number {
    const { shape, unit } = this;
    const u = logGammaQuantile(shape, p, upper);
    return Math.abs(u) < 400 ? shape * Math.exp(u) * unit : Math.exp(u + Math.log(shape) + Math.log(unit));
  }

  logDensity(x: number): number {
    if (x < 0 || x === Infinity) return -Infinity;
    if (x === 0) return logDensityAtEnd(this.shape, 0 - Math.log(this.unit));
    return logGammaKernel(this.shape, Math.log(x) - Math.log(this.unit), this.gap(x)) - Math.log(x);
  }

  draw(rng: Xoshiro): number {
    const { shape, unit } = this;
    if (shape >= 1) return drawLargeGamma(rng, shape) * unit;
    // The scale goes inside the exponential, as it may bring back what would underflow.
    return drawLargeGamma(rng, shape + 1) * Math.exp(Math.log(rng.uniform()) / shape + Math.log(unit));
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    if (this.shape >= 1) fillLargeGamma(out, rng, this.shape, this.unit);
    else for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
  }
}

export function gammaLaw(params: readonly number[], at: string): Law {
  return new GammaLaw(shapeParameter(params[0], "shape", at), parameterAbove(params[1], 0, "scale", at));
}

/** The x whose logit is u. */
export function fromLogit(u: number): number {
  return u < -40 ? Math.exp(u) : u > 0 ? 1 - 1 / (1 + Math.exp(u)) : 1 / (1 + Math.exp(-u));
}

class BetaLaw implements Law {
  readonly low = 0;
  readonly high = 1;
  readonly mean: number;
  readonly variance: number;

  constructor(
    private readonly a: number,
    private readonly b: number,
  ) {
    this.mean = a / (a + b);
    this.variance = (this.mean * b) / (a + b) / (a + b + 1);
  }

  get mode(): number | undefined {
    const { a, b } = this;
    if (a > 1 && b > 1) return (a - 1) / (a - 1 + (b - 1));
    // With no peak inside, the end with the smaller shape is the higher.
    return a === b ? undefined : a < b ? 0 : 1;
  }

  cdf(x: number, upper = false): number {
    if (x <= 0 || x >= 1) return x > 0 === upper ? 0 : 1;
    const { a, b } = this;
    return Math.exp(logBetaTail(a, b, Math.log(x), Math.log1p(-x), betaGap(a, b, x), upper));
  }

  quantile(p: number, upper = false): number {
    // A small shape leaves the cdf so flat in the middle that rounding would decide.
    if (p === 0.5 && this.a === this.b) return p;
    return fromLogit(logitBetaQuantile(this.a, this.b, p, upper));
  }

  logDensity(x: number): number {
    const { a, b } = this;
    if (x < 0 || x > 1) return -Infinity;
    if (x === 0) return logDensityAtEnd(a, Math.log(b));
    if (x === 1) return logDensityAtEnd(b, Math.log(a));
    const logX = Math.log(x);
    const logY = Math.log1p(-x);
    return logBetaKernel(a, b, logX, logY, betaGap(a, b, x)) - logX - logY;
  }

  draw(rng: Xoshiro): number {
    const { a, b } = this;
    if (a < 1 || b < 1) return fromLogit(drawLogGamma(rng, a) - drawLogGamma(rng, b));
    const x = drawLargeGamma(rng, a);
    return x / (x + drawLargeGamma(rng, b));
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    if (this.a < 1 || this.b < 1) {
      for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
      return;
    }
    const others = new Float64Array(out.length);
    fillLargeGamma(out, rng, this.a, 1);
    fillLargeGamma(others, rng, this.b, 1);
    for (let i = 0; i < out.length; i++) out[i] /= out[i] + others[i];
  }
}

export function betaLaw(params: readonly number[], at: string): Law {
  return new BetaLaw(shapeParameter(params[0], "first shape", at), shapeParameter(params[1], "second shape", at));
}

/** T²/ν is the odds of a Beta(1/2, ν/2) variate. */
class StudentLaw implements Law {
  readonly low = -Infinity;
  readonly high = Infinity;
  readonly mode = 0;
  readonly mean: number;
  readonly variance: number;

  constructor(private readonly nu: number) {
    this.mean = nu > 1 ? 0 : NaN;
    this.variance = nu > 2 ? nu / (nu - 2) : nu > 1 ? Infinity : NaN;
  }

  private logOdds(x: number): number {
    return 2 * Math.log(Math.abs(x)) - Math.log(this.nu);
  }

  cdf(x: number, upper = false): number {
    if (x === 0) return 0.5;
    const b = this.nu / 2;
    const [logX, logY, gap] = betaPointAt(0.5, b, this.logOdds(x));
    const tail = Math.exp(logBetaTail(0.5, b, logX, logY, gap, true)) / 2;
    return x > 0 === upper ? tail : 1 - tail;
  }

  quantile(p: number, upper = false): number {
    if (p >= 0.5) return p === 0.5 ? 0 : this.quantile(1 - p, !upper);
    const x = Math.exp((logitBetaQuantile(0.5, this.nu / 2, 2 * p, true) + Math.log(this.nu)) / 2);
    return upper ? x : -x;
  }

  logDensity(x: number): number {
    const b = this.nu / 2;
    const logPeak = logGammaRise(b, 0.5) - Math.log(Math.PI * this.nu) / 2;
    return logPeak - (b + 0.5) * softPlus(this.logOdds(x));
  }

  draw(rng: Xoshiro): number {
    const b = this.nu / 2;
    if (b >= 1) return rng.normal() * Math.sqrt(b / drawLargeGamma(rng, b));
    return rng.normal() * Math.exp((Math.log(b) - drawLogGamma(rng, b)) / 2);
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
  }
}

export function studentLaw(params: readonly number[], at: string): Law {
  return new StudentLaw(shapeParameter(params[0], "number of degrees of freedom", at));
}
