import type { Law } from "./law.js";

/** `Law.quantile` from the cdf alone. It bisects until two neighbouring doubles are left, which takes about 65 steps. */
export function invertCdf(law: Pick<Law, "cdf" | "low" | "high">, p: number, upper?: boolean): number {
  const reached = (x: number) => (upper ? law.cdf(x, upper) <= p : law.cdf(x) >= p);
  const root = (x: number) => Math.sqrt(Math.min(Math.abs(x), Number.MAX_VALUE) || Number.MIN_VALUE);
  let { low, high } = law;
  if (reached(low)) return low;
  for (;;) {
    // The geometric mean halves the doubles that are left, whatever their size. It is too coarse for the last few.
    let x = low < 0 && high > 0 ? 0 : Math.sign(low + high) * root(low) * root(high);
    if (!(x > low && x < high)) x = low + (high - low) / 2;
    if (!(x > low && x < high)) return low > -Infinity ? high : low;
    if (reached(x)) high = x;
    else low = x;
  }
}

/** `invertCdf` for a law that may have atoms. A p such as 0.7 + 0.1 must not miss its step, nor the answer its atom, by a rounding. */
export function invertSteps(
  law: Pick<Law, "cdf" | "low" | "high" | "logMass" | "atomNear">,
  p: number,
  upper?: boolean,
): number {
  const slack = law.logMass ? 1e-13 * Math.min(p, 1 - p) + 2e-16 * p : 0;
  const x = invertCdf(law, upper ? p + slack : p - slack, upper);
  return law.atomNear?.(x) ?? x;
}
