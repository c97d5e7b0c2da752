import type { Json, JsonObject } from "./values.js";

/** Orders strings by code point. `<` goes by UTF-16 unit, which puts astral characters before U+E000 to U+FFFF. */
export function compareText(a: string, b: string): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x !== y) return unitRank(x) - unitRank(y);
  }
  return a.length - b.length;
}

function unitRank(unit: number): number {
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x2800 : unit;
}

export function sortedKeys(object: JsonObject): string[] {
  return Object.keys(object).sort(compareText);
}

/** The order of all values: null, numbers, strings, false, true, arrays (item by item), objects (as sorted pairs). */
export function compareValues(a: Json, b: Json): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  const byKind = kindRank(a) - kindRank(b);
  if (byKind !== 0 || a === null || b === null) return byKind;
  if (typeof a !== "object" || typeof b !== "object") return a < b ? -1 : a > b ? 1 : 0;
  const x = asSequence(a);
  const y = asSequence(b);
  for (let i = 0; i < x.length && i < y.length; i++) {
    const order = compareValues(x[i], y[i]);
    if (order !== 0) return order;
  }
  return x.length - y.length;
}

function kindRank(value: Json): number {
  if (typeof value === "object") return value === null ? 0 : Array.isArray(value) ? 4 : 5;
  return typeof value === "string" ? 2 : typeof value === "boolean" ? 3 : 1;
}

function asSequence(value: Json[] | JsonObject): Json[] {
  return Array.isArray(value) ? value : sortedKeys(value).map((key) => [key, value[key]]);
}
