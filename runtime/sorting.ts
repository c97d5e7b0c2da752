import { equal } from "./equality.js";
import { byNumbers, byUnits, sortedWith, type Comparison } from "./merge-sort.js";
import { compareValues } from "./order.js";
import { lookup } from "./pointer.js";
import type { Json } from "./values.js";

export type SortField = { path: string[]; descending: boolean };
export type RunFilter = { path: string[]; keep: "firsts" | "lasts" | "singles" | "multiples" };

function column(items: Json[], path: string[]): Json[] {
  return path.length === 0 ? items : items.map((item) => lookup(item, path) ?? null);
}

/** A stable sort. Each field is read once an item, not once a comparison. */
export function sort(items: Json[], fields: SortField[]): Json[] {
  const columns = fields.map((field) => column(items, field.path));
  const comparisons = columns.map((keys, i) => comparison(keys, fields[i].descending ? -1 : 1));
  return sortedWith(
    items,
    comparisons.reduceRight((rest, first) => (a, b) => first(a, b) || rest(a, b)),
  );
}

/** Compares two positions in a column. */
function comparison(keys: Json[], sign: number): Comparison {
  if (keys.every((key) => typeof key === "number")) return byNumbers(keys, sign);
  // Without surrogates, the order of UTF-16 units is that of code points.
  if (keys.every((key): key is string => typeof key === "string" && !/[\ud800-\udfff]/.test(key)))
    return byUnits(keys, sign);
  return (a, b) => sign * compareValues(keys[a], keys[b]);
}

export function uniqueSorted(items: Json[], { path, keep }: RunFilter): Json[] {
  const keys = column(items, path);
  let first = true;
  return items.filter((_, i) => {
    const last = i + 1 === keys.length || !equal(keys[i], keys[i + 1]);
    const kept = keep === "firsts" ? first : keep === "lasts" ? last : (first && last) === (keep === "singles");
    first = last;
    return kept;
  });
}
