import type { Id, Row, Store, Write } from "./types.js";

export class MemoryStore implements Store {
  private readonly tables = new Map<string, Map<Id, Row>>();

  get(entity: string, id: Id): Row | undefined {
    return this.tables.get(entity)?.get(id);
  }

  list(entity: string, offset: number, limit: number): Row[] {
    const rows: Row[] = [];
    let skipped = 0;
    for (const row of this.tables.get(entity)?.values() ?? []) {
      if (rows.length >= limit) break;
      if (skipped++ >= offset) rows.push(row);
    }
    return rows;
  }

  count(entity: string): number {
    return this.tables.get(entity)?.size ?? 0;
  }

  write(writes: Write[]): void {
    for (const { entity, id, row } of writes) {
      const table = this.tables.get(entity) ?? new Map<Id, Row>();
      this.tables.set(entity, table);
      if (row) table.set(id, row);
      else table.delete(id);
    }
  }
}
