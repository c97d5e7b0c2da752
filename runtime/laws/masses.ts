import type { Law, Part } from "./law.js";

/** Only a mixture has several parts. Its cdf is too coarse for what lies between them. */
export function isMixture(law: Law): law is Law & { parts: readonly Part[] } {
  return !!law.parts && law.parts.length > 1;
}

export function massAt(law: Law, x: number): number {
  if (!law.logMass) return 0;
  if (isMixture(law)) return law.parts.reduce((total, { law: part, weight }) => total + weight * massAt(part, x), 0);
  return law.mass?.(x) ?? Math.exp(law.logMass(x));
}

/** The logarithm of the mass at an atom, and of the density anywhere else. */
export function logLikelihood(law: Law, x: number): number {
  const ofAtom = law.logMass?.(x) ?? -Infinity;
  return ofAtom > -Infinity ? ofAtom : (law.logDensity?.(x) ?? -Infinity);
}

/** P(from < X ≤ to), from whichever tail keeps its digits. */
export function massBetween(law: Law, from: number, to: number): number {
  if (isMixture(law) && law.parts.length <= 100) {
    return law.parts.reduce((total, { law: part, weight }) => total + weight * massBetween(part, from, to), 0);
  }
  const below = law.cdf(from);
  return Math.max(0, below > 0.5 ? law.cdf(from, true) - law.cdf(to, true) : law.cdf(to) - below);
}

/** The point with `below` of the mass under it and `above` over it. The smaller of the two is the more exact. */
export function pointBetween(law: Law, below: number, above: number): number {
  return law.quantile(Math.max(Math.min(below, above), 1e-308), above < below);
}

/** The values of the discrete part in rising order. Undefined if they are too many to list. */
export function atomsIn(law: Law): ArrayLike<number> | undefined {
  if (!law.logMass) return [];
  if (!law.parts) return law.atoms?.();
  const found = new Set<number>();
  for (const { law: inner, scale = 1, shift = 0 } of law.parts) {
    const atoms = atomsIn(inner);
    if (!atoms) return undefined;
    for (let i = 0; i < atoms.length; i++) found.add(scale * atoms[i] + shift);
  }
  return Float64Array.from(found)
    .filter((x) => x >= law.low && x <= law.high)
    .sort();
}

/** P(X < x). What is left of a difference only by rounding is nothing. */
export function massBelow(law: Law, x: number): number {
  const [upTo, atom] = [law.cdf(x), massAt(law, x)];
  return upTo - atom > 1e-13 * atom ? upTo - atom : 0;
}
