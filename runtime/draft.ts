// A document being patched. The original is never changed: a container is copied the first time that something below it is
// written, and later writes go to that copy. All else is shared with the original.
import { indexIn, member, parsePointer } from "./pointer.js";
import { copy, hasOwn, put, type Container, type Json } from "./values.js";

export class Draft {
  /** The containers that this draft made, and that stand in one place only. */
  private readonly copies = new Set<Json>();
  /** The writable containers on the way to the last write, and the steps between them. Neighbouring writes share most. */
  private readonly trail: Container[] = [];
  private readonly steps: string[] = [];
  private depth = 0;

  constructor(public root: Json) {}

  /** Removes, replaces or else adds. False if the pointer is malformed, or the document has no such place. */
  write(op: string, pointer: string, value: Json): boolean {
    if (pointer === "") {
      this.root = value;
      this.depth = 0;
      return true;
    }
    const start = pointer[0] === "/" ? this.descend(pointer) : -1;
    const key = start < 0 ? undefined : keyAt(pointer, start, pointer.length);
    if (key === undefined) return false;
    const parent = this.trail[this.depth - 1];
    const adds = op !== "remove" && op !== "replace";
    if (!Array.isArray(parent)) {
      if (!adds && !hasOwn(parent, key)) return false;
      if (op === "remove") delete parent[key];
      else put(parent, key, value);
      return true;
    }
    const index = key === "-" ? parent.length : indexIn(key);
    if (index < 0 || index > parent.length || (!adds && index === parent.length)) return false;
    if (op === "replace" || index === parent.length) parent[index] = value;
    else if (adds) parent.splice(index, 0, value);
    else parent.splice(index, 1);
    return true;
  }

  /** A value is about to stand in two places, so a write to either must copy it again. */
  share(value: Json): void {
    this.depth = 0;
    if (this.copies.delete(value)) for (const child of Object.values(value as Container)) this.share(child);
  }

  /** Makes the trail end at the pointer's parent. Gives the offset of its last step, or -1. */
  private descend(pointer: string): number {
    const { trail, steps } = this;
    if (this.depth === 0) {
      const root = this.writable(this.root);
      if (!root) return -1;
      this.root = trail[this.depth++] = root;
    }
    let start = 1;
    let depth = 1;
    for (let end; (end = pointer.indexOf("/", start)) >= 0; start = end + 1, depth++) {
      if (depth < this.depth && steps[depth].length === end - start && pointer.startsWith(steps[depth], start))
        continue;
      this.depth = depth;
      const parent = trail[depth - 1];
      const key = keyAt(pointer, start, end);
      const child = key === undefined ? undefined : member(parent, key);
      const own = this.writable(child);
      if (key === undefined || !own) return -1;
      if (Array.isArray(parent)) parent[indexIn(key)] = own;
      else put(parent, key, own);
      trail[depth] = own;
      steps[depth] = key.length === end - start ? key : pointer.slice(start, end);
    }
    this.depth = depth;
    return start;
  }

  private writable(value: Json | undefined): Container | undefined {
    if (typeof value !== "object" || value === null) return undefined;
    if (!this.copies.has(value)) this.copies.add((value = copy(value)));
    return value;
  }
}

function keyAt(pointer: string, start: number, end: number): string | undefined {
  for (let i = start; i < end; i++)
    if (pointer.charCodeAt(i) === 0x7e) return parsePointer(pointer.slice(start - 1, end))?.[0];
  return pointer.slice(start, end);
}
