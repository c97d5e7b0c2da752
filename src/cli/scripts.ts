import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { Failure, fileFailure, onFile, type Shown } from "../files/failure.js";

const EXTENSION = ".sexp.json";

export interface Script {
  readonly path: string;
  /** Its path within the folder that was named, or else its file name. */
  readonly relative: string;
}

export const isFolder = (path: string): boolean =>
  !!onFile("read", path, () => statSync(path, { throwIfNoEntry: false }))?.isDirectory();

function scriptsUnder(folder: string, prefix: string): Script[] {
  const entries = onFile("read", folder, () => readdirSync(folder, { withFileTypes: true }));
  return entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const script = { path: join(folder, entry.name), relative: join(prefix, entry.name) };
      if (entry.isDirectory()) return scriptsUnder(script.path, script.relative);
      return entry.name.endsWith(EXTENSION) ? [script] : [];
    });
}

/** The file itself, whatever its name, or the scripts in a folder at any depth. */
function scriptsAt(path: string): Script[] {
  if (!isFolder(path)) return [{ path, relative: basename(path) }];
  const scripts = scriptsUnder(path, "");
  if (scripts.length === 0) throw fileFailure(path, `The folder ${path} holds no *${EXTENSION} file.`);
  return scripts;
}

/** The faults that a step gives, or fails with. */
export function faultsOf(step: () => readonly Shown[]): readonly Shown[] {
  try {
    return step();
  } catch (error) {
    if (error instanceof Failure) return error.faults;
    throw error;
  }
}

/** Works on every script, so that one's faults do not hide another's, and gives all the diagnostics. */
export function forEachScript(paths: string[], work: (script: Script) => readonly Shown[]): Shown[] {
  const all = paths.flatMap((path) => faultsOf(() => scriptsAt(path).flatMap((one) => faultsOf(() => work(one)))));
  // Every script that imports a faulty one finds the same fault.
  const keyOf = ({ diagnostic, note }: Shown) => JSON.stringify([diagnostic, note]);
  return [...new Map(all.map((fault) => [keyOf(fault), fault])).values()];
}

export const hasError = (faults: readonly Shown[]): boolean =>
  faults.some(({ diagnostic }) => diagnostic.severity === "error");
