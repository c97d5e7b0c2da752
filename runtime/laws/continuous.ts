// The laws whose cdf and quantile are simple formulas.
// Each class has its own copy of `fill`: a shared one would meet every `draw`, and the engine could inline none.
import { invalidArgument } from "../errors.js";
import type { Law } from "./law.js";
import { finiteParameter, parameterAbove, parameterWithin } from "./parameters.js";
import { softPlus } from "./special.js";
import type { Xoshiro } from "./xoshiro.js";

function checkLawEnds(low: number, high: number, at: string): void {
  parameterAbove(high, finiteParameter(low, "low end", at), "high end", at);
  if (high - low === Infinity) throw invalidArgument(high, "a high end within 1.79e+308 of the low end", at);
}

class UniformLaw implements Law {
  readonly mean: number;
  readonly variance: number;

  constructor(
    readonly low: number,
    readonly high: number,
  ) {
    this.mean = low / 2 + high / 2;
    this.variance = (high - low) ** 2 / 12;
  }

  cdf(x: number, upper?: boolean): number {
    const { low, high } = this;
    return Math.max(0, Math.min((upper ? high - x : x - low) / (high - low), 1));
  }

  quantile(p: number, upper?: boolean): number {
    if (p > 0.5) return this.quantile(1 - p, !upper);
    const { low, high } = this;
    return upper ? high - p * (high - low) : low + p * (high - low);
  }

  logDensity(x: number): number {
    return x < this.low || x > this.high ? -Infinity : 0 - Math.log(this.high - this.low);
  }

  draw(rng: Xoshiro): number {
    return this.low + (this.high - this.low) * rng.uniform();
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
  }
}

export function uniformLaw(params: readonly number[], at: string): Law {
  checkLawEnds(params[0], params[1], at);
  return new UniformLaw(params[0], params[1]);
}

class ExponentialLaw implements Law {
  readonly low = 0;
  readonly high = Infinity;
  readonly mode = 0;
  readonly mean: number;
  readonly variance: number;

  constructor(private readonly rate: number) {
    this.mean = 1 / rate;
    this.variance = this.mean * this.mean;
  }

  cdf(x: number, upper?: boolean): number {
    const logTail = -this.rate * Math.max(x, 0);
    return upper ? Math.exp(logTail) : -Math.expm1(logTail);
  }

  quantile(p: number, upper?: boolean): number {
    return -(upper ? Math.log(p) : Math.log1p(-p)) / this.rate;
  }

  logDensity(x: number): number {
    return x < 0 ? -Infinity : Math.log(this.rate) - this.rate * x;
  }

  draw(rng: Xoshiro): number {
    return -Math.log(rng.uniform()) / this.rate;
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
  }
}

export function exponentialLaw(params: readonly number[], at: string): Law {
  return new ExponentialLaw(parameterAbove(params[0], 0, "rate", at));
}

class CauchyLaw implements Law {
  readonly low = -Infinity;
  readonly high = Infinity;
  readonly mean = NaN;
  readonly variance = NaN;

  constructor(
    readonly mode: number,
    private readonly width: number,
  ) {}

  cdf(x: number, upper?: boolean): number {
    return Math.atan2(this.width, upper ? x - this.mode : this.mode - x) / Math.PI;
  }

  quantile(p: number, upper?: boolean): number {
    if (p > 0.5) return this.quantile(1 - p, !upper);
    // The tangent has its digits only near 0.
    const away = p < 0.25 ? this.width / Math.tan(Math.PI * p) : this.width * Math.tan(Math.PI * (0.5 - p));
    return upper ? this.mode + away : this.mode - away;
  }

  logDensity(x: number): number {
    return Math.log(this.width) - Math.log(Math.PI) - 2 * Math.log(Math.hypot(this.width, x - this.mode));
  }

  draw(rng: Xoshiro): number {
    return this.mode + this.width * Math.tan(Math.PI * (rng.uniform() - 0.5));
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
  }
}

export function cauchyLaw(params: readonly number[], at: string): Law {
  return new CauchyLaw(finiteParameter(params[0], "location", at), parameterAbove(params[1], 0, "scale", at));
}

class LogisticLaw implements Law {
  readonly low = -Infinity;
  readonly high = Infinity;
  readonly mode: number;
  readonly variance: number;

  constructor(
    readonly mean: number,
    private readonly width: number,
  ) {
    this.mode = mean;
    this.variance = (Math.PI * width) ** 2 / 3;
  }

  cdf(x: number, upper?: boolean): number {
    return 1 / (1 + Math.exp((upper ? x - this.mean : this.mean - x) / this.width));
  }

  quantile(p: number, upper?: boolean): number {
    const z = p < 0.25 ? Math.log(p / (1 - p)) : 2 * Math.atanh(2 * p - 1);
    return this.mean + (upper ? -z : z) * this.width;
  }

  logDensity(x: number): number {
    const z = Math.abs(x - this.mean) / this.width;
    return -z - 2 * softPlus(-z) - Math.log(this.width);
  }

  draw(rng: Xoshiro): number {
    const u = rng.uniform();
    return this.mean + this.width * Math.log(u / (1 - u));
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
  }
}

export function logisticLaw(params: readonly number[], at: string): Law {
  return new LogisticLaw(finiteParameter(params[0], "location", at), parameterAbove(params[1], 0, "scale", at));
}

/** The share of a triangle that lies below x. */
function triangleShare(low: number, peak: number, high: number, x: number): number {
  if (x <= low) return 0;
  if (x >= high) return 1;
  const width = high - low;
  if (x <= peak) return ((x - low) / width) * ((x - low) / (peak - low));
  // A sum, as one less the other tail would lose its digits when the peak is at the low end.
  return (peak - low) / width + ((x - peak) / width) * (1 + (high - x) / (high - peak));
}

/** The inverse of `triangleShare`. */
function trianglePoint(low: number, peak: number, high: number, p: number): number {
  const width = high - low;
  const before = (peak - low) / width;
  if (p <= before) return low + width * Math.sqrt(p) * Math.sqrt(before);
  return peak + (width * (p - before)) / (1 + Math.sqrt((1 - p) / (1 - before)));
}

class TriangularLaw implements Law {
  readonly mean: number;
  readonly variance: number;

  constructor(
    readonly low: number,
    readonly mode: number,
    readonly high: number,
  ) {
    this.mean = mode + (low - mode + (high - mode)) / 3;
    this.variance = ((high - low) ** 2 + (mode - low) ** 2 + (high - mode) ** 2) / 36;
  }

  get kinks(): number[] {
    return this.mode > this.low && this.mode < this.high ? [this.mode] : [];
  }

  cdf(x: number, upper?: boolean): number {
    const { low, mode, high } = this;
    return Math.min(upper ? triangleShare(-high, -mode, -low, -x) : triangleShare(low, mode, high, x), 1);
  }

  quantile(p: number, upper?: boolean): number {
    if (p > 0.5) return this.quantile(1 - p, !upper);
    const { low, mode, high } = this;
    return upper ? 0 - trianglePoint(-high, -mode, -low, p) : trianglePoint(low, mode, high, p);
  }

  logDensity(x: number): number {
    const { low, mode, high } = this;
    if (x < low || x > high) return -Infinity;
    const height = x === mode ? 1 : x < mode ? (x - low) / (mode - low) : (high - x) / (high - mode);
    return Math.log(2 * height) - Math.log(high - low);
  }

  draw(rng: Xoshiro): number {
    // Stein and Keblis's blend of the lesser and the greater of two uniforms, which has no branch to mispredict.
    const u = rng.uniform();
    const v = rng.uniform();
    const apart = Math.abs(u - v);
    return this.low + (this.high - this.low) * ((u + v - apart) / 2) + (this.mode - this.low) * apart;
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
  }
}

export function triangularLaw(params: readonly number[], at: string): Law {
  const [low, peak, high] = params;
  checkLawEnds(low, high, at);
  return new TriangularLaw(low, parameterWithin(peak, low, high, "mode", at), high);
}
