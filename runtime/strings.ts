// The `str/*` operators that are more than a method of strings. `Text` may be missing, and then the result is empty.
import { stringOf } from "./coerce.js";
import { invalidArgument } from "./errors.js";
import { field } from "./paths.js";
import type { Value } from "./values.js";

export type Text = string | null | undefined;

export function splitText(source: Text, separator: string): string[] {
  if (typeof source !== "string") return [];
  // Past about this many parts, V8 ends the process instead of throwing.
  if (source.length > 1e8) throw new RangeError("Invalid array length");
  return source.split(separator);
}

export function replaceFirst(source: string, wanted: string, replacement: string): string {
  const start = source.indexOf(wanted);
  return start < 0 ? source : source.slice(0, start) + replacement + source.slice(start + wanted.length);
}

export function replaceEvery(source: string, wanted: string, replacement: string): string {
  if (wanted === "") return source;
  // Adding piece to piece is quicker, but the engine keeps each piece, so a long text is joined.
  if (source.length > 256) return splitText(source, wanted).join(replacement);
  let [replaced, start] = ["", 0];
  for (let end; (end = source.indexOf(wanted, start)) >= 0; start = end + wanted.length)
    replaced += source.slice(start, end) + replacement;
  return replaced + source.slice(start);
}

export function repeatText(source: string, count: number, at: string): string {
  if (count <= -1 || count === Infinity) throw invalidArgument(count, "a count of 0 or more", at);
  return source.repeat(count);
}

export function reverseText(source: string): string {
  if (source.length > 1e8) throw new RangeError("Invalid array length");
  return Array.from(source).reverse().join("");
}

export function capitalize(source: string): string {
  const width = (source.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
  return source.slice(0, width).toUpperCase() + source.slice(width);
}

export function titleCase(source: string): string {
  return source.replace(/([\p{L}\p{N}_])(\S*)/gu, (_, first: string, rest: string) => {
    return first.toUpperCase() + rest.toLowerCase();
  });
}

export function camelCase(source: string): string {
  const joined = source.replace(/[-_\s]+(.?)/gu, (_, next: string) => next.toUpperCase());
  return joined.charAt(0).toLowerCase() + joined.slice(1);
}

export function kebabCase(source: string): string {
  return source.replace(/(\p{Ll})(?=\p{Lu})|[\s_]+/gu, "$1-").toLowerCase();
}

export function snakeCase(source: string): string {
  return source.replace(/(\p{Ll})(?=\p{Lu})|[\s-]+/gu, "$1_").toLowerCase();
}

/** A template's plain stretches, with the name of a placeholder between each two. */
export function templateParts(template: string): string[] {
  return template.split(/\{(\w+)\}/);
}

export function placeholderText(value: Value): string {
  return value === undefined ? "" : stringOf(value);
}

export function fillTemplate(template: string, values: Value): string {
  return templateParts(template)
    .map((part, i) => (i % 2 === 0 ? part : placeholderText(field(values, part))))
    .join("");
}

export function truncate(source: string, length: number, suffix: string): string {
  if (!(source.length > length)) return source;
  let end = Math.max(0, length - suffix.length);
  if ((source.codePointAt(end - 1) ?? 0) > 0xffff) end--;
  return source.slice(0, end) + suffix;
}

/** Whether a regular expression finds anything in a string. One that does not compile finds nothing. */
export function matches(value: Value, pattern: Value): boolean {
  if (typeof value !== "string" || typeof pattern !== "string") return false;
  try {
    return new RegExp(pattern).test(value);
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}
