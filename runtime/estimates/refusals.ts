import { ScriptError } from "../errors.js";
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
