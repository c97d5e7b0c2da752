// The statistics of `array/*`. Unlike those of `prob/*`, they take only finite numbers, and at least one.
import { finiteArgument, refuseEmpty } from "./arguments.js";
import { invalidArgument, overflowed } from "./errors.js";
import type { Value } from "./values.js";

function finiteItemsOf(items: Value[], at: string): number[] {
  refuseEmpty(items, at);
  for (let i = 0; i < items.length; i++) finiteArgument(items[i], "each item", at);
  return items as number[];
}

export function listQuantile(items: Value[], share: number, at: string): number {
  if (!(share >= 0 && share <= 1)) throw invalidArgument(share, "a share from 0 to 1", at);
  const ordered = new Float64Array(finiteItemsOf(items, at)).sort();
  const position = share * (ordered.length - 1);
  const [below, above] = [ordered[Math.floor(position)], ordered[Math.ceil(position)]];
  const [gap, part] = [above - below, position % 1];
  return gap === Infinity ? below * (1 - part) + above * part : below + gap * part;
}

/** That of the population. Distances are taken from the first item, so equal items give exactly 0. */
export function listVariance(items: Value[], at: string): number {
  const numbers = finiteItemsOf(items, at);
  let [offsets, squares] = [0, 0];
  for (let i = 0; i < numbers.length; i++) offsets += numbers[i] - numbers[0];
  const centre = offsets / numbers.length;
  for (let i = 0; i < numbers.length; i++) squares += (numbers[i] - numbers[0] - centre) ** 2;
  if (!Number.isFinite(squares)) throw overflowed(at);
  return squares / numbers.length;
}

/** Multiplying is the more exact. A factor that would take the product out of range goes in by its logarithm. */
export function listGeomean(items: Value[], at: string): number {
  let [multiplied, logarithms] = [1, 0];
  for (const factor of finiteItemsOf(items, at)) {
    if (factor < 0) throw invalidArgument(factor, "a number of 0 or more as each item", at);
    const next = multiplied * factor;
    if (next > 1e-300 && next < 1e300) multiplied = next;
    else logarithms += Math.log(factor);
  }
  return multiplied ** (1 / items.length) * Math.exp(logarithms / items.length);
}
