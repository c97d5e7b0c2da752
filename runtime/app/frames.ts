// A frame holds the fields of a trait, or of all the traits of a shared entity. It changes in place, and the values in it never do.
import { deepCopy } from "../records.js";
import { hasOwn, put, type JsonObject } from "../values.js";

/** For a caller, who may change it. */
export function copyOfFrame(frame: JsonObject): JsonObject {
  const fields = { ...frame };
  for (const key in fields) if (typeof fields[key] === "object") put(fields, key, deepCopy(fields[key]));
  return fields;
}

export function restoreFrame(frame: JsonObject, before: JsonObject): void {
  for (const key of Object.keys(frame)) {
    if (hasOwn(before, key)) put(frame, key, before[key]);
    else delete frame[key];
  }
}
