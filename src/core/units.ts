// The algebra of units. A name means nothing: `km` and `m` are as unlike as `kg` and `s`.

/** The power of each name. None is 0. */
export type Unit = ReadonlyMap<string, number>;

export const ONE: Unit = new Map();

const MAX_DENOMINATOR = 100;

function denominatorOf(power: number): number | undefined {
  for (let n = 1; n <= MAX_DENOMINATOR; n++) if (Math.abs(power * n - Math.round(power * n)) < 1e-9) return n;
  return undefined;
}

/** Takes out the error of rounding, so that three thirds are 1. */
function exact(power: number): number {
  const denominator = denominatorOf(power);
  return denominator ? Math.round(power * denominator) / denominator : Number(power.toPrecision(12));
}

/** `unit` times `factor` to a power. */
export function multiply(unit: Unit, factor: Unit, power = 1): Unit {
  const product = new Map(unit);
  for (const [name, own] of factor) {
    const sum = exact((product.get(name) ?? 0) + own * power);
    if (sum === 0) product.delete(name);
    else product.set(name, sum);
  }
  return product;
}

export const sameUnit = (a: Unit, b: Unit): boolean =>
  a === b || (a.size === b.size && [...a].every(([name, power]) => b.get(name) === power));

function formatFactor(name: string, power: number): string {
  const denominator = denominatorOf(power);
  if (denominator && 1000 % denominator !== 0) return `${name}^(${Math.round(power * denominator)}/${denominator})`;
  return power === 1 ? name : `${name}^${power}`;
}

/** The one spelling of a unit, like `kg*m/s^2`. */
export function formatUnit(unit: Unit): string {
  const factors = [...unit].sort(([a], [b]) => (a < b ? -1 : 1));
  const side = (sign: number) =>
    factors.flatMap(([name, power]) => (power * sign > 0 ? formatFactor(name, power * sign) : []));
  return [side(1).join("*") || "1", ...side(-1)].join("/");
}
