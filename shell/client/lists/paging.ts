// Which page of a list is shown. Each screen brings the first afresh; any other is asked for again.
import { useEffect, useState } from "react";
import type { List, Row, RowPage } from "../../shared/protocol";
import { useShell, useSnapshot } from "../drawing/context";
import { problemOf, UNREACHABLE } from "../session/api";
import { isRecord, own, textOf, type Properties } from "../values";

interface Place {
  /** The first page has none. */
  cursor?: string;
  /** How many rows come before it. A cursor does not tell, so it is counted while paging. */
  offset: number;
  /** What the form sent whose row this place was chosen to show. */
  sought?: Properties;
}

export interface Paging {
  page: RowPage;
  offset: number;
  /** The row that the user has just created. */
  fresh?: Row;
  go: (place: Place) => void;
}

export const FIRST: Place = { offset: 0 };

const rowWith = (data: Properties, rows: Row[]): Row | undefined =>
  rows.findLast((row) => Object.keys(data).every((key) => textOf(own(row, key)) === textOf(data[key])));

function placeAfter(before: List, now: List, place: Place, sent: unknown): Place {
  const growth = now.first.total - before.first.total;
  if (now.entity !== before.entity) return FIRST;
  if (growth > 0 && isRecord(sent) && isRecord(sent.data)) {
    // Rows are in the order of creation, unless the schema has sorted them.
    const isFirst = now.first.rows.some((row) => !before.first.rows.some(({ id }) => id === row.id));
    return { cursor: isFirst ? undefined : now.first.last, offset: 0, sought: sent.data };
  }
  // A list that is drawn anew with much the same rows is the same list to the user.
  return now.key === before.key || Math.abs(growth) <= 1 ? place : FIRST;
}

export function usePaging(list: List): Paging {
  const { session } = useShell();
  const { cause } = useSnapshot();
  const [seen, setSeen] = useState(list);
  const [place, go] = useState(FIRST);
  const [loaded, setLoaded] = useState({ place, page: list.first });
  if (seen !== list) {
    setSeen(list);
    go(placeAfter(seen, list, place, cause?.payload));
  }
  if (place.cursor === undefined && (loaded.place !== place || loaded.page !== list.first))
    setLoaded({ place, page: list.first });

  useEffect(() => {
    if (place.cursor === undefined) return undefined;
    let isWanted = true;
    session.rows(list.key, place.cursor).then(
      (page) => {
        if (!isWanted) return;
        const { last } = list.first;
        if (page.rows.length > 0) setLoaded({ place, page });
        else go(last === place.cursor ? FIRST : { cursor: last, offset: 0 });
      },
      (error) => {
        if (!isWanted) return;
        if (problemOf(error) === UNREACHABLE) session.notify(UNREACHABLE.message, "error");
        else go(FIRST);
      },
    );
    return () => void (isWanted = false);
  }, [session, list, place]);

  const { page } = loaded;
  const most = page.total - page.rows.length;
  const offset = page.previous === undefined ? 0 : page.next === undefined ? most : Math.min(loaded.place.offset, most);
  return { page, offset, fresh: loaded.place.sought && rowWith(loaded.place.sought, page.rows), go };
}
