import type { Value } from "./values.js";

/** What `JSON.stringify` gives, except that a long integer keeps its digits, and undefined alone is null. */
export function jsonTextOf(value: Value): string {
  if (typeof value === "bigint") return `${value}`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(jsonTextOf).join()}]`;
  const members = Object.entries<Value>(value).filter((entry) => entry[1] !== undefined);
  return `{${members.map((entry) => `${JSON.stringify(entry[0])}:${jsonTextOf(entry[1])}`).join()}}`;
}
