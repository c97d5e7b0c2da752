import { stringOf } from "../coerce.js";
import { wrongType } from "../errors.js";
import { field } from "../paths.js";
import { isObject, type Value } from "../values.js";
import type { Pattern } from "./types.js";

/** What `render-ui` draws: one pattern, a list of them, or a type and its properties. Null clears the slot. */
export function patternsOf(pattern: Value, properties: Value, at: string): Pattern[] | null {
  if (pattern === null || pattern === undefined) return null;
  if (Array.isArray(pattern)) return pattern.flatMap((item) => patternsOf(item, properties, at) ?? []);
  const own = typeof pattern === "string" ? { type: pattern } : pattern;
  if (!isObject(own)) throw wrongType(pattern, "a pattern or null", at);
  return [(isObject(properties) ? { ...properties, ...own } : own) as Pattern];
}

/** Fills in the `:name` parts of a path. */
export function pathWith(path: string, params: Value): string {
  return path.replace(/:(\w+)/g, (written, name: string) => {
    const value = field(params, name);
    return value === undefined ? written : encodeURIComponent(stringOf(value));
  });
}
