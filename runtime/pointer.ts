// JSON Pointer, RFC 6901. Reads give undefined for what is not there; the caller decides whether that is a failure.
import { missing, ScriptError } from "./errors.js";
import { piece } from "./text.js";
import { hasOwn, type Json, type JsonObject } from "./values.js";

/** The keys that a pointer names, or undefined if it is malformed. */
export function parsePointer(pointer: string): string[] | undefined {
  const path: string[] = [];
  if (pointer === "") return path;
  if (pointer[0] !== "/") return undefined;
  let start = 1;
  for (let end; (end = pointer.indexOf("/", start)) >= 0; start = end + 1) path.push(pointer.slice(start, end));
  path.push(pointer.slice(start));
  if (!pointer.includes("~")) return path;
  return /~(?![01])/.test(pointer) ? undefined : path.map((key) => key.replace(/~1/g, "/").replace(/~0/g, "~"));
}

export function formatStep(key: string): string {
  return "/" + (isPlainKey(key) ? key : key.replace(/~/g, "~0").replace(/\//g, "~1"));
}

/** Whether a key reads the same inside a pointer. */
function isPlainKey(key: string): boolean {
  for (let i = key.length - 1; i >= 0; i--) {
    const unit = key.charCodeAt(i);
    if (unit === 0x2f || unit === 0x7e) return false;
  }
  return true;
}

/** An object's own property or an array's item. An array has own keys for its indices, as RFC 6901 spells them, and `length`. */
export function member(value: unknown, key: string): Json | undefined {
  if (typeof value !== "object" || value === null || !hasOwn(value, key)) return undefined;
  return key === "length" && Array.isArray(value) ? undefined : (value as JsonObject)[key];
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
