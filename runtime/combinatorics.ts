import { refuseOversize, wholeWithin } from "./arguments.js";
import { overflowed } from "./errors.js";
import type { Value } from "./values.js";

export function factorialOf(n: number, at: string): number {
  let result = 1n;
  for (let i = BigInt(wholeWithin(n, 0, 170, "the argument", at)); i > 1n; i--) result *= i;
  return Number(result);
}

/** The nearest double to the binomial coefficient. Each round at least doubles it, so there are at most 1,024. */
export function countOfChoices(n: number, k: number): number {
  if (k > n) return 0;
  const [all, fewer] = [BigInt(n), BigInt(Math.min(k, n - k))];
  let ways = 1n;
  for (let i = 1n; i <= fewer; i++) {
    ways = (ways * (all - fewer + i)) / i;
    if (ways > Number.MAX_VALUE) return Infinity;
  }
  return Number(ways);
}

export function waysToChoose(n: number, k: number, at: string): number {
  const ways = countOfChoices(wholeWithin(n, 0, Infinity, "n", at), wholeWithin(k, 0, Infinity, "k", at));
  if (ways === Infinity) throw overflowed(at);
  return ways;
}

function pushCombinations(found: Value[][], items: Value[], size: number): void {
  const indices = Array.from({ length: size }, (_, i) => i);
  for (;;) {
    found.push(indices.map((index) => items[index]));
    // The last index that has room moves on, and those after it follow close behind.
    let moving = size - 1;
    while (moving >= 0 && indices[moving] === items.length - size + moving) moving--;
    if (moving < 0) return;
    for (let next = indices[moving] + 1; moving < size; moving++) indices[moving] = next++;
  }
}

export function combinationsOf(items: Value[], size: number, at: string): Value[][] {
  const found: Value[][] = [];
  if (wholeWithin(size, 0, Infinity, "the size", at) > items.length) return found;
  refuseOversize(countOfChoices(items.length, size) * size, at);
  pushCombinations(found, items, size);
  return found;
}

export function subsetsOf(items: Value[], at: string): Value[][] {
  refuseOversize(items.length * 2 ** (items.length - 1), at);
  const found: Value[][] = [];
  for (let size = 0; size <= items.length; size++) pushCombinations(found, items, size);
  return found;
}
