import Sqlite, { type Database } from "better-sqlite3";
import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { Failure } from "../failure";
import { createCatalog, readCatalog, type StoredEntity } from "./catalog";
import type { EntityInfo } from "./fields";
import { lossesIn } from "./losses";
import { migrate } from "./migrate";
import { SqliteStore } from "./store";

/** Opens the file, making it if need be, and migrates it. If that cannot be done, the file stays as it was. */
export function openStore(file: string, entities: readonly EntityInfo[], allowDataLoss: boolean): SqliteStore {
  let db: Database | undefined;
  try {
    mkdirSync(dirname(file), { recursive: true });
    db = new Sqlite(file);
    // `sexpc compile --allow-data-loss` leaves this. It holds for that version of the entities, and for this database alone.
    const consent = `${file}.allow-data-loss`;
    const hasConsent = existsSync(consent) && readFileSync(consent, "utf8") === JSON.stringify(entities);
    const stored = update(db, entities, allowDataLoss || hasConsent);
    if (hasConsent) rmSync(consent);
    db.pragma("journal_mode = WAL");
    db.pragma("synchronous = FULL");
    return new SqliteStore(db, stored);
  } catch (error) {
    db?.close();
    throw error instanceof Failure ? error : new Failure(`Cannot open ${file}: ${(error as Error).message}`);
  }
}

function update(db: Database, entities: readonly EntityInfo[], allowDataLoss: boolean): StoredEntity[] {
  // The write lock is taken before looking, so that no other process can add a row that is neither counted nor backed up.
  const work = db.transaction(() => {
    const stored = readCatalog(db);
    const losses = stored ? lossesIn(db, stored, entities) : [];
    if (losses.length > 0 && !allowDataLoss) throw refusalToLose(db.name, losses);
    if (losses.length > 0) console.log(`The schema drops data. The database as it was is in ${backUp(db.name)}.`);
    if (!stored) createCatalog(db);
    return migrate(db, stored ?? [], entities);
  });
  return work.immediate();
}

function refusalToLose(file: string, losses: string[]): Failure {
  const lines = [
    `The schema no longer fits ${file}, so the server has not started. Nothing was changed.`,
    ...losses.map((loss) => `  - ${loss}`),
    "To keep the data, undo that change and compile again.",
    'To drop it and keep a backup, start once with "-- --allow-data-loss" after the npm command.',
  ];
  return new Failure(lines.join("\n"));
}

/** By a connection of its own, since SQLite copies nothing from within a transaction. */
function backUp(file: string): string {
  const backup = `${file}.${new Date().toISOString().replace(/[-:.]/g, "")}.backup`;
  const reader = new Sqlite(file, { readonly: true });
  try {
    reader.prepare("VACUUM INTO ?").run(backup);
  } finally {
    reader.close();
  }
  return backup;
}
