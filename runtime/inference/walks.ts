// Random walks between `low` and `high`: on the logit scale if both are finite, and on the log scale if one is.
import type { Kernel } from "./kernel.js";

/** How far `x` moves for a small step on the walk's scale, which is the Jacobian. At least one end is finite. */
export function walkScale(x: number, low: number, high: number): number {
  return 1 / (1 / (x - low) + 1 / (high - x));
}

/** It adds to `x`, and so loses no digits to ends that are far away. */
export function walkBetween(x: number, step: number, low: number, high: number): number {
  const growth = Math.expm1(step);
  return x + growth / (1 / (x - low) + (1 + growth) / (high - x));
}

/** The last few doubles before an end stand for all the mass that rounds to them, so only draws may enter or leave them. */
export function isClearOfEnds(x: number, scale: number): boolean {
  return scale > 1e-300 && scale > Math.abs(x) * 4e-15;
}

/** For a real `x` whose score is not finite. A draw can round to an end of its support, and is then scored just inside it. */
export function scoreAtEnd(kernel: Kernel, x: number, a: number, b: number, c: number, at: string): number {
  const inward = x === kernel.low(a, b, c) ? 1 : x === kernel.high(a, b, c) ? -1 : 0;
  return kernel.score(x + inward * Math.max(Math.abs(x) * Number.EPSILON, 1e-307), a, b, c, at);
}
