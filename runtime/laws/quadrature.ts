// Points and weights that stand for a law in an integral. A continuous law is integrated over its quantiles by the tanh-sinh
// rule, which takes long tails and infinite densities in its stride.
import type { Law } from "./law.js";
import { massAt, massBetween, pointBetween } from "./masses.js";

export interface Nodes {
  readonly points: number[];
  /** They add up to 1. */
  readonly weights: number[];
  /** Whether each is an atom, and whether it is at the far end of a stretch or of an endless tail. */
  readonly marks: Mark[];
}

interface Mark {
  readonly isAtom: boolean;
  readonly isFringe: boolean;
}

type Add = (x: number, weight: number, mark: Mark) => void;

/** The weighted sum, and whether it has settled. If the farthest points still add much, so would those beyond them. */
export function integralOver({ weights, marks }: Nodes, values: readonly number[]): [total: number, settled: boolean] {
  let [total, size, fringe] = [0, 0, 0];
  values.forEach((value, i) => {
    const term = value * weights[i];
    total += term;
    size += Math.abs(term);
    if (marks[i].isFringe) fringe += Math.abs(term);
  });
  return [total, Number.isFinite(total) && fringe <= Math.max(1e-12, size * 1e-3)];
}

/** About `count` points for each continuous stretch, which leave out 1e-23 of each tail at a `reach` of 3.5, and 1e-101 at 5. */
export function nodesFor(whole: Law, count: number, reach: number): Nodes {
  const [points, weights]: number[][] = [[], []];
  const marks: Mark[] = [];
  let total = 0;
  visit(whole, -Infinity, Infinity, count, (x, weight, mark) => {
    if (!(weight > 0 && Number.isFinite(x))) return;
    points.push(x);
    weights.push(weight);
    marks.push(mark);
    total += weight;
  });
  return { points, marks, weights: weights.map((weight) => weight / total) };

  function visit(law: Law, least: number, most: number, budget: number, add: Add): void {
    const { parts, values } = law;
    const [from, to] = values ? [least, most] : [Math.max(least, law.low), Math.min(most, law.high)];
    if (from > to) return;
    const atoms = values ?? (parts ? undefined : law.atoms?.());
    if (atoms) {
      for (let i = 0; i < atoms.length; i++) {
        const mark = { isAtom: true, isFringe: !values && to === Infinity && i === atoms.length - 1 };
        if (atoms[i] >= from && atoms[i] <= to) add(atoms[i], values ? 1 / values.length : massAt(law, atoms[i]), mark);
      }
    } else if (parts) {
      const each = parts.length > 16 ? Math.max(40, (16 * budget) / parts.length) : budget;
      for (const { law: inner, weight, scale = 1, shift = 0 } of parts) {
        // An end comes back rounded, and must not cut off an atom that it stands on.
        const moves = scale !== 1 || shift !== 0;
        const ends = (moves ? [least, most] : [from, to]).map((end, i) => {
          const onAtom = moves && law.atomNear?.(end) !== undefined;
          return (end + (onAtom ? (i ? 3e-15 : -3e-15) * (Math.abs(end) + Math.abs(shift)) : 0) - shift) / scale;
        });
        visit(inner, Math.min(...ends), Math.max(...ends), each, (x, share, mark) =>
          add(scale * x + shift, share * weight, mark),
        );
      }
    } else {
      const kinks = law.kinks?.filter((x) => x > from && x < to) ?? [];
      const ends = [from, ...kinks, to];
      for (let i = 1; i < ends.length; i++) addStretch(law, ends[i - 1], ends[i], budget, add);
    }
  }

  function addStretch(law: Law, from: number, to: number, budget: number, add: Add): void {
    const [below, above, mass] = [law.cdf(from), law.cdf(to, true), massBetween(law, from, to)];
    const half = Math.ceil(budget / 2);
    const kept: [x: number, weight: number][] = [];
    for (let i = -half; i <= half && mass > 0; i++) {
      const t = (i * reach) / half;
      const odds = Math.exp(Math.PI * Math.sinh(t));
      const [under, over] = [odds / (1 + odds), 1 / (1 + odds)];
      const x = pointBetween(law, below + under * mass, above + over * mass);
      const weight = (Math.PI * Math.cosh(t) * under * over * reach) / half;
      // A point that has only been rounded onto an end may be where the integrand has no value.
      if ((x > from && x < to) || weight > 1e-15) kept.push([Math.min(to, Math.max(from, x)), weight * mass]);
    }
    const edge = Math.ceil(budget / 100);
    kept.forEach(([x, weight], i) =>
      add(x, weight, { isAtom: !law.logDensity, isFringe: i < edge || i >= kept.length - edge }),
    );
  }
}
