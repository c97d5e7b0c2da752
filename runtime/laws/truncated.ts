import { invertSteps } from "./inverse.js";
import type { Law } from "./law.js";
import { isMixture, massAt, massBelow, massBetween, pointBetween } from "./masses.js";
import { integralOver, nodesFor } from "./quadrature.js";

/** The law given that its value is from `from` to `to`, both included. Undefined if that never happens. */
export function truncatedLaw(law: Law, from: number, to: number): Law | undefined {
  const [least, most] = [from, to].map((end) => law.atomNear?.(end) ?? end);
  const first = massAt(law, least);
  const total = first + massBetween(law, least, most);
  if (!(total > 1e-300)) return undefined;
  const [below, above] = [massBelow(law, least), law.cdf(most, true)];
  const isInside = (x: number): boolean => x >= least && x <= most;
  const atomNear = (x: number): number | undefined => law.atomNear?.(x);
  const within = (of: (x: number) => number | undefined) => (x: number) =>
    isInside(atomNear(x) ?? x) ? (of(x) as number) - Math.log(total) : -Infinity;
  const cdf = (given: number, upper?: boolean): number => {
    const x = atomNear(given) ?? given;
    if (x < least || x >= most) return +(x < least === !!upper);
    return Math.min(1, (upper ? massBetween(law, x, most) : first + massBetween(law, least, x)) / total);
  };
  const logMass = law.logMass && within((x) => law.logMass?.(x));
  const bounds = { cdf, logMass, atomNear, low: Math.max(least, law.low), high: Math.min(most, law.high) };
  const quantile = (p: number, upper = false): number => {
    if (law.logMass || isMixture(law)) return invertSteps(bounds, p, upper);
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
    cost: 3 * (law.cost ?? 1),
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
    logMass,
    atomNear,
  };
  return cut;
}

function truncatedMoments(cut: Law, whole: Law): [mean: number, variance: number] {
  const nodes = nodesFor(cut, 400, 5);
  const { points } = nodes;
  // A tail that was too heavy for a moment still is, unless it has been cut off.
  const diverges = (known: number, values: number[]) =>
    !Number.isFinite(known) && cut.high - cut.low === Infinity && !integralOver(nodes, values)[1];
  const [rising, falling] = [1, -1].map((sign) =>
    diverges(
      whole.mean,
      points.map((x) => Math.max(0, sign * x)),
    )
      ? sign * Infinity
      : 0,
  );
  const mean = integralOver(nodes, points)[0] + rising + falling;
  const squares = points.map((x) => (x - mean) ** 2);
  return [mean, diverges(whole.variance, squares) ? Infinity : integralOver(nodes, squares)[0]];
}
