// The kernels that are made of gamma variates. Above a shape of 10,000 their plain formulas would lose digits to cancellation.
import { betaGap, logBetaKernel, logGammaKernel } from "../laws/incomplete.js";
import { betaLaw, drawLargeGamma, drawLogGamma, fromLogit, gammaLaw, studentLaw } from "../laws/shapes.js";
import { logGammaRise, softPlus } from "../laws/special.js";
import type { Xoshiro } from "../laws/xoshiro.js";
import type { SmoothKernel } from "./kernel.js";
import {
  cachedDigamma,
  cachedLogGamma,
  checkByLaw,
  finiteDouble,
  positiveDouble,
  PositiveKernel,
  RealKernel,
  scoreByLaw,
  setSlopes,
} from "./kernels-shared.js";

/** With a small shape, much of the mass is too near an end for a double to tell them apart. The log or logit still can. */
export interface SteepKernel extends SmoothKernel {
  /** Like `slope`, for the density of u, which is the log of the value or, if that has two ends, its logit. */
  slopeUnbounded(slopes: Float64Array, u: number, a: number, b: number, at: string): number;
}

function isLawfulShape(shape: number): boolean {
  return shape >= 1e-100 && shape <= 1e15;
}

class GammaKernel extends PositiveKernel implements SteepKernel {
  score(x: number, a: number, b: number, _c: number, at: string): number {
    if (!(a >= 1e-100 && a <= 1e4 && b > 0 && b < Infinity && x < Infinity) || x === 0)
      return scoreByLaw(gammaLaw, x, a, b, 0, at);
    return x < 0 ? -Infinity : (a - 1) * Math.log(x) - x / b - a * Math.log(b) - cachedLogGamma(a);
  }

  slope(slopes: Float64Array, x: number, a: number, b: number, _c: number, at: string): number {
    const score = this.score(x, a, b, 0, at);
    setSlopes(
      slopes,
      (a === 1 ? 0 : (a - 1) / x) - 1 / b,
      Math.log(x) - Math.log(b) - cachedDigamma(a),
      (x / b - a) / b,
      0,
    );
    return score;
  }

  slopeUnbounded(slopes: Float64Array, u: number, a: number, b: number, at: string): number {
    if (!(isLawfulShape(a) && b > 0 && b < Infinity)) checkByLaw(gammaLaw, a, b, 0, at);
    const score = logOfGammaKernel().slope(slopes, u - Math.log(b), a, 0, 0, at);
    slopes[2] = -slopes[0] / b;
    return score;
  }

  draw(rng: Xoshiro, a: number, b: number, _c: number, at: string): number {
    if (!(isLawfulShape(a) && b > 0 && b < Infinity)) checkByLaw(gammaLaw, a, b, 0, at);
    return positiveDouble(a >= 1 ? drawLargeGamma(rng, a) * b : Math.exp(drawLogGamma(rng, a) + Math.log(b)));
  }
}

let soleGammaKernel: GammaKernel | undefined;

export function gammaKernel(): SmoothKernel {
  return (soleGammaKernel ||= new GammaKernel());
}

/** The log of a Gamma(a, 1) variate. */
class LogOfGammaKernel extends RealKernel implements SmoothKernel {
  score(x: number, a: number, _b: number, _c: number, at: string): number {
    if (!isLawfulShape(a)) checkByLaw(gammaLaw, a, 1, 0, at);
    const variate = Math.exp(x);
    if (variate === Infinity || x === -Infinity) return -Infinity;
    return a <= 1e4 ? a * x - variate - cachedLogGamma(a) : logGammaKernel(a, x, a - variate);
  }

  slope(slopes: Float64Array, x: number, a: number, _b: number, _c: number, at: string): number {
    const score = this.score(x, a, 0, 0, at);
    setSlopes(slopes, a - Math.exp(x), x - cachedDigamma(a), 0, 0);
    return score;
  }

  draw(rng: Xoshiro, a: number, _b: number, _c: number, at: string): number {
    if (!isLawfulShape(a)) checkByLaw(gammaLaw, a, 1, 0, at);
    return drawLogGamma(rng, a);
  }
}

let soleLogOfGammaKernel: LogOfGammaKernel | undefined;

export function logOfGammaKernel(): SmoothKernel {
  return (soleLogOfGammaKernel ||= new LogOfGammaKernel());
}

class BetaKernel implements SteepKernel {
  readonly kind = "real";
  readonly lowParameter = 0;
  readonly highParameter = 0;

  low(): number {
    return 0;
  }

  high(): number {
    return 1;
  }

  score(x: number, a: number, b: number, _c: number, at: string): number {
    if (!(isLawfulShape(a) && isLawfulShape(b))) checkByLaw(betaLaw, a, b, 0, at);
    if (!(x > 0 && x < 1)) return x < 0 || x > 1 ? -Infinity : scoreByLaw(betaLaw, x, a, b, 0, at);
    const logX = Math.log(x);
    const logY = Math.log1p(-x);
    if (a + b > 1e4) return logBetaKernel(a, b, logX, logY, betaGap(a, b, x)) - logX - logY;
    return (a - 1) * logX + (b - 1) * logY + (cachedLogGamma(a + b) - cachedLogGamma(a) - cachedLogGamma(b));
  }

  slope(slopes: Float64Array, x: number, a: number, b: number, _c: number, at: string): number {
    const score = this.score(x, a, b, 0, at);
    const both = cachedDigamma(a + b);
    const byX = (a === 1 ? 0 : (a - 1) / x) - (b === 1 ? 0 : (b - 1) / (1 - x));
    setSlopes(slopes, byX, Math.log(x) + both - cachedDigamma(a), Math.log1p(-x) + both - cachedDigamma(b), 0);
    return score;
  }

  slopeUnbounded(slopes: Float64Array, u: number, a: number, b: number, at: string): number {
    if (!(isLawfulShape(a) && isLawfulShape(b))) checkByLaw(betaLaw, a, b, 0, at);
    const logX = -softPlus(-u);
    const logY = -softPlus(u);
    const gap = a * Math.exp(logY) - b * Math.exp(logX);
    const both = cachedDigamma(a + b);
    setSlopes(slopes, gap, logX + both - cachedDigamma(a), logY + both - cachedDigamma(b), 0);
    if (a + b > 1e4) return logBetaKernel(a, b, logX, logY, gap);
    return a * logX + b * logY + (cachedLogGamma(a + b) - cachedLogGamma(a) - cachedLogGamma(b));
  }

  draw(rng: Xoshiro, a: number, b: number, _c: number, at: string): number {
    if (!(isLawfulShape(a) && isLawfulShape(b))) checkByLaw(betaLaw, a, b, 0, at);
    let x: number;
    if (a < 1 || b < 1) x = fromLogit(drawLogGamma(rng, a) - drawLogGamma(rng, b));
    else {
      x = drawLargeGamma(rng, a);
      x /= x + drawLargeGamma(rng, b);
    }
    return Math.min(Math.max(x, Number.MIN_VALUE), 1 - Number.EPSILON / 2);
  }
}

let soleBetaKernel: BetaKernel | undefined;

export function betaKernel(): SmoothKernel {
  return (soleBetaKernel ||= new BetaKernel());
}

class StudentKernel extends RealKernel implements SmoothKernel {
  // The last number of degrees of freedom, and the log density at 0 for it.
  private freedom = NaN;
  private logPeak = NaN;

  private fit(a: number, at: string): void {
    if (!isLawfulShape(a)) checkByLaw(studentLaw, a, 0, 0, at);
    const rise = a <= 1e4 ? cachedLogGamma(a / 2 + 0.5) - cachedLogGamma(a / 2) : logGammaRise(a / 2, 0.5);
    this.freedom = a;
    this.logPeak = rise - Math.log(Math.PI * a) / 2;
  }

  score(x: number, a: number, _b: number, _c: number, at: string): number {
    if (a !== this.freedom) this.fit(a, at);
    const odds = (x * x) / a;
    return odds < Infinity ? this.logPeak - ((a + 1) / 2) * Math.log1p(odds) : scoreByLaw(studentLaw, x, a, 0, 0, at);
  }

  slope(slopes: Float64Array, x: number, a: number, _b: number, _c: number, at: string): number {
    const score = this.score(x, a, 0, 0, at);
    const byX = -((a + 1) * x) / (a + x * x);
    const byPeak = cachedDigamma(a / 2 + 0.5) - cachedDigamma(a / 2) - 1 / a;
    setSlopes(slopes, byX, (byPeak - (x * byX) / a) / 2 + (score - this.logPeak) / (a + 1), 0, 0);
    return score;
  }

  draw(rng: Xoshiro, a: number, _b: number, _c: number, at: string): number {
    if (!isLawfulShape(a)) checkByLaw(studentLaw, a, 0, 0, at);
    const half = a / 2;
    if (half >= 1) return rng.normal() * Math.sqrt(half / drawLargeGamma(rng, half));
    return finiteDouble(rng.normal() * Math.exp((Math.log(half) - drawLogGamma(rng, half)) / 2));
  }
}

let soleStudentKernel: StudentKernel | undefined;

export function studentKernel(): SmoothKernel {
  return (soleStudentKernel ||= new StudentKernel());
}
