// Whether a project's database would lose data. The server decides that again when it starts, and only it changes the database.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { fileDiagnostic, fileFailure, type Shown } from "../../files/failure.js";
import type { EntityInfo } from "../../orb/shell/manifest.js";
import { shipped } from "../shipped.js";

type Answer = { losses: string[] } | { failure: string };

interface Losses {
  readonly faults: Shown[];
  /** The file that lets the server go ahead. Without a text, there is to be none. */
  readonly consent: { path: string; text?: string };
}

function ask(question: object): Answer | undefined {
  const input = JSON.stringify(question);
  const { status, stdout } = spawnSync(process.execPath, [shipped("shell", "preview.cjs")], {
    input,
    encoding: "utf8",
  });
  return status === 0 ? (JSON.parse(stdout) as Answer) : undefined;
}

function databaseOf(folder: string): string {
  const named = process.env.DATABASE || "data/app.db";
  return isAbsolute(named) ? named : join(folder, named);
}

export function lossesOf(
  folder: string,
  before: readonly EntityInfo[],
  after: readonly EntityInfo[],
  isAllowed: boolean,
): Losses {
  const database = databaseOf(folder);
  const path = `${database}.allow-data-loss`;
  if (!existsSync(database)) return { faults: [], consent: { path } };
  const question = { database, before, after };
  const read = ask({ ...question, packageFile: resolve(folder, "package.json") });
  const answer = read ?? ask(question) ?? { failure: `Cannot tell what the schema would change in ${database}.` };
  if ("failure" in answer) throw fileFailure(database, answer.failure);
  if (answer.losses.length === 0) return { faults: [], consent: { path } };

  const verb = isAllowed ? "will" : "would";
  const headline = `The schema ${read ? verb : "may"} lose data in ${database}.`;
  const message = [headline, ...answer.losses.map((loss) => `  - ${loss}`)].join("\n");
  const hint = isAllowed
    ? "When the server next starts, it makes a backup beside the database, and then drops that data."
    : "Nothing was changed. Undo that change, or add --allow-data-loss to drop the data and keep a backup.";
  const note = read
    ? undefined
    : `The data could not be looked at. To have it counted, run "npm install" in ${folder}.`;
  const severity = isAllowed ? "warning" : "error";
  return {
    faults: [{ diagnostic: { ...fileDiagnostic(database, message, hint), code: "DATA_LOSS", severity }, note }],
    consent: { path, text: JSON.stringify(after) },
  };
}
