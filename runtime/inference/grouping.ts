// Finds the equal ones among many values. A hash of numbers costs far less than a fingerprint, which prints them.
import { equal } from "../equality.js";
import { hashOfData } from "../hashes.js";
import type { Json } from "../values.js";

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
