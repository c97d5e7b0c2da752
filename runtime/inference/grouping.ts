// Finds the equal ones among many values. A hash of numbers costs far less than a fingerprint, which prints them.
import { equal } from "../equality.js";
import type { Json } from "../values.js";

let hashedDouble: DataView | undefined;

function stirred(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

export function hashOfText(text: string): number {
  let hash = 3;
  for (let i = 0; i < text.length; i++) hash = stirred(hash, text.charCodeAt(i));
  return hash;
}

/** The same for values that are `equal`. It fits in 30 bits, which an engine keeps without allocating. */
function hashOfData(value: Json): number {
  let hash = 1;
  if (typeof value === "string") hash = hashOfText(value);
  else if (typeof value === "boolean") hash = value ? 0x2545f491 : 0x1b873593;
  else if (typeof value !== "object") {
    const view = (hashedDouble ??= new DataView(new ArrayBuffer(8)));
    // Adding 0 makes 0 of -0.
    view.setFloat64(0, Number(value) + 0);
    hash = stirred(stirred(5, view.getInt32(0)), view.getInt32(4));
  } else if (Array.isArray(value))
    for (let i = 0; i < value.length; i++) hash = stirred(hash + 7, hashOfData(value[i]));
  else for (const key in value) hash = (hash + stirred(hashOfText(key), hashOfData(value[key]))) | 0;
  return hash >> 2;
}

export interface Grouping {
  /** For each value, its group. They are numbered in order of first appearance. */
  readonly groups: number[];
  /** For each group, where it first appears. */
  readonly firsts: number[];
}

export function groupingOf(values: readonly Json[]): Grouping {
  const [groups, firsts, earlier]: number[][] = [[], [], []];
  // The latest group with each 24 bits of hash, which are as many as a Map holds. `earlier` leads from that to the others.
  const latest = new Map<number, number>();
  for (let i = 0; i < values.length; i++) {
    // A chain that stays put gives the very same value again.
    let group = i > 0 && values[i] === values[i - 1] ? groups[i - 1] : -1;
    if (group < 0) {
      const hash = hashOfData(values[i]) >> 6;
      const head = (group = latest.get(hash) ?? -1);
      while (group >= 0 && !equal(values[firsts[group]], values[i])) group = earlier[group];
      if (group < 0) {
        latest.set(hash, (group = firsts.push(i) - 1));
        earlier.push(head);
      }
    }
    groups.push(group);
  }
  return { groups, firsts };
}
