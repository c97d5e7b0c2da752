// Checks for the operators that refuse bad input, where Almadar's own would give NaN.
import { invalidArgument, ScriptError, wrongType } from "./errors.js";
import type { Value } from "./values.js";

/** `noun` is what the number is to the operator, as in "the count". */
export function wholeWithin(n: number, least: number, most: number, noun: string, at: string): number {
  if (Number.isInteger(n) && n >= least && n <= most) return n + 0;
  const bounds = most === Infinity ? `of ${least} or more` : `from ${least} to ${most.toLocaleString("en-US")}`;
  throw invalidArgument(n, `a whole number ${bounds} as ${noun}`, at);
}

export function numberArgument(value: unknown, noun: string, at: string): number {
  if (typeof value !== "number") throw wrongType(value, `a number as ${noun}`, at);
  return value;
}

export function finiteArgument(value: Value, noun: string, at: string): number {
  const n = numberArgument(value, noun, at);
  if (!Number.isFinite(n)) throw invalidArgument(n, `a finite number as ${noun}`, at);
  return n;
}

export function refuseEmpty(items: readonly unknown[], at: string): void {
  if (items.length === 0) throw new ScriptError("EMPTY_ARRAY", "Expected at least one item, but got none.", at);
}

/** Called before a result is made, with the number of items that it would hold. */
export function refuseOversize(size: number, at: string): void {
  if (size <= 10000000) return;
  throw new ScriptError("INVALID_ARGUMENT", "The result would hold more than 10,000,000 items.", at);
}
