// Plain data as numbers in a row, which is all that workers can hand each other without waiting for a message.
// A finite number stands for itself. Anything else is NaN, then its tag and size in one, then its members.
import { put, type Json, type JsonObject } from "../../../runtime/values.js";

const Tag = { atom: 0, string: 1, repeated: 2, bigint: 3, list: 4, object: 5, sameKeys: 6 } as const;
const ATOMS: readonly unknown[] = [null, false, true, undefined, NaN, Infinity, -Infinity];

export function packed(whole: unknown): Float64Array {
  let cells = new Float64Array(1024);
  let length = 0;
  const strings = new Map<string, number>();
  // The keys of the last object at each depth, which the next most likely has too.
  const shapes: string[][] = [];
  write(whole, 0);
  return cells.subarray(0, length);

  function add(x: number): void {
    if (length === cells.length) {
      const old = cells;
      (cells = new Float64Array(2 * length)).set(old);
    }
    cells[length++] = x;
  }

  function open(tag: number, size: number): void {
    add(NaN);
    add(8 * size + tag);
  }

  function writeText(text: string): void {
    const known = strings.get(text);
    if (known !== undefined) return open(Tag.repeated, known);
    strings.set(text, strings.size);
    open(Tag.string, text.length);
    for (let i = 0; i < text.length; i++) add(text.charCodeAt(i));
  }

  function write(value: unknown, depth: number): void {
    if (typeof value === "number" && Number.isFinite(value)) add(value);
    else if (typeof value === "string") writeText(value);
    else if (typeof value === "bigint") {
      open(Tag.bigint, 0);
      writeText(`${value}`);
    } else if (Array.isArray(value)) {
      open(Tag.list, value.length);
      for (let i = 0; i < value.length; i++) write(value[i], depth + 1);
    } else if (typeof value === "object" && value !== null) {
      const keys = Object.keys(value);
      const isSame = shapes[depth]?.length === keys.length && keys.every((key, i) => key === shapes[depth][i]);
      open(isSame ? Tag.sameKeys : Tag.object, keys.length);
      if (!isSame) (shapes[depth] = keys).forEach(writeText);
      for (const key of keys) write((value as JsonObject)[key], depth + 1);
    } else {
      const atom = ATOMS.findIndex((one) => Object.is(one, value));
      if (atom < 0) throw new TypeError("Only plain data can be packed.");
      open(Tag.atom, atom);
    }
  }
}

export function unpacked(cells: Float64Array): unknown {
  let next = 0;
  const strings: string[] = [];
  const shapes: string[][] = [];
  return read(0);

  function read(depth: number): unknown {
    const x = cells[next++];
    if (!Number.isNaN(x)) return x;
    const tag = cells[next] % 8;
    const size = (cells[next++] - tag) / 8;
    if (tag === Tag.atom) return ATOMS[size];
    if (tag === Tag.repeated) return strings[size];
    if (tag === Tag.bigint) return BigInt(read(depth) as string);
    if (tag === Tag.string) {
      let text = "";
      for (let i = 0; i < size; i++) text += String.fromCharCode(cells[next++]);
      strings.push(text);
      return text;
    }
    if (tag === Tag.list) {
      const list = [];
      for (let i = 0; i < size; i++) list.push(read(depth + 1));
      return list;
    }
    if (tag === Tag.object) shapes[depth] = Array.from({ length: size }, () => read(depth) as string);
    const object: JsonObject = {};
    for (const key of shapes[depth]) put(object, key, read(depth + 1) as Json);
    return object;
  }
}
