import { ScriptError } from "./errors.js";

/** A bound that is null leaves its side open. */
export function outOfDomain(low: number | null, high: number | null, value: number, at: string): ScriptError {
  const upward = high === null ? ` of at least ${low}` : ` from ${low} to ${high}`;
  const range = low !== null ? upward : high !== null ? ` of at most ${high}` : "";
  return new ScriptError("OUT_OF_DOMAIN", `Expected a number${range}, but got ${value}.`, at);
}

export function withinDomain(low: number | null, high: number | null, value: number, at: string): number {
  if (!(value >= (low ?? -Infinity) && value <= (high ?? Infinity))) throw outOfDomain(low, high, value, at);
  return value;
}
