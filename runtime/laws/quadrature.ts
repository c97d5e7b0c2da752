// Points and weights that stand for a law in an integral. A continuous law is integrated over its quantiles by the tanh-sinh
// rule, which takes long tails and infinite densities in its stride.
import type { Law } from "./law.js";
import { massAt, massBetween, pointBetween } from "./masses.js";

export interface Nodes {
  readonly points: number[];
  /** They add up to 1. */
  readonly weights: number[];
}

/** About `count` points for each continuous stretch, which leave out 1e-23 of each tail at a `reach` of 3.5, and 1e-101 at 5. */
export function nodesFor(whole: Law, count: number, reach: number): Nodes {
  const [points, weights]: number[][] = [[], []];
  let total = 0;
  visit(whole, -Infinity, Infinity, count, (x, weight) => {
    if (!(weight > 0 && Number.isFinite(x))) return;
    points.push(x);
    weights.push(weight);
    total += weight;
  });
  return { points, weights: weights.map((weight) => weight / total) };

  function visit(
    law: Law,
    least: number,
    most: number,
    budget: number,
    add: (x: number, weight: number) => void,
  ): void {
    const { parts, values } = law;
    const [from, to] = values ? [least, most] : [Math.max(least, law.low), Math.min(most, law.high)];
    if (from > to) return;
    const atoms = values ?? (parts ? undefined : law.atoms?.());
    if (atoms) {
      for (let i = 0; i < atoms.length; i++) {
        if (atoms[i] >= from && atoms[i] <= to) add(atoms[i], values ? 1 / values.length : massAt(law, atoms[i]));
      }
    } else if (parts) {
      const each = parts.length > 16 ? Math.max(40, (16 * budget) / parts.length) : budget;
      for (const { law: inner, weight, scale = 1, shift = 0 } of parts) {
        // The law's own ends would come back rounded, and might cut off an atom.
        const ends = (scale === 1 && shift === 0 ? [from, to] : [least, most]).map((end) => (end - shift) / scale);
        visit(inner, Math.min(...ends), Math.max(...ends), each, (x, share) => add(scale * x + shift, share * weight));
      }
    } else {
      const kinks = law.kinks?.filter((x) => x > from && x < to) ?? [];
      const ends = [from, ...kinks, to];
      for (let i = 1; i < ends.length; i++) addStretch(law, ends[i - 1], ends[i], budget, add);
    }
  }

  function addStretch(
    law: Law,
    from: number,
    to: number,
    budget: number,
    add: (x: number, weight: number) => void,
  ): void {
    const [below, above, mass] = [law.cdf(from), law.cdf(to, true), massBetween(law, from, to)];
    const half = Math.ceil(budget / 2);
    for (let i = -half; i <= half && mass > 0; i++) {
      const t = (i * reach) / half;
      const odds = Math.exp(Math.PI * Math.sinh(t));
      const [under, over] = [odds / (1 + odds), 1 / (1 + odds)];
      const x = pointBetween(law, below + under * mass, above + over * mass);
      const weight = (Math.PI * Math.cosh(t) * under * over * reach) / half;
      // A point that has only been rounded onto an end may be where the integrand has no value.
      if ((x > from && x < to) || weight > 1e-15) add(Math.min(to, Math.max(from, x)), weight * mass);
    }
  }
}
