import { wrongType } from "./errors.js";
import { follow, isPlainKey } from "./pointer.js";
import { put, type Json, type JsonObject } from "./values.js";

/**
 * Stores at `groups[key]` a new array: the one that `"/" + key` points to, if any, and then `items`. `known` gets it too, so
 * that the caller can add to it directly from now on, unless that pointer would not lead back to it.
 */
export function startGroup(
  groups: JsonObject,
  known: Map<string, Json[]>,
  key: string,
  items: Json[],
  at: string,
): void {
  const found = follow(groups, key);
  if (found !== undefined && !Array.isArray(found)) throw wrongType(found, "an array", at);
  const group = (found ?? []).concat(items);
  put(groups, key, group);
  if (isPlainKey(key)) known.set(key, group);
}
