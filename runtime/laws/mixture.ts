import { invertSteps } from "./inverse.js";
import type { Law, Part } from "./law.js";
import { chooserOf } from "./weights.js";

/** The shares add up to 1. Undefined if a part has no law, or the parts are nested too deeply. */
export function mixtureLaw(given: readonly (Law | undefined)[], shares: readonly number[]): Law | undefined {
  const cost = given.reduce((total, law) => total + 2 * (law ? (law.cost ?? 1) : NaN), 0);
  if (!(cost < 5000 + 32 * given.length)) return undefined;
  const laws = given as readonly Law[];
  const parts: Part[] = laws.map((law, i) => ({ law, weight: shares[i] })).filter(({ weight }) => weight > 0);
  const weighed = (of: (law: Law) => number): number =>
    parts.reduce((total, { law, weight }) => total + weight * of(law), 0);
  const extreme = (pick: (a: number, b: number) => number, of: (law: Law) => number): number =>
    parts.map(({ law }) => of(law)).reduce((a, b) => pick(a, b));
  const inLogs = (method: "logDensity" | "logMass") => {
    if (!parts.some(({ law }) => !!law[method])) return undefined;
    return (x: number): number => {
      const of = (law: Law): number => law[method]?.(x) ?? -Infinity;
      const top = extreme(Math.max, of);
      return Number.isFinite(top) ? top + Math.log(weighed((law) => Math.exp(of(law) - top))) : top;
    };
  };
  const choose = chooserOf(shares);
  const mean = weighed((law) => law.mean);
  const mixed: Law = {
    low: extreme(Math.min, (law) => law.low),
    high: extreme(Math.max, (law) => law.high),
    mean,
    variance: weighed((law) => law.variance + (law.mean - mean) ** 2),
    parts,
    cost,
    cdf: (x, upper) =>
      Math.min(
        1,
        weighed((law) => law.cdf(x, upper)),
      ),
    quantile: (p, upper) => invertSteps(mixed, p, upper),
    draw: (rng) => laws[choose(rng.uniform())].draw(rng),
    logDensity: inLogs("logDensity"),
    logMass: inLogs("logMass"),
    atomNear: (x) => parts.map(({ law }) => law.atomNear?.(x)).find((atom) => atom !== undefined),
  };
  return mixed;
}
