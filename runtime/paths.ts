// Almadar's dotted paths. What is not there is undefined.
import { stringOf } from "./coerce.js";
import { invalidArgument } from "./errors.js";
import { indexIn } from "./pointer.js";
import { copy, hasOwn, put, type Json, type JsonObject, type Value } from "./values.js";

/** An object's own property, or an array's item or `length`. */
export function field(value: Value, key: string): Value {
  return typeof value === "object" && value !== null && hasOwn(value, key) ? (value as JsonObject)[key] : undefined;
}

/** An item's field, or without a key the item itself. */
export function keyed(item: Value, key: Value): Value {
  return key === undefined || key === null || key === "" ? item : field(item, stringOf(key));
}

export function containerOf(value: Value): Json[] | JsonObject {
  return typeof value === "object" && value !== null ? value : {};
}

export function valueAt(value: Value, path: string): Value {
  if (path === "") return undefined;
  if (path.includes(".")) return path.split(".").reduce(field, value);
  if (typeof value !== "object" || value === null) return undefined;
  // All else that data inherits is a function, so the slower `hasOwn` can wait until one turns up.
  const found: unknown = (value as JsonObject)[path];
  return typeof found === "function" || path === "__proto__" ? field(value, path) : (found as Value);
}

/** A copy of `container` with `value` at the end of `keys`. What is in the way and is no container becomes an object. */
function withValue(container: Value, keys: string[], value: Value, at: string): Value {
  const own = copy(containerOf(container));
  store(own, keys, value, at);
  return own;
}

/** Changes `target` itself, and copies the containers inside it that lead to the value. */
function store(target: Value[] | JsonObject, keys: string[], value: Value, at: string): void {
  const [key] = keys;
  const stored = keys.length === 1 ? value : withValue(field(target as Value, key), keys.slice(1), value, at);
  if (!Array.isArray(target)) return put(target, key, stored as Json);
  const index = indexIn(key);
  if (index < 0 || index > target.length + 10000) {
    throw invalidArgument(key, "an index into the list, at most 10,000 past its end", at);
  }
  while (target.length < index) target.push(null);
  target[index] = stored;
}

export function withValueAt(container: Json[] | JsonObject, path: string, value: Value, at: string): Value {
  const own = copy(container);
  storeAt(own, path, value, at);
  return own;
}

export function storeAt(target: Value[] | JsonObject, path: string, value: Value, at: string): void {
  if (path === "") return;
  if (path.includes(".") || Array.isArray(target)) store(target, path.split("."), value, at);
  else put(target, path, value as Json);
}
