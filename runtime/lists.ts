// The `array/*` operators that are more than a loop or a method of arrays. They tell items apart as `===` does.
import { pushAll } from "./arrays.js";
import { comparable, listOf, stringOf, unlike } from "./coerce.js";
import { byNumbers, byUnits, sortedWith } from "./merge-sort.js";
import { put, type Json, type JsonObject, type Value } from "./values.js";

/** The length of a list or string, and 0 for anything else. */
export function lengthOf(value: Value): number {
  return typeof value === "string" || Array.isArray(value) ? value.length : 0;
}

export function itemAt(items: Value[], index: number): Value {
  return index >= 0 && index < items.length ? items[index] : undefined;
}

/** Joins strings if all the values are strings, and else lists. */
export function concatLoosely(values: Value[]): Value {
  if (values.length > 0 && values.every((value) => typeof value === "string")) return values.join("");
  const all: Value[] = [];
  for (const value of values) pushAll(all, listOf(value));
  return all as Json[];
}

export function contains(whole: Value, part: Value): boolean {
  return typeof whole === "string" ? typeof part === "string" && whole.includes(part) : listOf(whole).includes(part);
}

export function insertAt(items: Value[], index: number, item: Value): Value[] {
  const changed = items.slice();
  changed.splice(index, 0, item);
  return changed;
}

export function removeAt(items: Value[], index: number): Value[] {
  const changed = items.slice();
  changed.splice(index, 1);
  return changed;
}

export function removeFirst(items: Value[], item: Value): Value[] {
  const index = items.indexOf(item);
  return removeAt(items, index < 0 ? items.length : index);
}

export function removeEvery(items: Value[], item: Value): Value[] {
  return items.filter((other) => other !== item);
}

export function takeLast(items: Value[], count: number): Value[] {
  return count >= 1 ? items.slice(-count) : [];
}

export function dropLast(items: Value[], count: number): Value[] {
  return count >= 1 ? items.slice(0, -count) : items.slice();
}

export function flatten(items: Value[]): Value[] {
  const all: Value[] = [];
  for (const item of items) {
    if (Array.isArray(item)) pushAll(all, item);
    else all.push(item);
  }
  return all;
}

/** A stable sort of `items` by `values`. `<` gives no order to a mix of kinds, so numbers go first, then strings, then NaN. */
export function sortBy(items: Value[], values: Value[], direction: Value): Value[] {
  const sign = direction === "desc" ? -1 : 1;
  if (values.every((value): value is number => typeof value === "number" && value === value))
    return sortedWith(items, byNumbers(values, sign));
  if (values.every((value) => typeof value === "string")) return sortedWith(items, byUnits(values, sign));
  const keys = values.map(comparable);
  const rank = (value: unknown): number => (typeof value === "string" ? 1 : Number.isNaN(value) ? 2 : 0);
  const within = (a: number, b: number): number => (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0);
  return sortedWith(items, (a, b) => sign * (rank(keys[a]) - rank(keys[b]) || within(a, b)));
}

/** Under `strict`, the values must be all numbers or all strings. */
export function sortStrictly(items: Value[], values: Value[], direction: Value, at: string): Value[] {
  const odd = values.findIndex((value) => (typeof value === "string") !== (typeof values[0] === "string"));
  if (odd >= 0) throw unlike(values[0], values[odd], at);
  return sortBy(items, values, direction);
}

/** `names` has the name of each item's group. */
export function groupBy(items: Value[], names: Value[]): JsonObject {
  const groups: JsonObject = {};
  for (let i = 0; i < items.length; i++) {
    const given = names[i];
    const name = typeof given === "string" ? given : stringOf(given ?? undefined);
    // Nothing that an object inherits is an array.
    const group = groups[name];
    if (Array.isArray(group)) group.push(items[i] as Json);
    else put(groups, name, [items[i] as Json]);
  }
  return groups;
}
