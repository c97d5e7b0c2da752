// JSON Patch, RFC 6902.
import { Draft } from "./draft.js";
import { equal } from "./equality.js";
import { describe, ScriptError } from "./errors.js";
import { parsePointer, resolve } from "./pointer.js";
import { isObject, type Json } from "./values.js";

export function patch(document: Json, operations: Json[], at: string): Json {
  const draft = new Draft(document);
  for (let i = 0; i < operations.length; i++) {
    const fault = applyOperation(draft, operations[i]);
    if (fault) throw new ScriptError("PATCH_FAILED", `The patch operation at index ${i} failed: ${fault}.`, at);
  }
  return draft.root;
}

/** Gives the reason, if it fails. */
function applyOperation(draft: Draft, operation: Json): string | undefined {
  if (!isObject(operation)) return `it is ${describe(operation)}, not an object`;
  const { op, path } = operation;
  let value: Json | undefined = operation.value;
  if (typeof path !== "string") return badPointer("path", path);

  if (op === "add" || op === "replace" || op === "test") {
    if (value === undefined) return 'it has no "value"';
  } else if (op === "remove") {
    if (path === "") return "the whole document cannot be removed";
    value = null;
  } else if (op === "move" || op === "copy") {
    const { from } = operation;
    value = typeof from === "string" ? resolve(draft.root, from) : undefined;
    if (typeof from !== "string" || value === undefined) return badPointer("from", from);
    if (op === "copy") draft.share(value);
    else if (path === from) return undefined;
    else if (path.startsWith(`${from}/`)) return "a value cannot move into itself";
    else draft.write("remove", from, value);
  } else return badField("op", op, "add, remove, replace, move, copy or test");

  if (op !== "test") return draft.write(op, path, value) ? undefined : badPointer("path", path);
  const found = resolve(draft.root, path);
  if (found === undefined) return badPointer("path", path);
  return equal(found, value) ? undefined : `the value at ${JSON.stringify(path)} is not the one tested for`;
}

function badPointer(field: string, pointer: Json | undefined): string {
  const isValid = typeof pointer === "string" && parsePointer(pointer);
  return isValid ? `the document has no ${JSON.stringify(pointer)}` : badField(field, pointer, "a JSON Pointer");
}

function badField(field: string, value: Json | undefined, wanted: string): string {
  return `its "${field}" is ${value === undefined ? "missing" : `${describe(value)}, not ${wanted}`}`;
}
