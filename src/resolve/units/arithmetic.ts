// The rules that `Entry.units` names with one word.
import { multiply, ONE } from "../../core/units.js";
import { BARE, constantIn, LOST, NEVER, quantity, UNKNOWN, type Shape } from "./shape.js";

export function product(factors: readonly Shape[], powerOf: (index: number) => number): Shape {
  if (factors.includes(NEVER)) return NEVER;
  if (factors.includes(LOST)) return LOST;
  if (factors.some(({ kind }) => kind !== "bare" && kind !== "quantity")) return UNKNOWN;
  const parts = factors.flatMap((factor, i) => (factor.kind === "quantity" ? { factor, power: powerOf(i) } : []));
  if (parts.length === 0) return BARE;
  if (parts.length === 1 && parts[0].power === 1) return parts[0].factor;
  return quantity(parts.reduce((unit, { factor, power }) => multiply(unit, factor.unit, power), ONE));
}

export const raise = (base: Shape, power: number): Shape => (power === 1 ? base : product([base], () => power));

const hasDimension = (shape: Shape): boolean => shape.kind === "quantity" && shape.unit.size > 0;

/** An exponent may have any unit, since growth is written as `(1 + rate) ^ years`. */
function power([base, exponent]: readonly Shape[]): Shape {
  const constant = constantIn(exponent);
  if (typeof constant === "number") return product([base], () => constant);
  return hasDimension(base) ? LOST : product([base], () => 1);
}

export const RULES: Partial<Record<string, (args: readonly Shape[]) => Shape>> = {
  product: (factors) => product(factors, () => 1),
  quotient: (terms) => product(terms, (i) => (i === 0 && terms.length > 1 ? 1 : -1)),
  power,
  // The rate in `exp(-0.03 * years)` is seldom annotated.
  exponential: ([n]) => (hasDimension(n) ? BARE : product([n], () => 1)),
  // `exp` may bring the unit back.
  logarithm: ([n]) => (hasDimension(n) ? LOST : product([n], () => 1)),
};
