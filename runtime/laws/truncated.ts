import { invertCdf } from "./inverse.js";
import type { Law } from "./law.js";
import { massAt, massBetween, pointBetween } from "./masses.js";
import { nodesFor } from "./quadrature.js";

/** The law given that its value is from `least` to `most`, both included. Undefined if that never happens. */
export function truncatedLaw(law: Law, least: number, most: number): Law | undefined {
  const first = massAt(law, least);
  const total = first + massBetween(law, least, most);
  if (!(total > 1e-300)) return undefined;
  const [below, above] = [Math.max(0, law.cdf(least) - first), law.cdf(most, true)];
  const isInside = (x: number): boolean => x >= least && x <= most;
  const within = (of: (x: number) => number | undefined) => (x: number) =>
    isInside(x) ? (of(x) as number) - Math.log(total) : -Infinity;
  const cdf = (x: number, upper?: boolean): number => {
    if (x < least || x >= most) return +(x < least === !!upper);
    return Math.min(1, (upper ? massBetween(law, x, most) : first + massBetween(law, least, x)) / total);
  };
  const bounds = { cdf, low: Math.max(least, law.low), high: Math.min(most, law.high) };
  const quantile = (p: number, upper = false): number => {
    if (law.logMass) return invertCdf(bounds, p, upper);
    const [under, over] = upper ? [1 - p, p] : [p, 1 - p];
    return Math.min(most, Math.max(least, pointBetween(law, below + under * total, above + over * total)));
  };

  let known: [mean: number, variance: number] | undefined;
  const cut: Law = {
    // A bound may fall between two atoms.
    low: law.logMass && least > law.low ? quantile(1e-300) : bounds.low,
    high: law.logMass && most < law.high ? quantile(1e-300, true) : bounds.high,
    get mean() {
      return (known ??= truncatedMoments(cut, law))[0];
    },
    get variance() {
      return (known ??= truncatedMoments(cut, law))[1];
    },
    parts: [{ law, weight: 1 / total }],
    cdf,
    quantile,
    draw(rng) {
      for (let tries = total > 0.1 ? 100 : 0; tries > 0; tries--) {
        const x = law.draw(rng);
        if (isInside(x)) return x;
      }
      return quantile(rng.uniform());
    },
    logDensity: law.logDensity && within((x) => law.logDensity?.(x)),
    logMass: law.logMass && within((x) => law.logMass?.(x)),
  };
  return cut;
}

function truncatedMoments(cut: Law, whole: Law): [mean: number, variance: number] {
  const { points, weights } = nodesFor(cut, 400, 5);
  const mean = points.reduce((total, x, i) => total + weights[i] * x, 0);
  const variance = points.reduce((total, x, i) => total + weights[i] * (x - mean) ** 2, 0);
  // A tail that is too heavy for a moment still is, if it has not been cut off. No sum of nodes would show that.
  const tails = (cut.high === Infinity ? Infinity : 0) + (cut.low === -Infinity ? -Infinity : 0);
  if (tails === 0) return [mean, variance];
  return [Number.isFinite(whole.mean) ? mean : tails, Number.isFinite(whole.variance) ? variance : Infinity];
}
