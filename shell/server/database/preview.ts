// What `sexpc compile` runs, in a process of its own, to learn what a new schema would lose. A native module that was built
// for another Node.js may crash. This file is bundled for the command, and not copied into projects.
import type Sqlite from "better-sqlite3";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Failure } from "../failure";
import { readCatalog } from "./catalog";
import type { EntityInfo } from "./fields";
import { lossesIn, possibleLosses } from "./losses";

/** Without `packageFile`, the data is not looked at. src/cli/shell/losses.ts asks. */
interface Question {
  packageFile?: string;
  database: string;
  before: EntityInfo[];
  after: EntityInfo[];
}

function answer({ packageFile, database, before, after }: Question): { losses: string[] } | { failure: string } {
  if (packageFile === undefined) return { losses: possibleLosses(before, after) };
  const Database = createRequire(packageFile)("better-sqlite3") as typeof Sqlite;
  const db = new Database(database, { fileMustExist: true });
  try {
    return { losses: lossesIn(db, readCatalog(db) ?? [], after) };
  } catch (error) {
    return {
      failure: error instanceof Failure ? error.message : `Cannot read ${database}: ${(error as Error).message}.`,
    };
  } finally {
    db.close();
  }
}

console.log(JSON.stringify(answer(JSON.parse(readFileSync(0, "utf8")) as Question)));
