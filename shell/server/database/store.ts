import type { Database } from "better-sqlite3";
import type { Id, RowFault, Rows, StoredRow, Write } from "../engine";
import { quote } from "../failure";
import { Refusal } from "../refusal";
import type { StoredEntity } from "./catalog";
import { faultOfRow } from "./fields";
import { openTable, type Table } from "./table";

/** The rows of all entities. */
export class SqliteStore implements Rows {
  readonly tables: ReadonlyMap<string, Table>;
  /** Told of the entities that each `write` has changed. */
  onWrite?: (entities: ReadonlySet<string>) => void;

  constructor(
    readonly db: Database,
    entities: readonly StoredEntity[],
  ) {
    this.tables = new Map(entities.map((entity) => [entity.name, openTable(db, entity)]));
  }

  get(entity: string, id: Id): StoredRow | undefined {
    return this.table(entity).get(id);
  }

  list(entity: string, offset = 0, limit = Infinity): StoredRow[] {
    return this.table(entity).list(offset, limit);
  }

  count(entity: string): number {
    return this.table(entity).count();
  }

  check(entity: string, row: StoredRow): RowFault | undefined {
    return faultOfRow(this.table(entity).entity, row);
  }

  /** Makes all of the writes, or throws and makes none. It checks the rows itself, since custom routes call it too. */
  write(writes: Write[]): void {
    this.db.transaction(() => writes.forEach((write) => this.writeOne(write))).immediate();
    this.onWrite?.(new Set(writes.map(({ entity }) => entity)));
  }

  private writeOne({ entity, action, id, row: given }: Write): void {
    const table = this.table(entity);
    const row = action === "delete" ? null : { ...given, id };
    const fault = row && faultOfRow(table.entity, row);
    if (fault) throw new Refusal(422, "INVALID_ROW", fault.message, fault.fields);
    if (action === "create" && table.get(id))
      throw new Refusal(409, "DUPLICATE_ID", `A ${entity} with the id ${quote(id)} exists.`);
    if (!table.write({ entity, action, id, row }))
      throw new Refusal(404, "NO_SUCH_ROW", `No ${entity} has the id ${quote(id)}.`);
  }

  private table(entity: string): Table {
    const table = this.tables.get(entity);
    if (!table) throw new Refusal(404, "UNKNOWN_ENTITY", `There is no entity named ${quote(entity)}.`);
    return table;
  }
}
