import { wrongType } from "./errors.js";
import { sortedKeys } from "./order.js";
import { hasOwn, put, type Json, type JsonObject } from "./values.js";

export function sortedValues(object: JsonObject): Json[] {
  return sortedKeys(object).map((key) => object[key]);
}

export function merge(objects: JsonObject[]): JsonObject {
  // It starts empty, since V8 takes twenty times as long to add a key to a copy that a spread has made.
  const merged = {};
  for (const object of objects) {
    if (hasOwn(object, "__proto__")) putAll(merged, object);
    else Object.assign(merged, object);
  }
  return merged;
}

export function putAll(target: JsonObject, source: JsonObject): void {
  for (const key of Object.keys(source)) put(target, key, source[key]);
}

export function fromPairs(pairs: Json[], at: string): JsonObject {
  const object: JsonObject = {};
  for (const pair of pairs) {
    if (!Array.isArray(pair) || pair.length !== 2) throw wrongType(pair, "a pair of a key and a value", at);
    put(object, asKey(pair[0], at), pair[1]);
  }
  return object;
}

export function pick(object: JsonObject, keys: Json[], at: string): JsonObject {
  const picked: JsonObject = {};
  for (const item of keys) {
    const key = asKey(item, at);
    if (hasOwn(object, key)) put(picked, key, object[key]);
  }
  return picked;
}

export function omit(object: JsonObject, keys: Json[], at: string): JsonObject {
  for (const key of keys) asKey(key, at);
  return withoutKeys(object, keys as string[]);
}

export function withoutKeys(object: JsonObject, keys: string[]): JsonObject {
  // Building a Set costs more than searching a few keys.
  const many = keys.length > 8 ? new Set(keys) : undefined;
  const rest: JsonObject = {};
  // In this form of loop, the engine knows where each value is, and that its key is the object's own.
  members: for (const key in object) {
    if (!hasOwn(object, key) || many?.has(key)) continue;
    for (let i = 0; !many && i < keys.length; i++) if (keys[i] === key) continue members;
    put(rest, key, object[key]);
  }
  return rest;
}

function asKey(key: Json, at: string): string {
  if (typeof key !== "string") throw wrongType(key, "a string as the key", at);
  return key;
}
