// Brings the tables in line with the schema. The caller has decided that whatever this drops may go.
import type { Database } from "better-sqlite3";
import type { FieldInfo } from "../../shared/protocol";
import { forgetEntity, namesIn, recordEntity, type StoredEntity, type StoredField } from "./catalog";
import { storageOf, type Cell } from "./columns";
import { expectedBy, type EntityInfo } from "./fields";
import { narrows } from "./losses";
import { freeName, identifier, literal } from "./names";

export function migrate(db: Database, stored: StoredEntity[], entities: readonly EntityInfo[]): StoredEntity[] {
  for (const old of stored.filter((old) => !entities.some(({ name }) => name === old.name))) {
    db.exec(`DROP TABLE ${identifier(old.table)}`);
    forgetEntity(db, old);
  }
  return entities.map((entity) => {
    const old = stored.find(({ name }) => name === entity.name) ?? createTable(db, entity.name);
    const current = { ...old, fields: migrateFields(db, identifier(old.table), old.fields, entity.fields) };
    recordEntity(db, current);
    return current;
  });
}

/** `_seq` keeps the order of creation, and never comes round again, so a cursor stays good. Triggers keep the total, whoever writes. */
function createTable(db: Database, name: string): StoredEntity {
  const table = freeName(name, namesIn(db));
  const counter = (event: string, change: string) =>
    `CREATE TRIGGER ${identifier(`sexpc_${event.toLowerCase()}_${table}`)} AFTER ${event} ON ${identifier(table)} ` +
    `BEGIN UPDATE sexpc_entities SET total = total ${change} WHERE table_name = ${literal(table)}; END`;
  const columns = `_seq INTEGER PRIMARY KEY AUTOINCREMENT, _nulls TEXT, id ANY NOT NULL UNIQUE`;
  db.exec(`CREATE TABLE ${identifier(table)} (${columns}) STRICT`);
  db.exec(counter("INSERT", "+ 1"));
  db.exec(counter("DELETE", "- 1"));
  return { name, table, fields: [{ name: "id", type: "string", required: false, column: "id" }] };
}

function migrateFields(db: Database, table: string, before: StoredField[], after: FieldInfo[]): StoredField[] {
  for (const old of before) if (!after.some(({ name }) => name === old.name)) dropColumn(db, table, old.column);
  return after.map((field) => {
    const old = before.find(({ name }) => name === field.name);
    if (old && narrows(old, field)) convertColumn(db, table, old, field);
    return { ...field, column: old?.column ?? addColumn(db, table, field) };
  });
}

function defaultCell(field: FieldInfo): Cell {
  return field.default === undefined || field.default === null ? null : storageOf(field).encode(field.default);
}

function addColumn(db: Database, table: string, field: FieldInfo): string {
  const taken = db.prepare(`SELECT * FROM ${table}`).columns();
  const column = freeName(
    field.name,
    taken.map(({ name }) => name),
  );
  db.exec(`ALTER TABLE ${table} ADD COLUMN ${identifier(column)} ${storageOf(field).type}`);
  if (field.default === null)
    db.prepare(`UPDATE ${table} SET _nulls = json_insert(coalesce(_nulls, '[]'), '$[#]', ?)`).run(column);
  else if (field.default !== undefined)
    db.prepare(`UPDATE ${table} SET ${identifier(column)} = ?`).run(defaultCell(field));
  return column;
}

function dropColumn(db: Database, table: string, column: string): void {
  db.exec(`ALTER TABLE ${table} DROP COLUMN ${identifier(column)}`);
  const others = "SELECT nullif(json_group_array(value), '[]') FROM json_each(_nulls) WHERE value <> ?";
  db.prepare(`UPDATE ${table} SET _nulls = (${others}) WHERE _nulls IS NOT NULL`).run(column);
}

/** A value that no longer fits gives way to the default. */
function convertColumn(db: Database, table: string, old: StoredField, field: FieldInfo): void {
  const [from, to, column] = [storageOf(old), storageOf(field), identifier(old.column)];
  db.function("sexpc_convert", (cell: Cell) => {
    const value = from.decode(cell);
    return expectedBy(field, value) ? defaultCell(field) : to.encode(value);
  });
  const fill = (target: string) =>
    db.exec(`UPDATE ${table} SET ${target} = sexpc_convert(${column}) WHERE ${column} IS NOT NULL`);
  if (from.type === to.type) return void fill(column);
  db.exec(`ALTER TABLE ${table} ADD COLUMN _new ${to.type}`);
  fill("_new");
  db.exec(`ALTER TABLE ${table} DROP COLUMN ${column}`);
  db.exec(`ALTER TABLE ${table} RENAME COLUMN _new TO ${column}`);
}
