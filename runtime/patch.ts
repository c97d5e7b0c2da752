// JSON Patch, RFC 6902. The document is never changed: a container is copied the first time an operation writes below it,
// and later operations write to that copy. All else is shared with the original.
import { equal } from "./equality.js";
import { describe, ScriptError } from "./errors.js";
import { lookup, member, parsePointer } from "./pointer.js";
import { copy, isObject, put, type Container, type Json, type JsonObject } from "./values.js";

interface Draft {
  root: Json;
  /** The containers that this patch made and that stand in one place only. */
  copies: Set<Json>;
  /** The operation under way, for messages. */
  index: number;
  at: string;
}

export function patch(document: Json, operations: Json[], at: string): Json {
  const draft: Draft = { root: document, copies: new Set(), index: 0, at };
  for (; draft.index < operations.length; draft.index++) applyOperation(draft, operations[draft.index]);
  return draft.root;
}

function applyOperation(draft: Draft, operation: Json): void {
  if (!isObject(operation)) throw patchFailed(draft, `it is ${describe(operation)}, not an object`);
  const { op, path: pointer } = operation;
  const path = pathIn(draft, pointer, "path");
  let value: Json | undefined = operation.value;
  if (op === "move" || op === "copy") {
    const from = pathIn(draft, operation.from, "from");
    value = lookup(draft.root, from);
    if (value === undefined) throw noTarget(draft, operation.from);
    if (op === "copy") release(draft, value);
    else if (!from.every((key, i) => key === path[i])) write(draft, "remove", from, value);
    else if (from.length === path.length) return;
    else throw patchFailed(draft, "a value cannot move into itself");
  } else if (op === "remove") {
    if (path.length === 0) throw patchFailed(draft, "the whole document cannot be removed");
    value = null;
  } else if (op !== "add" && op !== "replace" && op !== "test") {
    throw patchFailed(draft, `its "op" is ${describe(op)}, not add, remove, replace, move, copy or test`);
  } else if (value === undefined) throw patchFailed(draft, 'it has no "value"');

  if (op === "test") {
    const found = lookup(draft.root, path);
    if (found === undefined) throw noTarget(draft, pointer);
    if (!equal(found, value))
      throw patchFailed(draft, `the value at ${JSON.stringify(pointer)} is not the one tested for`);
  } else if (!write(draft, op, path, value)) throw noTarget(draft, pointer);
}

/** Removes, replaces or else adds. False if the document has no such place. */
function write(draft: Draft, op: string, path: string[], value: Json): boolean {
  if (path.length === 0) {
    draft.root = value;
    return true;
  }
  const parent = writableParent(draft, path);
  const key = path[path.length - 1];
  if (parent === undefined) return false;
  const exists = member(parent, key) !== undefined;
  if (!exists && (op === "remove" || op === "replace")) return false;
  if (!Array.isArray(parent)) {
    if (op === "remove") delete parent[key];
    else put(parent, key, value);
  } else if (op === "remove") parent.splice(+key, 1);
  else if (op === "replace") parent[+key] = value;
  else if (exists) parent.splice(+key, 0, value);
  else if (key === "-" || key === `${parent.length}`) parent.push(value);
  else return false;
  return true;
}

function writableParent(draft: Draft, path: string[]): Container | undefined {
  let parent = writable(draft, draft.root);
  if (parent) draft.root = parent;
  for (let i = 0; parent && i < path.length - 1; i++) {
    const child = member(parent, path[i]);
    const own = writable(draft, child);
    // The key is an own one, so even `__proto__` is safe to assign.
    if (own && own !== child) (parent as JsonObject)[path[i]] = own;
    parent = own;
  }
  return parent;
}

function writable(draft: Draft, value: Json | undefined): Container | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  if (!draft.copies.has(value)) draft.copies.add((value = copy(value)));
  return value;
}

/** A value is about to stand in two places, so a write to one must copy it again. */
function release(draft: Draft, value: Json): void {
  if (draft.copies.delete(value)) for (const child of Object.values(value as Container)) release(draft, child);
}

function pathIn(draft: Draft, pointer: Json | undefined, field: string): string[] {
  const path = typeof pointer === "string" && parsePointer(pointer);
  if (path) return path;
  const fault = pointer === undefined ? "missing" : `${describe(pointer)}, not a JSON Pointer`;
  throw patchFailed(draft, `its "${field}" is ${fault}`);
}

function noTarget(draft: Draft, pointer: Json): ScriptError {
  return patchFailed(draft, `the document has no ${JSON.stringify(pointer)}`);
}

function patchFailed(draft: Draft, cause: string): ScriptError {
  return new ScriptError("PATCH_FAILED", `The patch operation at index ${draft.index} failed: ${cause}.`, draft.at);
}
