import { sortedKeys } from "./order.js";
import type { Json, Value } from "./values.js";

/** The text of a string is itself. That of anything else is its compact JSON, with sorted keys. */
export function text(value: Value): string {
  return typeof value === "string" ? value : typeof value === "object" ? sortedJson(value) : "" + (value ?? null);
}

/** What a value adds to a concatenation: its text, or nothing for null. */
export function piece(value: Json): string {
  return typeof value === "string" ? value : typeof value !== "object" ? "" + value : value ? sortedJson(value) : "";
}

function sortedJson(value: Json): string {
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : `${value ?? null}`;
  if (Array.isArray(value)) return `[${value.map(sortedJson).join()}]`;
  const members = sortedKeys(value).map((key) => `${JSON.stringify(key)}:${sortedJson(value[key])}`);
  return `{${members.join()}}`;
}

export function join(items: Json[], separator: string): string {
  for (const item of items) if (typeof item === "object") return items.map(text).join(separator);
  return (items as Exclude<Json, object>[]).join(separator);
}
