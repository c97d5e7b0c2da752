// Pages of a list. A stored list is entered by its key, never by an offset, so a page costs the same wherever it is.
import type { Row, RowPage } from "../../shared/protocol";
import { quote } from "../failure";
import { Refusal } from "../refusal";

export interface Placed {
  place: number;
  row: Row;
}

/** Rows in the order of their places, which are positive. */
export interface Sequence {
  count(): number;
  after(place: number, limit: number): Placed[];
  /** Those nearest to the place, still in order. */
  before(place: number, limit: number): Placed[];
}

export function sequenceOf(rows: readonly Row[]): Sequence {
  const between = (start: number, end: number) =>
    rows.slice(start, end).map((row, i) => ({ place: start + i + 1, row }));
  return {
    count: () => rows.length,
    after: (place, limit) => between(place, place + limit),
    before(place, limit) {
      const end = Math.max(0, Math.min(place - 1, rows.length));
      return between(Math.max(0, end - limit), end);
    },
  };
}

export function pageOf(rows: Sequence, size: number, cursor = ""): RowPage {
  const parts = /^(?:last|(after|before)-(\d{1,15}))?$/.exec(cursor);
  if (!parts) throw new Refusal(400, "INVALID_CURSOR", `${quote(cursor)} is not a cursor that a list has given.`);
  const total = rows.count();
  const first = () => rows.after(0, size);
  // As many as paging forward would end with.
  const last = () => rows.before(Number.MAX_SAFE_INTEGER, total % size || size);

  let found;
  if (parts[1] === "after") found = rows.after(Number(parts[2]), size);
  else if (parts[1] === "before") found = rows.before(Number(parts[2]), size);
  else found = cursor === "last" ? last() : first();
  // Rows may have been deleted since the cursor was given.
  if (parts[1] === "after" && found.length === 0) found = last();
  if (parts[1] === "before" && found.length < size) found = first();

  const page: RowPage = { rows: found.map(({ row }) => row), total };
  if (found.length === 0) return page;
  const [start, end] = [found[0].place, found[found.length - 1].place];
  if (rows.before(start, 1).length > 0) page.previous = `before-${start}`;
  if (rows.after(end, 1).length > 0) [page.next, page.last] = [`after-${end}`, "last"];
  return page;
}
