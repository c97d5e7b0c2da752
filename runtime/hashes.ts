import type { Json } from "./values.js";

let hashedDouble: DataView | undefined;

export function stirred(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

export function hashOfText(text: string): number {
  let hash = 3;
  for (let i = 0; i < text.length; i++) hash = stirred(hash, text.charCodeAt(i));
  return hash;
}

/** The same for values that are `equal`. It fits in 30 bits, which an engine keeps without allocating. */
export function hashOfData(value: Json): number {
  let hash = 1;
  if (typeof value === "string") hash = hashOfText(value);
  else if (typeof value === "boolean") hash = value ? 0x2545f491 : 0x1b873593;
  else if (typeof value !== "object") {
    const view = (hashedDouble ??= new DataView(new ArrayBuffer(8)));
    // Adding 0 makes 0 of -0.
    view.setFloat64(0, Number(value) + 0);
    hash = stirred(stirred(5, view.getInt32(0)), view.getInt32(4));
  } else if (Array.isArray(value))
    for (let i = 0; i < value.length; i++) hash = stirred(hash + 7, hashOfData(value[i]));
  else for (const key in value) hash = (hash + stirred(hashOfText(key), hashOfData(value[key]))) | 0;
  return hash >> 2;
}
