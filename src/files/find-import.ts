// Where on disk the imports of scripts and schemas are. Each path that is tried goes into `tried`, for watchers.
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, relative, resolve } from "node:path";
import { codeOf, onFile } from "./failure.js";

/** A pipe or a device is no script, and reading one might never end. */
export const isFile = (path: string): boolean => !!statSync(path, { throwIfNoEntry: false })?.isFile();

export function findScript(specifier: string, from: string, tried: Set<string>): string | undefined {
  const beside = resolve(dirname(from), specifier);
  tried.add(beside);
  return onFile("read", specifier, () => isFile(beside)) ? beside : inPackage(specifier, from);
}

function inPackage(specifier: string, from: string): string | undefined {
  try {
    const path = specifier.startsWith(".") ? "" : createRequire(from).resolve(specifier);
    return /\.jsonc?$/.test(path) && isFile(path) ? path : undefined;
  } catch {
    return undefined;
  }
}

/** Throws, with where it has looked, if there is none. */
export function findSchema(specifier: string, from: string, lib: readonly string[], tried: Set<string>): string {
  const isRelative = /^\.\.?[/\\]/.test(specifier);
  const names = [...new Set(isRelative ? [specifier] : [specifier, basename(specifier)])];
  const files = names.map((name) => (/\.(orb|jsonc?)$/i.test(name) ? name : `${name}.orb`));
  const folders = isRelative ? [dirname(from)] : lib;
  // A schema may have any name, but in a lib folder a file without an ending is more likely something else.
  const candidates = isRelative ? [...files, specifier] : files;
  for (const path of folders.flatMap((folder) => candidates.map((name) => resolve(folder, name)))) {
    tried.add(path);
    if (onFile("read", specifier, () => isFileIfAny(path))) return path;
  }
  if (isRelative) throw new Error(`There is no ${files[0]}, from the folder of this schema.`);
  const places = folders.map((folder) => relative(".", folder) || "the current folder").join(" or ");
  throw new Error(`There is no ${files.join(" or ")} in ${places}. Name its folder with --lib, or the option lib.`);
}

/** A lib folder may have a file where the specifier has a folder. */
function isFileIfAny(path: string): boolean {
  try {
    return isFile(path);
  } catch (error) {
    if (codeOf(error) === "ENOTDIR") return false;
    throw error;
  }
}
