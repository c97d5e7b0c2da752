// A document being patched. The original is never changed: a container is copied the first time that something below it is
// written, and later writes go to that copy. All else is shared with the original.
import { indexIn, unescapeKey } from "./pointer.js";
import { copy, hasOwn, put, type Container, type Json, type JsonObject } from "./values.js";

export interface Draft {
  /** The containers that this draft made, and that stand in one place only. */
  readonly copies: Set<Json>;
  /** The pointer of the last write. Neighbouring writes share most of it. */
  path: string;
  /**
   * The writable containers along `path`, each at the offset where its key starts. The first holds the document under the
   * empty key, which is what a pointer has before its first slash, so the root is no special case.
   */
  readonly trail: Container[];
}

/**
 * Removes, replaces or else adds, or for "test" only reads. Gives the value read or written, or undefined if the pointer is
 * malformed or the document has no such place.
 */
export function edit(draft: Draft, op: string, pointer: string, value: Json): Json | undefined {
  const { copies, path, trail } = draft;
  let start = 0;
  for (let i = 0; i < path.length && i < pointer.length && path.charCodeAt(i) === pointer.charCodeAt(i); i++)
    if (pointer.charCodeAt(i) === 0x2f) start = i + 1;
  draft.path = op === "test" ? "" : pointer;
  let parent: Json = trail[start];
  for (let end = start, isEscaped = false; typeof parent === "object" && parent !== null; end++) {
    const unit = end < pointer.length ? pointer.charCodeAt(end) : 0x2f;
    if (unit === 0x7e) isEscaped = true;
    if (unit !== 0x2f) continue;
    const key = isEscaped ? unescapeKey(pointer.slice(start, end)) : pointer.slice(start, end);
    if (key === undefined || (!start && key)) return undefined;
    const slot: string | number = Array.isArray(parent) ? (key === "-" ? parent.length : indexIn(key)) : key;
    const exists = hasOwn(parent, slot);
    trail[start] = parent;
    if (end === pointer.length && op !== "test") return write(parent, op, slot, value, exists);
    if (!exists) return undefined;
    let child: Json = (parent as JsonObject)[slot];
    if (end === pointer.length) return child;
    // The copy has the key as its own, so even `__proto__` can be assigned.
    if (op !== "test" && !copies.has(child)) copies.add(((parent as JsonObject)[slot] = child = copy(child)));
    parent = child;
    start = end + 1;
  }
  return undefined;
}

function write(parent: Container, op: string, slot: string | number, value: Json, exists: boolean): Json | undefined {
  if (!exists && (op === "remove" || op === "replace")) return undefined;
  if (!Array.isArray(parent)) {
    if (op === "remove") delete parent[slot];
    else put(parent, slot as string, value);
  } else if (op === "replace" || slot === parent.length) parent[slot as number] = value;
  else if (!exists) return undefined;
  else if (op === "remove") parent.splice(slot as number, 1);
  else parent.splice(slot as number, 0, value);
  return value;
}

/** A value is about to stand in two places, so a write to either must copy it again. */
export function share(copies: Set<Json>, value: Json): void {
  if (copies.delete(value)) for (const child of Object.values(value as Container)) share(copies, child);
}
