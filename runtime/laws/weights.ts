import { invalidArgument } from "../errors.js";
import { countUpTo } from "./ranks.js";

/** One weight for each of `count` things, scaled to add up to 1. Without weights, all are alike. */
export function sharesOf(weights: readonly unknown[] | null | undefined, count: number, at: string): number[] {
  if (count === 0) throw invalidArgument(0, "a list with 1 or more to choose from", at);
  const given = (weights ?? Array(count).fill(1)) as number[];
  if (given.length !== count) throw invalidArgument(given.length, `${count} weights`, at);
  let total = 0;
  for (const weight of given) {
    if (!(Number.isFinite(weight) && weight >= 0)) throw invalidArgument(weight, "a finite weight of 0 or more", at);
    total += weight;
  }
  if (!(total > 0 && total < Infinity)) throw invalidArgument(total, "weights with a finite sum above 0", at);
  return given.map((weight) => weight / total);
}

/** Turns a uniform number into an index, each as likely as its share. */
export function chooserOf(shares: readonly number[]): (u: number) => number {
  let total = 0;
  const ends = shares.map((share) => (total += share));
  return (u) => countUpTo(ends, u * total);
}
