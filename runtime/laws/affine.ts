import type { Law } from "./law.js";
import { atomsIn, massAt } from "./masses.js";
import { nearestIndex } from "./ranks.js";

/** The law of `scale * X + shift`, for a scale other than 0. */
export function affineLaw(law: Law, scale: number, shift: number): Law {
  if (scale === 1 && shift === 0) return law;
  const flips = scale < 0;
  const forth = (x: number): number => scale * x + shift;
  let atoms: ArrayLike<number> | undefined;
  // Rounding must not lose an atom: 3 tenths are 0.3, by whichever steps they were worked out.
  const atomBehind = (y: number): number | undefined => {
    if (!law.logMass) return undefined;
    const x = (y - shift) / scale;
    atoms ??= atomsIn(law) ?? [];
    const isAtom = (atom: number) =>
      Math.abs(forth(atom) - y) <= 1e-15 * (Math.abs(forth(atom)) + Math.abs(shift)) &&
      (law.logMass?.(atom) as number) > -Infinity;
    return [atoms[nearestIndex(atoms, x)], Math.round(x)].find(isAtom);
  };
  const ofAtom = (of: (x: number) => number, otherwise: number) => (y: number) => {
    const atom = atomBehind(y);
    return atom === undefined ? otherwise : of(atom);
  };
  const mass = ofAtom((x) => massAt(law, x), 0);
  return {
    low: forth(flips ? law.high : law.low),
    high: forth(flips ? law.low : law.high),
    mean: forth(law.mean),
    variance: law.variance * scale * scale,
    parts: [{ law, weight: 1, scale, shift }],
    cost: (law.logMass ? 3 : 1) * (law.cost ?? 1),
    cdf(y, upper = false) {
      const share = law.cdf(atomBehind(y) ?? (y - shift) / scale, upper !== flips);
      // Turned round, an atom changes sides.
      return flips ? Math.min(1, Math.max(0, upper ? share - mass(y) : share + mass(y))) : share;
    },
    quantile(p, upper = false) {
      // Turned round, a p that is exactly a step belongs to the atom on its other side.
      const beyond =
        flips && law.logMass && !law.values
          ? law.quantile(upper ? Math.min(1 - 1e-16, p * (1 + 1e-11)) : p * (1 - 1e-11), !upper)
          : NaN;
      return forth(massAt(law, beyond) > 0 ? beyond : law.quantile(p, upper !== flips));
    },
    draw: (rng) => forth(law.draw(rng)),
    logDensity:
      law.logDensity && ((y) => (law.logDensity?.((y - shift) / scale) as number) - Math.log(Math.abs(scale))),
    logMass: law.logMass && ofAtom((x) => law.logMass?.(x) as number, -Infinity),
    mass,
    atomNear(y) {
      const atom = atomBehind(y);
      return atom === undefined ? atom : forth(atom);
    },
  };
}
