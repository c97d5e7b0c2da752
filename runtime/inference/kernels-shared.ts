// What the kernels have in common: their supports, the cold paths that ask a law, and caches of the gamma function.
import type { Family } from "../laws/law.js";
import { logLikelihood } from "../laws/masses.js";
import { digamma, logGamma } from "../laws/special.js";

/** Fails as the family does, if the parameters will not do. It is apart so that its callers stay small enough to inline. */
export function checkByLaw(family: Family, a: number, b: number, c: number, at: string): void {
  family([a, b, c], at);
}

/** The score where a kernel's own formula does not hold. */
export function scoreByLaw(family: Family, x: number, a: number, b: number, c: number, at: string): number {
  const law = family([a, b, c], at);
  return x === x ? logLikelihood(law, x) : NaN;
}

/** The score of an x that is outside the support, or NaN. */
export function scoreOutside(x: number): number {
  return x === x ? -Infinity : NaN;
}

export function setSlopes(slopes: Float64Array, byX: number, byA: number, byB: number, byC: number): void {
  slopes[0] = byX;
  slopes[1] = byA;
  slopes[2] = byB;
  slopes[3] = byC;
}

/** The nearest number to x that is finite and above 0. */
export function positiveDouble(x: number): number {
  return Math.min(Math.max(x, Number.MIN_VALUE), Number.MAX_VALUE);
}

/** The nearest finite number to x. */
export function finiteDouble(x: number): number {
  return Math.min(Math.max(x, -Number.MAX_VALUE), Number.MAX_VALUE);
}

/** The log of a parameter that a loop over observations repeats. V8 does not lift `Math.log` out of such a loop. */
export class RecentLog {
  private argument = NaN;
  private log = NaN;

  of(x: number): number {
    if (x !== this.argument) this.log = Math.log((this.argument = x));
    return this.log;
  }
}

// Pairs of an argument and its result, placed by a hash. One pair would not do, as the forms of a model take turns.
let recentLogGammas: Float64Array | undefined;
let recentDigammas: Float64Array | undefined;

function slotOfShape(x: number): number {
  return (Math.imul((x * 65536) | 0, 0x9e3779b1) >>> 24) << 1;
}

/** For x > 0. */
export function cachedLogGamma(x: number): number {
  const recent = (recentLogGammas ||= new Float64Array(512));
  const slot = slotOfShape(x);
  if (recent[slot] !== x) {
    recent[slot] = x;
    recent[slot + 1] = logGamma(x);
  }
  return recent[slot + 1];
}

/** For x > 0. */
export function cachedDigamma(x: number): number {
  const recent = (recentDigammas ||= new Float64Array(512));
  const slot = slotOfShape(x);
  if (recent[slot] !== x) {
    recent[slot] = x;
    recent[slot + 1] = digamma(x);
  }
  return recent[slot + 1];
}

let logFactorials: Float64Array | undefined;

/** For a whole number below 16,384. */
export function logFactorial(n: number): number {
  const known = (logFactorials ||= new Float64Array(16384));
  if (n > 1 && known[n] === 0) known[n] = logGamma(n + 1);
  return known[n];
}

/** The support of a kernel over all the numbers. */
export abstract class RealKernel {
  readonly kind = "real";
  readonly lowParameter = 0;
  readonly highParameter = 0;

  low(): number {
    return -Infinity;
  }

  high(): number {
    return Infinity;
  }
}

/** That of one over the numbers from 0 up. */
export abstract class PositiveKernel extends RealKernel {
  override low(): number {
    return 0;
  }
}
