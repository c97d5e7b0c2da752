// Modules whose script has been renamed or deleted. Only its source map can show where a module came from.
import { existsSync, type Dirent } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { isGenerated } from "../../compile.js";
import { entriesOf, filesUnder, isFolder } from "../folders.js";
import { declarationsFor, realPathOf, textAt } from "./outputs.js";

/** A part of the output that is missing or cannot be read has nothing to remove. */
function readableEntries(folder: string): Dirent[] {
  try {
    return entriesOf(folder);
  } catch {
    return [];
  }
}

function scriptOf(map: string): string | undefined {
  try {
    const { sources } = JSON.parse(textAt(map) ?? "") as { sources: string[] };
    return resolve(realPathOf(dirname(map)), decodeURIComponent(sources[0]));
  } catch {
    return undefined;
  }
}

/** The files in `output` that were generated from a script in one of the folders `paths`, which is no longer there. */
export function orphansIn(output: string, paths: readonly string[], current: ReadonlyMap<unknown, string>): string[] {
  const folders = paths.filter(isFolder).map((path) => realPathOf(path) + sep);
  if (folders.length === 0) return [];
  return filesUnder(output, /\.c?js\.map$/, readableEntries).flatMap((name) => {
    const map = join(output, name);
    const module = map.slice(0, -".map".length);
    const script = current.has(module) ? undefined : scriptOf(map);
    if (!script || existsSync(script) || !folders.some((folder) => script.startsWith(folder))) return [];
    const generated = (path: string | undefined): path is string => !!path && isGenerated(textAt(path) ?? "");
    return generated(module) ? [module, ...[declarationsFor(module)].filter(generated), map] : [];
  });
}
