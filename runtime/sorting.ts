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
  const order = items.map((_, index) => index);
  order.sort((a, b) => {
    for (let i = 0; i < columns.length; i++) {
      const sign = compareValues(columns[i][a], columns[i][b]);
      if (sign !== 0) return fields[i].descending ? -sign : sign;
    }
    return 0;
  });
  return order.map((index) => items[index]);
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
