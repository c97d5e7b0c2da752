// The laws over whole numbers.
import { invalidArgument } from "../errors.js";
import { betaGap, logBetaKernel, logBetaTail, logGammaKernel, logGammaTail } from "./incomplete.js";
import type { Law } from "./law.js";
import { standardQuantile } from "./normal.js";
import { parameterWithin } from "./parameters.js";
import type { Xoshiro } from "./xoshiro.js";

/** Starts at Cornish and Fisher's estimate, whose `lean` is the third cumulant over the second, and searches outwards. */
function countQuantile(law: Law, lean: number, p: number, upper?: boolean): number {
  // A p that is exactly a step of the cdf must not miss it by a rounding.
  const slack = 1e-13 * Math.min(p, 1 - p);
  const z = upper ? -standardQuantile(p) : standardQuantile(p);
  let k = Math.round(law.mean + z * Math.sqrt(law.variance) + (lean * (z * z - 1)) / 6);
  let short = law.low - 1;
  let enough = law.high;
  k = Math.max(law.low, Math.min(k, enough - 1));
  for (let step = 1; enough - short > 1; step *= 2) {
    const reached = upper ? law.cdf(k, true) <= p + slack : law.cdf(k) >= p - slack;
    if (reached) enough = k;
    else short = k;
    k += reached ? -step : step;
    if (k <= short || k >= enough) k = Math.floor((short + enough) / 2);
  }
  return enough;
}

function countAtoms(law: Law): Float64Array | undefined {
  const first = law.quantile(1e-320);
  const length = law.quantile(1e-320, true) - first + 1;
  return length > 1e6 ? undefined : new Float64Array(length).map((_, i) => first + i);
}

class BernoulliLaw implements Law {
  readonly low: number;
  readonly high: number;
  readonly variance: number;
  readonly mode: number;

  constructor(readonly mean: number) {
    this.low = mean < 1 ? 0 : 1;
    this.high = mean > 0 ? 1 : 0;
    this.variance = mean * (1 - mean);
    this.mode = mean > 0.5 ? 1 : 0;
  }

  cdf(x: number, upper?: boolean): number {
    const above = x < 0 ? 1 : x < 1 ? this.mean : 0;
    return upper ? above : 1 - above;
  }

  quantile(p: number, upper?: boolean): number {
    // A sum, since 1 - 0.9 falls short of 0.1.
    return (upper ? this.mean <= p : this.mean + p <= 1) ? this.low : this.high;
  }

  logMass(x: number): number {
    return x === 1 ? Math.log(this.mean) : x === 0 ? Math.log1p(0 - this.mean) : -Infinity;
  }

  mass(x: number): number {
    return x === 1 ? this.mean : x === 0 ? 1 - this.mean : 0;
  }

  atoms(): number[] {
    return this.low < this.high ? [0, 1] : [this.low];
  }

  draw(rng: Xoshiro): number {
    return +(rng.uniform() < this.mean);
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
  }
}

export function bernoulliLaw(params: readonly number[], at: string): Law {
  return new BernoulliLaw(parameterWithin(params[0], 0, 1, "probability", at));
}

/** Inverts the cdf from 0 up, for a small mean. The mass at k is that at k - 1 times `a / k - b`. */
export function drawSmallCount(rng: Xoshiro, atZero: number, a: number, b: number): number {
  let k = 0;
  // The masses sum to 1 within 1e-14, and a uniform stays further from 1 than that.
  for (let mass = atZero, left = rng.uniform() - mass; left > 0; left -= mass) mass *= a / ++k - b;
  return k;
}

class BinomialLaw implements Law {
  readonly low: number;
  readonly high: number;
  readonly mean: number;
  readonly variance: number;
  readonly mode: number;
  /** What `draw` needs of the mass, once known: with a small mean that at 0, and otherwise the log of the greatest. */
  private anchor = NaN;

  constructor(
    private readonly n: number,
    private readonly p: number,
  ) {
    this.low = p < 1 ? 0 : n;
    this.high = p > 0 ? n : 0;
    this.mean = n * p;
    this.variance = n * p * (1 - p);
    // Of two equal peaks, the lower.
    this.mode = Math.max(Math.ceil((n + 1) * p) - 1, 0);
  }

  cdf(x: number, upper = false): number {
    if (x < this.low || x >= this.high) return x < this.low === upper ? 1 : 0;
    const { n, p } = this;
    const a = Math.floor(x) + 1;
    const b = n + 1 - a;
    return Math.exp(logBetaTail(a, b, Math.log(p), Math.log1p(-p), betaGap(a, b, p), !upper));
  }

  quantile(p: number, upper?: boolean): number {
    return countQuantile(this, 1 - 2 * this.p, p, upper);
  }

  logMass(x: number): number {
    const { n, p, low, high } = this;
    if (!Number.isInteger(x) || x < low || x > high) return -Infinity;
    if (low === high) return 0;
    if (x === 0) return n * Math.log1p(-p);
    if (x === n) return n * Math.log(p);
    return logBetaKernel(x, n - x, Math.log(p), Math.log1p(-p), betaGap(x, n - x, p)) + Math.log(n / x / (n - x));
  }

  atoms(): Float64Array | undefined {
    return countAtoms(this);
  }

  draw(rng: Xoshiro): number {
    const { n } = this;
    // Both methods count the rarer outcome.
    const flipped = this.p > 0.5;
    const p = flipped ? 1 - this.p : this.p;
    if (n * p < 10) {
      const odds = p / (1 - p);
      const k = drawSmallCount(rng, (this.anchor ||= Math.exp(n * Math.log1p(-p))), (n + 1) * odds, odds);
      return flipped ? n - k : k;
    }
    // Hörmann's transformed rejection, BTRS.
    const deviation = Math.sqrt(this.variance);
    const b = 1.15 + 2.53 * deviation;
    const a = -0.0873 + 0.0248 * b + 0.01 * p;
    for (;;) {
      const u = rng.uniform() - 0.5;
      const v = rng.uniform();
      const edge = 0.5 - Math.abs(u);
      const rare = Math.floor(((2 * a) / edge + b) * u + n * p + 0.5);
      const k = flipped ? n - rare : rare;
      if (edge >= 0.07 && v <= 0.92 - 4.2 / b) return k;
      const height = (v * (2.83 + 5.1 / b) * deviation) / (a / (edge * edge) + b);
      if (Math.log(height) <= this.logMass(k) - (this.anchor ||= this.logMass(this.mode))) return k;
    }
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
  }
}

export function binomialLaw(params: readonly number[], at: string): Law {
  const n = parameterWithin(params[0], 0, 1e15, "number of trials", at);
  if (!Number.isInteger(n)) throw invalidArgument(n, "a whole number of trials", at);
  return new BinomialLaw(n, parameterWithin(params[1], 0, 1, "probability", at));
}

class PoissonLaw implements Law {
  readonly low = 0;
  readonly high: number;
  readonly variance: number;
  readonly mode: number;
  /** The mass at 0, once `draw` has needed it. */
  private atZero = NaN;

  constructor(readonly mean: number) {
    this.high = mean > 0 ? Infinity : 0;
    this.variance = mean;
    // Of two equal peaks, the lower.
    this.mode = Math.max(Math.ceil(mean) - 1, 0);
  }

  cdf(x: number, upper = false): number {
    // No rate that is allowed has any mass left by 2e15.
    if (x < 0 || x >= Math.min(this.high, 2e15)) return x < 0 === upper ? 1 : 0;
    const a = Math.floor(x) + 1;
    return Math.exp(logGammaTail(a, Math.log(this.mean), a - this.mean, !upper));
  }

  quantile(p: number, upper?: boolean): number {
    return countQuantile(this, 1, p, upper);
  }

  logMass(x: number): number {
    if (!Number.isInteger(x) || x < 0 || x > this.high) return -Infinity;
    return x === 0 ? 0 - this.mean : logGammaKernel(x, Math.log(this.mean), x - this.mean) - Math.log(x);
  }

  atoms(): Float64Array | undefined {
    return countAtoms(this);
  }

  draw(rng: Xoshiro): number {
    const rate = this.mean;
    if (rate < 10) return drawSmallCount(rng, (this.atZero ||= Math.exp(-rate)), rate, 0);
    // Hörmann's transformed rejection, PTRS.
    const b = 0.931 + 2.53 * Math.sqrt(rate);
    const a = -0.059 + 0.02483 * b;
    for (;;) {
      const u = rng.uniform() - 0.5;
      const v = rng.uniform();
      const edge = 0.5 - Math.abs(u);
      const k = Math.floor(((2 * a) / edge + b) * u + rate + 0.43);
      if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return k;
      const height = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b);
      if (Math.log(height) <= this.logMass(k)) return k;
    }
  }

  fill(out: Float64Array, rng: Xoshiro): void {
    for (let i = 0; i < out.length; i++) out[i] = this.draw(rng);
  }
}

export function poissonLaw(params: readonly number[], at: string): Law {
  return new PoissonLaw(parameterWithin(params[0], 0, 1e15, "rate", at));
}
