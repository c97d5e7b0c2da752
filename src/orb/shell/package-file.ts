// A project's package.json, which sexpc and the user both write.
import { isObject, type JsonObject } from "../../../runtime/values.js";

export const SECTIONS = ["scripts", "dependencies", "devDependencies"] as const;

/** The entries that are sexpc's. */
export type Entries = Record<(typeof SECTIONS)[number], Readonly<Record<string, string>>>;

export const SCRIPTS: Entries["scripts"] = {
  dev: "node --import tsx server/dev.ts",
  build: "vite build",
  start: "node server/launch.js",
  typecheck: "tsc",
};

export function newPackage(schemaName: string, engines: JsonObject, entries: Entries): JsonObject {
  const words = schemaName
    .replace(/([a-z\d])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .match(/[a-z\d]+/g);
  const name = words?.join("-").slice(0, 100) ?? "app";
  // npm warns of an install script that is not listed, and better-sqlite3 has no binary without its own.
  const allowScripts = { "better-sqlite3": true, esbuild: true };
  return { name, private: true, type: "module", engines, ...entries, allowScripts };
}

interface Merged {
  readonly merged: JsonObject;
  /** Entries that both have changed. The user's stands. */
  readonly conflicts: { name: string; wanted: string }[];
}

/** `before` is what sexpc last wanted there, and `after` what it wants now. */
export function mergePackage(current: JsonObject, before: Entries, after: Entries): Merged {
  const merged = { ...current };
  const conflicts: Merged["conflicts"] = [];
  const entriesIn = (section: string) => new Map(isObject(current[section]) ? Object.entries(current[section]) : []);
  for (const section of SECTIONS) {
    const entries = entriesIn(section);
    const sibling = entriesIn(
      { scripts: "", dependencies: "devDependencies", devDependencies: "dependencies" }[section],
    );
    for (const [name, old] of Object.entries(before[section]))
      if (entries.get(name) === old && !(name in after[section])) entries.delete(name);
    for (const [name, wanted] of Object.entries(after[section])) {
      const [old, own] = [before[section][name], entries.get(name)];
      const isMoved = own === undefined && old !== undefined && sibling.has(name);
      if (!isMoved && (own === undefined || own === old)) entries.set(name, wanted);
      else if (wanted !== old && wanted !== (own ?? sibling.get(name))) conflicts.push({ name, wanted });
    }
    merged[section] = Object.fromEntries(entries);
  }
  return { merged, conflicts };
}
