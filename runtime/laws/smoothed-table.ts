import { densityAround } from "./empirical.js";
import { kernelLaw, usualBandwidth } from "./kernel-density.js";
import type { Law } from "./law.js";
import { atomsIn, massAt } from "./masses.js";
import { PooledLaw } from "./pooled.js";

/** A chain that stays put, or a heavy weight, piles mass on a value too. But that is a random one, with all its digits. */
function isSpike(x: number, mass: number): boolean {
  return mass >= 0.2 || (mass >= 0.01 && +x.toPrecision(12) === x);
}

function tableDensity(sorted: Float64Array, masses: Float64Array, at: string): (x: number) => number {
  const total = masses.reduce((a, b) => a + b);
  const effective = 1 / masses.reduce((sum, mass) => sum + (mass / total) ** 2, 0);
  const plain = new PooledLaw(sorted, masses, total);
  const marks = [0.05, 0.5, 0.95].map((p) => plain.quantile(p));
  return densityAround(sorted, marks, (centres) => {
    const width = usualBandwidth(centres === sorted ? plain : new PooledLaw(centres, masses, total), effective);
    return kernelLaw(centres, (i) => masses[i], width || 1, at);
  });
}

/**
 * What a table of `count` weighted samples seems to come from. It is discrete if its values are whole numbers, or few. Otherwise
 * only spikes keep their mass, and a kernel estimate gives the density of the rest.
 */
export function smoothedTable(law: Law, count: number, at: string): Law {
  const atoms = new Float64Array(atomsIn(law) ?? []);
  if (atoms.length <= 2 * Math.sqrt(count) || atoms.every((x) => Number.isInteger(x) && Math.abs(x) < 1e15)) return law;
  const all = atoms.map((x) => massAt(law, x));
  const spikes = new Map<number, number>();
  atoms.forEach((x, i) => isSpike(x, all[i]) && spikes.set(x, all[i]));
  const isSmooth = (_: number, i: number): boolean => all[i] > 0 && !spikes.has(atoms[i]);
  if (!atoms.some(isSmooth)) return law;
  const mass = (x: number): number => spikes.get(x) ?? 0;
  const { low, high, mean, variance } = law;
  return {
    low,
    high,
    mean,
    variance,
    values: law.values ?? new Float64Array(1000).map((_, i) => law.quantile((i + 0.5) / 1000)),
    cdf: (x, upper) => law.cdf(x, upper),
    quantile: (p, upper) => law.quantile(p, upper),
    draw: (rng) => law.draw(rng),
    mass,
    logMass: (x) => Math.log(mass(x)),
    atoms: () => [...spikes.keys()],
    logDensity: tableDensity(atoms.filter(isSmooth), all.filter(isSmooth), at),
  };
}
