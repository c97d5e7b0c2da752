interface NodeProcess {
  getBuiltinModule?: (name: "node:v8") => { getHeapStatistics(): { heap_size_limit: number } };
}

/** Node counts its young generation in the limit, though nothing can stay there. */
const YOUNG = 48 * 2 ** 20;
/** A text of this length fits any heap that Node is likely to have, however dense its values are. */
const SMALL = 4_000_000;

let limit: number | undefined;

/** The bytes that the heap may have. Only Node tells. The first call takes some milliseconds, so small jobs make none. */
export function heapLimit(): number | undefined {
  const { process } = globalThis as { process?: NodeProcess };
  limit ??= process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit;
  return limit && limit - YOUNG;
}

/** The bytes that there are for reading a text of this length. */
export const roomFor = (length: number): number => (length > SMALL && heapLimit()) || Infinity;
