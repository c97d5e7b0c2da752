import { isSimple } from "./equality.js";
import { lookup } from "./pointer.js";
import type { Json } from "./values.js";

/** What repeated searches of one array by one field have learned of it so far. */
interface Index {
  path: string[];
  searches: number;
  /** The first position of each key among the items scanned. */
  positions?: Map<Json | undefined, number>;
  scanned: number;
}

/**
 * Where a search of `items` for `key` may start: no earlier item has that key, and none lacks the field.
 * The caller's own loop goes on from there, so it finds, or fails on, just the item that it would have reached.
 */
export function seek(index: Index, items: Json[], key: Json | undefined): number {
  // Indexing an item costs as much as scanning it many times, so a short array and the first few searches go without.
  return items.length < 16 || index.searches++ < 8 ? 0 : (index.positions?.get(key) ?? scanFor(index, items, key));
}

function scanFor(index: Index, items: Json[], key: Json | undefined): number {
  if (!isSimple(key)) return 0;
  const positions = (index.positions ??= new Map<Json | undefined, number>());
  for (; index.scanned < items.length; index.scanned++) {
    const found = lookup(items[index.scanned], index.path);
    if (found === undefined) break;
    if (isSimple(found) && !positions.has(found)) positions.set(found, index.scanned);
    if (found === key) break;
  }
  return index.scanned;
}
