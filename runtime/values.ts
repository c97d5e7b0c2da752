/** JSON data. A `bigint` stands for an integer that a double would change. */
export type Json = null | boolean | number | bigint | string | Json[] | JsonObject;

/** What a script computes with. In Almadar a missing value is undefined, and may be stored in a list or an object. */
export type Value = Json | undefined;

export interface JsonObject {
  [key: string]: Json;
}

export type Container = Json[] | JsonObject;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function hasOwn(object: object, key: string | number): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** Sets an own property. Plain assignment would take `__proto__` for the prototype. */
export function put(object: JsonObject, key: string, value: Json): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** A shallow copy of an array or object; any other value as it is. */
export function copy<T>(value: T): T {
  if (Array.isArray(value)) return value.slice() as T;
  return isObject(value) ? { ...value } : value;
}

/** Computo's truthiness: JavaScript's, except that `[]` and `{}` are false. */
export function truthy(value: unknown): boolean {
  return typeof value === "object" ? hasMembers(value) : !!value;
}

function hasMembers(value: object | null): boolean {
  if (Array.isArray(value)) return value.length > 0;
  for (const key in value) if (hasOwn(value, key)) return true;
  return false;
}

export function typeOf(value: Value): string {
  if (value === null || value === undefined) return "null";
  if (typeof value === "object") return Array.isArray(value) ? "array" : "object";
  return typeof value === "bigint" ? "number" : typeof value;
}
