import { equal } from "./equality.js";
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
  const order = items.map((_, index) => index);
  order.sort(comparisons.reduceRight((rest, first) => (a, b) => first(a, b) || rest(a, b)));
  return order.map((index) => items[index]);
}

/** Compares two positions in a column. */
function comparison(keys: Json[], sign: number): (a: number, b: number) => number {
  if (keys.every((key) => typeof key === "number"))
    return (a, b) => (keys[a] < keys[b] ? -sign : keys[a] > keys[b] ? sign : 0);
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
