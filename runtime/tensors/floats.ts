let floatSlab: ArrayBuffer | undefined;
let floatSlabUsed: number;

/**
 * That many zeros. An engine takes over a microsecond to give an array of more than 16 floats a buffer of its own, which is
 * as long as a small layer takes. So small ones share slabs of 16 kB, in which no place is used twice.
 */
export function floats(count: number): Float32Array {
  if (count <= 16 || count > 512) return new Float32Array(count);
  if (!floatSlab || floatSlabUsed + count > 4096) {
    floatSlab = new ArrayBuffer(16384);
    floatSlabUsed = 0;
  }
  floatSlabUsed += count;
  return new Float32Array(floatSlab, 4 * (floatSlabUsed - count), count);
}

export function floatList(data: ArrayLike<number>, from = 0, count = data.length): number[] {
  const list = new Array<number>(count);
  for (let i = 0; i < count; i++) list[i] = data[from + i];
  return list;
}

/** Copies a list to `start` and on, and tells whether it has only numbers. */
export function copiedNumbers(list: readonly unknown[], data: Float32Array, start: number): boolean {
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    if (typeof item === "number") data[start + i] = item;
    else if (typeof item === "bigint") data[start + i] = Number(item);
    else return false;
  }
  return true;
}

export function allFinite(data: Float32Array): boolean {
  for (let i = 0; i < data.length; i++) if (!(Math.abs(data[i]) < Infinity)) return false;
  return true;
}
