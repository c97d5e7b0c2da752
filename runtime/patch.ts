// JSON Patch, RFC 6902.
import { edit, share, type Draft } from "./draft.js";
import { equal } from "./equality.js";
import { describe, ScriptError } from "./errors.js";
import { isObject, type Json } from "./values.js";

export function patch(document: Json, operations: Json[], at: string): Json {
  const holder = { "": document };
  const draft: Draft = { copies: new Set(), path: "", trail: [holder] };
  for (let i = 0; i < operations.length; i++) {
    const fault = applyOperation(draft, operations[i]);
    if (fault) throw new ScriptError("PATCH_FAILED", `The patch operation at index ${i} failed: ${fault}.`, at);
  }
  return holder[""];
}

/** Gives the reason, if it fails. */
export function applyOperation(draft: Draft, operation: Json): string | undefined {
  if (!isObject(operation)) return `it is ${describe(operation)}, not an object`;
  const { op, path, from } = operation;
  let value: Json | undefined = operation.value;
  if (typeof path !== "string") return badPointer("path", path);

  if (op === "add" || op === "replace" || op === "test") {
    if (value === undefined) return 'it has no "value"';
  } else if (op === "remove") {
    if (path === "") return "the whole document cannot be removed";
    value = null;
  } else if (op === "move" || op === "copy") {
    if (typeof from !== "string") return badPointer("from", from);
    value = edit(draft, "test", from, null);
    if (value === undefined) return badPointer("from", from);
    if (op === "copy") share(draft.copies, value);
    else if (path === from) return undefined;
    else if (path.startsWith(`${from}/`)) return "a value cannot move into itself";
    else edit(draft, "remove", from, null);
  } else return badField("op", op, "add, remove, replace, move, copy or test");

  const found = edit(draft, op, path, value);
  if (found === undefined) return badPointer("path", path);
  if (op === "test" && !equal(found, value)) return `the value at ${JSON.stringify(path)} is not the one tested for`;
  return undefined;
}

function badPointer(field: string, pointer: Json | undefined): string {
  const isValid = typeof pointer === "string" && !/^[^/]|~(?![01])/.test(pointer);
  return isValid ? `the document has no ${JSON.stringify(pointer)}` : badField(field, pointer, "a JSON Pointer");
}

function badField(field: string, value: Json | undefined, wanted: string): string {
  return `its "${field}" is ${value === undefined ? "missing" : `${describe(value)}, not ${wanted}`}`;
}
