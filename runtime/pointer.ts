// JSON Pointer, RFC 6901. Reads give undefined for what is not there; the caller decides whether that is a failure.
import { missing, ScriptError } from "./errors.js";
import { piece } from "./text.js";
import { hasOwn, type Json, type JsonObject } from "./values.js";

/** The keys that a pointer names, or undefined if it is malformed. */
export function parsePointer(pointer: string): string[] | undefined {
  const path: string[] = [];
  if (pointer === "") return path;
  if (pointer[0] !== "/") return undefined;
  let escaped = false;
  for (let start = 1, end = 1; end <= pointer.length; end++) {
    const unit = end < pointer.length ? pointer.charCodeAt(end) : 0x2f;
    if (unit === 0x7e) escaped = true;
    if (unit !== 0x2f) continue;
    path.push(pointer.slice(start, end));
    start = end + 1;
  }
  if (!escaped) return path;
  const keys = path.map(unescapeKey);
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** The key that one step of a pointer spells, or undefined if it is malformed. */
export function unescapeKey(step: string): string | undefined {
  return /~(?![01])/.test(step) ? undefined : step.replace(/~1/g, "/").replace(/~0/g, "~");
}

export function formatStep(key: string): string {
  return "/" + (isPlainKey(key) ? key : key.replace(/~/g, "~0").replace(/\//g, "~1"));
}

/** Whether a key reads the same inside a pointer. */
export function isPlainKey(key: string): boolean {
  for (let i = 0; i < key.length; i++) {
    const unit = key.charCodeAt(i);
    if (unit === 0x2f || unit === 0x7e) return false;
  }
  return true;
}

/** The array index that a key spells, or -1. RFC 6901 allows only digits, and no leading zero. */
export function indexIn(key: string): number {
  let index = 0;
  for (let i = 0; i < key.length; i++) {
    const digit = key.charCodeAt(i) - 0x30;
    if (digit < 0 || digit > 9 || (i > 0 && index === 0)) return -1;
    index = index * 10 + digit;
  }
  return key === "" ? -1 : index;
}

/** An object's own property or an array's item. */
export function member(value: unknown, key: string): Json | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (!Array.isArray(value)) return hasOwn(value, key) ? (value as JsonObject)[key] : undefined;
  const index = indexIn(key);
  return index >= 0 && index < value.length ? (value[index] as Json) : undefined;
}

export function lookup(value: unknown, path: readonly string[]): Json | undefined {
  for (let i = 0; i < path.length; i++) value = member(value, path[i]);
  return value as Json | undefined;
}

export function resolve(value: unknown, pointer: string): Json | undefined {
  const path = parsePointer(pointer);
  return path && lookup(value, path);
}

/** `resolve(value, "/" + piece(key))`, without building and parsing the pointer for an ordinary key. */
export function follow(value: unknown, key: Json): Json | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (typeof key === "number") return (value as Json[])[key];
  if (typeof key === "string" && key !== "__proto__" && key !== "length" && isPlainKey(key)) {
    // All else that an array or object inherits is a function, so the slower `hasOwn` can wait until one turns up.
    const found: unknown = (value as JsonObject)[key];
    if (typeof found !== "function") return found as Json | undefined;
  }
  return resolve(value, "/" + piece(key));
}

/** Why a computed pointer led nowhere. */
export function unresolved(pointer: string, at: string): ScriptError {
  if (parsePointer(pointer)) return missing(pointer, at);
  const rule = pointer[0] === "/" ? '"~" must be followed by 0 or 1' : 'it must be empty or start with "/"';
  return new ScriptError("INVALID_POINTER", `${JSON.stringify(pointer)} is not a JSON Pointer: ${rule}.`, at);
}
