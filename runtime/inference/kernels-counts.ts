// The kernels over whole numbers. Beyond the table of factorials they use the laws' forms, which do not cancel.
import { binomialLaw, drawSmallCount, poissonLaw } from "../laws/counts.js";
import { betaGap, logBetaKernel, logGammaKernel } from "../laws/incomplete.js";
import type { Family, Law } from "../laws/law.js";
import type { Xoshiro } from "../laws/xoshiro.js";
import type { SmoothKernel } from "./kernel.js";
import { checkByLaw, logFactorial, RecentLog, scoreOutside, setSlopes } from "./kernels-shared.js";

/** The law for the last parameters, for the work that is too long to repeat here. */
class RecentCountLaw {
  private a = NaN;
  private b = NaN;
  private law: Law | undefined = undefined;
  private atoms: ArrayLike<number> | undefined = undefined;

  constructor(private readonly family: Family) {}

  lawFor(a: number, b: number, at: string): Law {
    if (!this.law || a !== this.a || b !== this.b) {
      this.law = this.family([a, b], at);
      this.atoms = undefined;
      this.a = a;
      this.b = b;
    }
    return this.law;
  }

  atomsFor(a: number, b: number, at: string): ArrayLike<number> | undefined {
    const law = this.lawFor(a, b, at);
    return (this.atoms ||= law.atoms?.());
  }
}

class BinomialKernel implements SmoothKernel {
  readonly kind = "count";
  readonly lowParameter = 0;
  readonly highParameter = 1;
  private readonly recent = new RecentCountLaw(binomialLaw);

  low(): number {
    return 0;
  }

  high(a: number): number {
    return a;
  }

  private check(a: number, b: number, at: string): void {
    if (!(a >= 0 && a <= 1e15 && Math.floor(a) === a && b >= 0 && b <= 1)) checkByLaw(binomialLaw, a, b, 0, at);
  }

  score(x: number, a: number, b: number, _c: number, at: string): number {
    this.check(a, b, at);
    if (!(x >= 0 && x <= a && Math.floor(x) === x)) return scoreOutside(x);
    if (x === 0) return a === 0 ? 0 : a * Math.log1p(0 - b);
    if (x === a) return a * Math.log(b);
    if (b === 0 || b === 1) return -Infinity;
    const rest = a - x;
    const logP = Math.log(b);
    const logQ = Math.log1p(-b);
    if (a < 16384) return x * logP + rest * logQ + (logFactorial(a) - logFactorial(x) - logFactorial(rest));
    return logBetaKernel(x, rest, logP, logQ, betaGap(x, rest, b)) + Math.log(a / x / rest);
  }

  slope(slopes: Float64Array, x: number, a: number, b: number, _c: number, at: string): number {
    setSlopes(slopes, 0, 0, (x > 0 ? x / b : 0) - (x < a ? (a - x) / (1 - b) : 0), 0);
    return this.score(x, a, b, 0, at);
  }

  draw(rng: Xoshiro, a: number, b: number, _c: number, at: string): number {
    this.check(a, b, at);
    const rarer = Math.min(b, 1 - b);
    if (a * rarer >= 10) return this.recent.lawFor(a, b, at).draw(rng);
    const odds = rarer / (1 - rarer);
    const count = drawSmallCount(rng, Math.exp(a * Math.log1p(-rarer)), (a + 1) * odds, odds);
    return b > 0.5 ? a - count : count;
  }

  values(a: number, b: number, _c: number, at: string): ArrayLike<number> | undefined {
    if (!(a <= 100)) return this.recent.atomsFor(a, b, at);
    this.check(a, b, at);
    const all = [];
    for (let count = 0; count <= a; count++) all.push(count);
    return all;
  }
}

let soleBinomialKernel: BinomialKernel | undefined;

export function binomialKernel(): SmoothKernel {
  return (soleBinomialKernel ||= new BinomialKernel());
}

class PoissonKernel implements SmoothKernel {
  readonly kind = "count";
  readonly lowParameter = 0;
  readonly highParameter = 0;
  private readonly recentLog = new RecentLog();
  private readonly recent = new RecentCountLaw(poissonLaw);

  low(): number {
    return 0;
  }

  high(): number {
    return Infinity;
  }

  score(x: number, a: number, _b: number, _c: number, at: string): number {
    if (!(a >= 0 && a <= 1e15)) checkByLaw(poissonLaw, a, 0, 0, at);
    if (x === 0) return 0 - a;
    if (!(x > 0 && Number.isInteger(x) && a > 0)) return scoreOutside(x);
    return x < 16384
      ? x * this.recentLog.of(a) - a - logFactorial(x)
      : logGammaKernel(x, this.recentLog.of(a), x - a) - Math.log(x);
  }

  slope(slopes: Float64Array, x: number, a: number, _b: number, _c: number, at: string): number {
    setSlopes(slopes, 0, x > 0 ? x / a - 1 : -1, 0, 0);
    return this.score(x, a, 0, 0, at);
  }

  draw(rng: Xoshiro, a: number, _b: number, _c: number, at: string): number {
    return a >= 0 && a < 10 ? drawSmallCount(rng, Math.exp(-a), a, 0) : this.recent.lawFor(a, 0, at).draw(rng);
  }

  /** All but a tail that holds under 1e-320. */
  values(a: number, _b: number, _c: number, at: string): ArrayLike<number> | undefined {
    return this.recent.atomsFor(a, 0, at);
  }
}

let solePoissonKernel: PoissonKernel | undefined;

export function poissonKernel(): SmoothKernel {
  return (solePoissonKernel ||= new PoissonKernel());
}
