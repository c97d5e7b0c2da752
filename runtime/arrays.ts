import { fingerprint, isSimple } from "./equality.js";
import { invalidArgument } from "./errors.js";
import type { Json } from "./values.js";

export function append<T>(arrays: T[][]): T[] {
  const all: T[] = [];
  for (const items of arrays) pushAll(all, items);
  return all;
}

/** `target.push(...items)` would overflow the stack on a long array. The two may be the same array. */
export function pushAll<T>(target: T[], items: T[]): void {
  // Soon after this length, V8 ends the process instead of throwing.
  if (target.length + items.length > 1e8) throw new RangeError("Invalid array length");
  for (let i = 0, count = items.length; i < count; i++) target.push(items[i]);
}

/** A reversed copy of an array; any other value as it is. */
export function reverse<T>(items: T): T {
  return Array.isArray(items) ? (items.slice().reverse() as T) : items;
}

export function chunk<T>(items: T[], size: number, at: string): T[][] {
  if (!Number.isInteger(size) || size < 1) throw invalidArgument(size, "a whole number above 0 as the size", at);
  const chunks: T[][] = [];
  for (let i = 0; i < items.length; i += size) chunks.push(items.slice(i, i + size));
  return chunks;
}

export function unique(items: Json[]): Json[] {
  return uniqueByValues(items, items);
}

/** The first of each set of items whose values are deeply equal. */
export function uniqueByValues<T>(items: T[], values: Json[]): T[] {
  const scalars = new Set<Json>();
  const others = new Set<Json>();
  const firsts: T[] = [];
  for (let i = 0; i < items.length; i++) {
    const value = values[i];
    const simple = isSimple(value);
    const seen = simple ? scalars : others;
    const before = seen.size;
    if (seen.add(simple ? value : fingerprint(value)).size > before) firsts.push(items[i]);
  }
  return firsts;
}
