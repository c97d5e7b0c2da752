// Almadar's conversions. They give what JavaScript's own would, but never call a `toString` or `valueOf` key of the data.
import { missing, tooLong, wrongType, type ScriptError } from "./errors.js";
import type { Value } from "./values.js";

/** `String(value)`. */
export function stringOf(value: Value): string {
  if (Array.isArray(value)) return value.map((item) => stringOf(item ?? "")).join();
  // An object's own `toString` key is data, so an empty object stands in for it.
  return "" + ((value && typeof value === "object" ? {} : value) as string);
}

/** What a value adds to a joined string: nothing, for null and undefined. */
export function stringOrEmpty(value: Value): string {
  return value === null || value === undefined ? "" : stringOf(value);
}

export function joinLoosely(items: Value[], separator: string): string {
  for (const item of items) if (typeof item === "object") return items.map(stringOrEmpty).join(separator);
  return (items as Exclude<Value, object>[]).join(separator);
}

/** `Number(value)`, as `math/*` coerces. */
export function numberOf(value: Value, at: string): number {
  if (typeof value === "bigint") throw tooLong(value, at);
  return Number(typeof value === "object" && value !== null ? stringOf(value) : value);
}

/** As core arithmetic coerces. */
export function operandOf(value: Value, at: string): number {
  return typeof value === "boolean" ? +value : addendOf(value, at);
}

/** As `sum` coerces: a number, the number that a string starts with, or 0. */
export function addendOf(value: Value, at: string): number {
  return typeof value === "string" ? parseFloat(value) || 0 : numberOr(value, 0, at);
}

export function numberOr(value: Value, otherwise: number, at: string): number {
  if (typeof value === "bigint") throw tooLong(value, at);
  return typeof value === "number" ? value : otherwise;
}

/** What `<` compares in place of the value. */
export function comparable(value: Value): number | bigint | string {
  return value && typeof value === "object" ? stringOf(value) : typeof value === "boolean" ? +value : (value ?? 0);
}

/** A list as it is, nothing as an empty one, and any other value as its only item. */
export function listOf(value: Value): Value[] {
  return Array.isArray(value) ? value : value === null || value === undefined ? [] : [value];
}

/** The error for an operand that the option `strict` does not coerce. `binding` is how the script wrote it, if it is one. */
export function uncoerced(value: Value, expected: string, binding: string, at: string): ScriptError {
  if (!binding) return wrongType(value, expected, at);
  return value === undefined ? missing(binding, at) : wrongType(value, `${expected} at ${JSON.stringify(binding)}`, at);
}

/** Under `strict`, samples must be a list of numbers or booleans. */
export function strictSamples(value: Value, binding: string, at: string): Value[] {
  if (!Array.isArray(value)) throw uncoerced(value, "an array", binding, at);
  for (const item of value) {
    if (typeof item !== "number" && typeof item !== "boolean") throw wrongType(item, "a number as a sample", at);
  }
  return value;
}

/** The error for ordering a number and a string under `strict`. */
export function unlike(left: Value, right: Value, at: string): ScriptError {
  return wrongType(right, `${typeof left === "string" ? "a string" : "a number"}, like the other operand`, at);
}
