import type { Law } from "./law.js";
import { countUpTo } from "./ranks.js";
import { chooserOf } from "./weights.js";

/** A table of values, which may repeat, and their shares, which add up to 1. */
export function finiteLaw(listed: ArrayLike<number>, shares: ArrayLike<number>): Law {
  const masses = new Map<number, number>();
  for (let i = 0; i < listed.length; i++)
    if (shares[i] > 0) masses.set(listed[i], (masses.get(listed[i]) ?? 0) + shares[i]);
  const atoms = Float64Array.from(masses.keys()).sort();
  return risingTableLaw(
    atoms,
    Array.from(atoms, (x) => masses.get(x) as number),
  );
}

/** Distinct values in rising order, and their shares, which are above 0 and add up to 1. */
export function risingTableLaw(atoms: Float64Array, weights: number[]): Law {
  const last = atoms.length - 1;
  // What lies before each atom, and from it on. Each tail is summed from its own end, to keep its digits.
  const [before, onward] = [new Float64Array(last + 2), new Float64Array(last + 2)];
  for (let i = 0; i <= last; i++) {
    before[i + 1] = before[i] + weights[i];
    onward[last - i] = onward[last - i + 1] + weights[last - i];
  }
  before[last + 1] = onward[0] = 1;
  const mean = last === 0 ? atoms[0] : weights.reduce((total, weight, i) => total + weight * atoms[i], 0);
  let falling: Float64Array | undefined;
  const choose = chooserOf(weights);
  const mass = (x: number): number => {
    const place = countUpTo(atoms, x) - 1;
    return place >= 0 && atoms[place] === x ? Math.min(1, weights[place]) : 0;
  };
  return {
    low: atoms[0],
    high: atoms[last],
    mean,
    variance: weights.reduce((total, weight, i) => total + weight * (atoms[i] - mean) ** 2, 0),
    cdf: (x, upper) => Math.min(1, (upper ? onward : before)[countUpTo(atoms, x)]),
    // Sums such as 0.7 + 0.1 fall just short of the p that is meant.
    quantile(p, upper) {
      const slack = 1e-13 * Math.min(p, 1 - p) + 2e-16 * p;
      const index = upper
        ? last + 1 - countUpTo((falling ??= onward.slice().reverse()), p + slack)
        : countUpTo(before, p - slack) - 1;
      return atoms[Math.max(0, Math.min(last, index))];
    },
    draw: (rng) => atoms[choose(rng.uniform())],
    logMass: (x) => Math.log(mass(x)),
    mass,
    atoms: () => atoms,
  };
}
