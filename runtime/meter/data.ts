// The prices of the operators on lists and objects whose work does not follow from the sizes of their arguments.
import { countOfChoices } from "../combinatorics.js";
import type { Draft } from "../draft.js";
import { applyOperation } from "../patch.js";
import { field } from "../paths.js";
import { follow, indexIn, isPlainKey, lookup } from "../pointer.js";
import { objectOf } from "../records.js";
import { isObject, type Json, type JsonObject, type Value } from "../values.js";
import type { Meter } from "./meter.js";
import { urlCost } from "./text.js";

/** For the keys of one object, of which those that the other lacks are changes. */
function payForKeys(meter: Meter, at: string, one: JsonObject, other: JsonObject, change: number): void {
  let size = 0;
  for (const key in one) size += 2 + (change && key.length / 4 + (other[key] === undefined ? change : 0));
  meter.spend(size, at);
}

/** Walks two values in step. Each place where they differ costs `change`, which grows with the depth as a path does. */
function payInStep(meter: Meter, at: string, a: unknown, b: unknown, change: number): void {
  if (typeof a === "string" && typeof b === "string" && a.length === b.length) meter.top(a, at);
  if (a === b) return;
  const deeper = change && change + 2;
  if (Array.isArray(a) && Array.isArray(b)) {
    const shared = Math.min(a.length, b.length);
    meter.spend(1 + shared + Math.abs(a.length - b.length) * change, at);
    for (let i = 0; i < shared; i++) payInStep(meter, at, a[i], b[i], deeper);
  } else if (isObject(a) && isObject(b)) {
    payForKeys(meter, at, a, b, change);
    payForKeys(meter, at, b, a, change);
    for (const key in a) payInStep(meter, at, a[key], b[key], deeper && deeper + key.length / 4);
  } else if (change) meter.spend(change, at);
}

/** Equality goes no further than the smaller value. The values may come as one list. */
export function equalityCost(meter: Meter, at: string, ...args: Value[]): void {
  const values = args.length === 1 ? (args[0] as Value[]) : args;
  for (let i = 1; i < values.length; i++) payInStep(meter, at, values[i - 1], values[i], 0);
}

export function diffCost(meter: Meter, at: string, from: Json, to: Json): void {
  payInStep(meter, at, from, to, 8);
}

/** What a patch copies depends on what it has done so far, so this tries it out, and pays for each copy. */
export function patchCost(meter: Meter, at: string, document: Json, operations: Json[]): void {
  let widest = 0;
  const copies = new Set<Json>();
  copies.add = (made) => {
    widest = Math.max(widest, meter.top(made, at, 2));
    meter.spend(8, at);
    return Set.prototype.add.call(copies, made) as Set<Json>;
  };
  const draft: Draft = { copies, path: "", trail: [{ "": document }] };
  for (let i = 0; i < operations.length && !applyOperation(draft, operations[i]); i++) {
    const { op } = operations[i] as JsonObject;
    // An item that comes or goes moves those after it.
    if (op !== "replace" && op !== "test") meter.spend((widest + i) / 64, at);
  }
}

/** Writing at a dotted path copies the containers below the top, and fills any gap in a list. */
export function pathCost(meter: Meter, at: string, target: Value, path: string): void {
  meter.top(path, at, 4);
  const keys = path.split(".");
  meter.spend((keys.length - 1) * (4 + keys.length / 2), at);
  for (let i = 0; i < keys.length; target = field(target, keys[i++])) {
    if (i > 0 && typeof target === "object") meter.top(target, at);
    if (Array.isArray(target)) meter.spend(Math.min(indexIn(keys[i]) - target.length, 10000), at);
  }
}

/** A text or a list that stands for an object gets a key for each item. */
export function spreadCost(meter: Meter, at: string, value: Value): void {
  if (typeof value === "string" || Array.isArray(value)) meter.spend(4 * value.length, at);
}

export function pairsCost(meter: Meter, at: string, pairs: Value[]): void {
  meter.top(pairs, at, 4);
  for (const pair of pairs) if (Array.isArray(pair)) meter.deep(pair[0], at, 2);
}

/** What has been merged is copied again for each further object. */
export function deepMergeCost(meter: Meter, at: string, objects: Value[]): void {
  for (const object of objects) meter.inner(object, at, objects.length);
}

export function sortCost(meter: Meter, at: string, items: Json[], fields: { path: string[] }[]): void {
  for (const { path } of fields) {
    meter.top(items, at, 4 + path.length);
    for (const item of items) meter.deep(lookup(item, path), at, 4);
  }
}

/** Each rule may go through all of its field. */
export function rulesCost(meter: Meter, at: string, value: Value, rules: Value): void {
  spreadCost(meter, at, rules);
  for (const [key, written] of Object.entries(objectOf(rules))) {
    for (const rule of Array.isArray(written) ? written : [written]) {
      meter.top(key, at);
      meter.deep(field(value, key), at);
      if ((Array.isArray(rule) ? rule[0] : rule) === "url") urlCost(meter, at, field(value, key));
    }
  }
}

/** For an operator that makes as many items as its last argument says. */
export function countCost(meter: Meter, at: string, ...args: unknown[]): void {
  meter.spend(2 * (args.filter((arg) => typeof arg === "number").pop() as number), at);
}

export function rangeCost(meter: Meter, at: string, from: number, to: number, step: number): void {
  const count = (to - from) / step;
  if (count < Infinity) meter.spend(count, at);
}

/** Without a `size`, those of every size. */
export function combinationsCost(meter: Meter, at: string, { length }: Value[], size?: number): void {
  if (size === undefined) meter.spend(2 ** length * (8 + length / 2), at);
  else if (Number.isInteger(size) && size >= 0) meter.spend(countOfChoices(length, size) * (8 + size), at);
}

/** A repeated search pays for its index once, just before that is begun. */
export function indexCost(
  meter: Meter,
  at: string,
  index: { path: string[]; searches: number },
  items: Json[],
  key: Value,
): void {
  if (typeof key === "string") meter.top(key, at);
  if (index.searches !== 8) return;
  meter.top(items, at, 4 + index.path.length);
  for (const item of items) {
    const found = lookup(item, index.path);
    if (typeof found === "string") meter.top(found, at);
  }
}

/** Sorting keys compares their characters. */
export function keysCost(meter: Meter, at: string, object: object): void {
  for (const key in object) if (key.length > 32) meter.top(key, at, 4);
}

/** Growing a group in place is cheap, but one that comes from under another key is copied. */
export function groupCost(meter: Meter, at: string, ...args: Value[]): void {
  const [first, , third, fourth] = args;
  if (Array.isArray(first)) {
    if (typeof fourth !== "string" || first !== field(third, fourth)) meter.top(first, at);
  } else if (typeof third === "string" && !isPlainKey(third)) meter.top(follow(first, third), at);
}

/** A draw counts arrivals one by one, up to about 700 of them. */
export function poissonCost(meter: Meter, at: string, _stream: unknown, rate: number): void {
  if (rate > 64) meter.spend(Math.min(rate, 708) / 8, at);
}
