// The database's description of itself: a stored format, which every later release must be able to open.
import type { Database } from "better-sqlite3";
import type { FieldInfo } from "../../shared/protocol";
import { Failure } from "../failure";

/** "sexp" in ASCII. */
const APPLICATION_ID = 0x73657870;
const FORMAT_VERSION = 1;

export type StoredField = FieldInfo & { column: string };

export interface StoredEntity {
  name: string;
  table: string;
  fields: StoredField[];
}

export const namesIn = (db: Database): string[] =>
  db.prepare<[], string>("SELECT name FROM sqlite_schema").pluck().all();

/** Gives undefined for an empty database, and refuses one that it cannot safely change. */
export function readCatalog(db: Database): StoredEntity[] | undefined {
  if (db.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
    if (namesIn(db).length === 0) return undefined;
    throw new Failure(`${db.name} is another program's database. Move it, or set DATABASE to another file.`);
  }
  const version = db.pragma("user_version", { simple: true }) as number;
  if (version > FORMAT_VERSION) {
    throw new Failure(
      `${db.name} has format ${version}, from a newer sexpc, and this one knows format ${FORMAT_VERSION}. Compile the schema with the newer sexpc.`,
    );
  }
  return db
    .prepare<[], { table_name: string; definition: string }>("SELECT table_name, definition FROM sexpc_entities")
    .all()
    .map((row) => ({ ...(JSON.parse(row.definition) as StoredEntity), table: row.table_name }));
}

export function createCatalog(db: Database): void {
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${FORMAT_VERSION}`);
  db.exec(
    "CREATE TABLE sexpc_entities (table_name TEXT PRIMARY KEY, definition TEXT NOT NULL, total INTEGER NOT NULL) STRICT",
  );
}

export function recordEntity(db: Database, { table, name, fields }: StoredEntity): void {
  db.prepare(
    "INSERT INTO sexpc_entities VALUES (?, ?, 0) ON CONFLICT DO UPDATE SET definition = excluded.definition",
  ).run(table, JSON.stringify({ name, fields }));
}

export function forgetEntity(db: Database, { table }: StoredEntity): void {
  db.prepare("DELETE FROM sexpc_entities WHERE table_name = ?").run(table);
}
