// Modules whose script has been renamed or deleted. Only its source map can show where a module came from.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { isGenerated } from "../../compile.js";
import { isFolder } from "../scripts.js";
import { declarationsFor, realPathOf, textAt } from "./outputs.js";

function mapsUnder(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
      return entry.isDirectory() ? mapsUnder(path) : /\.c?js\.map$/.test(entry.name) ? [path] : [];
    });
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
  return (folders.length > 0 ? mapsUnder(output) : []).flatMap((map) => {
    const module = map.slice(0, -".map".length);
    const script = current.has(module) ? undefined : scriptOf(map);
    if (!script || existsSync(script) || !folders.some((folder) => script.startsWith(folder))) return [];
    const generated = (path: string | undefined): path is string => !!path && isGenerated(textAt(path) ?? "");
    return generated(module) ? [module, ...[declarationsFor(module)].filter(generated), map] : [];
  });
}
