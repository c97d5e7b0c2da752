// The rows of one entity.
import type { Database } from "better-sqlite3";
import type { Json } from "../../shared/protocol";
import type { Id, StoredRow, Write } from "../engine";
import { own } from "../json";
import type { StoredEntity } from "./catalog";
import { storageOf, type Cell } from "./columns";
import { openLabels } from "./labels";
import { identifier } from "./names";
import type { Placed } from "./paging";

export type Table = ReturnType<typeof openTable>;

export function openTable(db: Database, entity: StoredEntity) {
  const table = identifier(entity.table);
  const fields = entity.fields.map((field) => ({ ...field, ...storageOf(field) }));
  const columns = ["_nulls", ...fields.map(({ column }) => identifier(column))];
  const select = (rest: string) =>
    db.prepare<Cell[], Cell[]>(`SELECT _seq, ${columns.join(", ")} FROM ${table} ${rest}`).raw();

  const byId = select("WHERE id = ?");
  const inOrder = select("ORDER BY _seq LIMIT ? OFFSET ?");
  const after = select("WHERE _seq > ? ORDER BY _seq LIMIT ?");
  const before = select("WHERE _seq < ? ORDER BY _seq DESC LIMIT ?");
  const total = db.prepare<[string], number>("SELECT total FROM sexpc_entities WHERE table_name = ?").pluck();
  const writes = {
    create: db.prepare(`INSERT INTO ${table} (${columns.join(", ")}) VALUES (${columns.map(() => "?").join(", ")})`),
    update: db.prepare(`UPDATE ${table} SET ${columns.map((column) => `${column} = ?`).join(", ")} WHERE id = ?`),
    delete: db.prepare(`DELETE FROM ${table} WHERE id = ?`),
  };

  function rowOf([, nulls, ...cells]: Cell[]): StoredRow {
    const nullColumns = nulls === null ? [] : (JSON.parse(nulls as string) as string[]);
    const entries = fields.flatMap(({ name, column, decode }, i): [string, Json][] => {
      if (cells[i] !== null) return [[name, decode(cells[i])]];
      return nullColumns.includes(column) ? [[name, null]] : [];
    });
    return Object.fromEntries(entries) as StoredRow;
  }

  function cellsOf(row: StoredRow): Cell[] {
    const nullColumns: string[] = [];
    const cells = fields.map(({ name, column, encode }) => {
      const value = own(row, name) as Json | undefined;
      if (value === null) nullColumns.push(column);
      return value === null || value === undefined ? null : encode(value);
    });
    return [nullColumns.length > 0 ? JSON.stringify(nullColumns) : null, ...cells];
  }

  const placed = (cells: Cell[]): Placed => ({ place: cells[0] as number, row: rowOf(cells) });

  return {
    entity,
    labels: openLabels(db, entity),
    get(id: Id): StoredRow | undefined {
      const cells = byId.get(id);
      return cells && rowOf(cells);
    },
    list: (offset: number, limit: number): StoredRow[] =>
      inOrder.all(Math.min(limit, Number.MAX_SAFE_INTEGER), Math.min(offset, Number.MAX_SAFE_INTEGER)).map(rowOf),
    count: (): number => total.get(entity.table) ?? 0,
    after: (place: number, limit: number): Placed[] => after.all(place, limit).map(placed),
    before: (place: number, limit: number): Placed[] => before.all(place, limit).map(placed).reverse(),
    /** Gives whether there was a row to update or delete. */
    write: ({ action, id, row }: Write): boolean =>
      writes[action].run([...(row ? cellsOf(row) : []), ...(action === "create" ? [] : [id])]).changes > 0,
  };
}
