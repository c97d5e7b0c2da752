import { readdirSync, statSync, type Dirent } from "node:fs";
import { join } from "node:path";
import { onFile } from "../files/failure.js";

export const isFolder = (path: string): boolean =>
  !!onFile("read", path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory();

export const entriesOf = (folder: string): Dirent[] =>
  onFile("read", folder, () => readdirSync(folder, { withFileTypes: true }));

/** The files whose names match, at any depth outside `node_modules` and hidden folders, as sorted paths from `folder`. */
export function filesUnder(folder: string, pattern: RegExp, list = entriesOf): string[] {
  return list(folder)
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const { name } = entry;
      if (entry.isDirectory()) return filesUnder(join(folder, name), pattern, list).map((path) => join(name, path));
      return pattern.test(name) ? [name] : [];
    });
}
