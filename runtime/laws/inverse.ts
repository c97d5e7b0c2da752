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
