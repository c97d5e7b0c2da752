import { ScriptError } from "../errors.js";
import { field } from "../paths.js";
import type { Value } from "../values.js";
import { isDistribution } from "./quantity.js";

export function asCondition<T>(value: T, at: string): T {
  if (!isDistribution(value)) return value;
  const advice = 'Draw one value with "dist/sample", or decide for each sample with "dist/map".';
  throw new ScriptError("WRONG_TYPE", `A distribution is neither true nor false. ${advice}`, at);
}

export function asOneValue<T>(value: T, at: string): T {
  if (!isDistribution(value)) return value;
  const advice = 'Ask it something, as with "dist/mean" or "dist/summary", or work on each sample with "dist/map".';
  throw new ScriptError("WRONG_TYPE", `Expected one value, but got a distribution. ${advice}`, at);
}

/** The target, unless the dotted path would lead into a distribution. */
export function asOneValueAlong<T>(target: T, path: string, at: string): T {
  path.split(".").reduce((value, key) => field(asOneValue(value, at), key), target as Value);
  return target;
}
