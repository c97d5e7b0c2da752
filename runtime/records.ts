// The `object/*` operators that are more than a function of `Object`.
import { stringOf } from "./coerce.js";
import { wrongType } from "./errors.js";
import { withoutKeys } from "./objects.js";
import { field } from "./paths.js";
import { hasOwn, isObject, put, type Json, type JsonObject, type Value } from "./values.js";

/** An object as it is. A list or a string gives its items under their indices, and anything else no keys. */
export function objectOf(value: Value): JsonObject {
  return isObject(value) ? value : { ...(value as object) };
}

export function fromEntries(entries: Value[], at: string): JsonObject {
  const object: JsonObject = {};
  for (const entry of entries) {
    if (!Array.isArray(entry)) throw wrongType(entry, "a pair of a key and a value", at);
    put(object, stringOf(entry[0]), entry.length > 1 ? entry[1] : null);
  }
  return object;
}

export function pickKeys(object: JsonObject, keys: Value[]): JsonObject {
  const picked: JsonObject = {};
  for (const key of keys.map(stringOf)) if (hasOwn(object, key)) put(picked, key, object[key]);
  return picked;
}

export function omitKeys(object: JsonObject, keys: Value[]): JsonObject {
  return withoutKeys(object, keys.every((key) => typeof key === "string") ? keys : keys.map(stringOf));
}

export function deepMerge(objects: JsonObject[]): JsonObject {
  const merged: JsonObject = {};
  for (const object of objects) {
    for (const key of Object.keys(object)) {
      const [old, value] = [field(merged, key), object[key]];
      put(merged, key, isObject(old) && isObject(value) ? deepMerge([old, value]) : value);
    }
  }
  return merged;
}

export function deepCopy(value: Json): Json {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(deepCopy);
  const object: JsonObject = {};
  for (const key of Object.keys(value)) put(object, key, deepCopy(value[key]));
  return object;
}

/** The entity that a script writes. A context without one is given one, so that no write is lost. */
export function entityOf(context: Value): JsonObject {
  const entity = field(context, "entity");
  if (isObject(entity)) return entity;
  if (entity !== undefined && entity !== null) throw wrongType(entity, "an object as the context's entity", "");
  const made = {};
  if (isObject(context) && Object.isExtensible(context)) context.entity = made;
  return made;
}

/** An object of the keys and the values beside them: all, or those that are `wanted`. */
export function assemble(keys: Value[], values: Value[], wanted: Value): JsonObject {
  const object: JsonObject = {};
  for (let i = 0; i < keys.length; i++) {
    if (!wanted || (wanted as boolean[])[i]) put(object, keys[i] as string, values[i] as Json);
  }
  return object;
}
