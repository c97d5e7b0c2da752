import { basename, join } from "node:path";
import { Failure, fileFailure, type Shown } from "../files/failure.js";
import { filesUnder, isFolder } from "./folders.js";

export interface Script {
  readonly path: string;
  /** Its path within the folder that was named, or else its file name. */
  readonly relative: string;
  readonly inFolder: boolean;
}

/** A script's path without `.sexp.json` or the like. */
export const stemOf = (path: string): string => path.replace(/(\.sexp)?\.jsonc?$/, "");

/** The file itself, whatever its name, or the scripts and schemas in a folder at any depth. */
function scriptsAt(path: string): Script[] {
  if (!isFolder(path)) return [{ path, relative: basename(path), inFolder: false }];
  const scripts = filesUnder(path, /\.(sexp\.json|orb)$/).map((relative) => ({
    path: join(path, relative),
    relative,
    inFolder: true,
  }));
  if (scripts.length === 0) throw fileFailure(path, `The folder ${path} holds no *.sexp.json or *.orb file.`);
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

/** Those that can be found. */
export function scriptsIn(paths: string[]): Script[] {
  const scripts: Script[] = [];
  forEachScript(paths, (script) => (scripts.push(script), []));
  return scripts;
}

export const hasError = (faults: readonly Shown[]): boolean =>
  faults.some(({ diagnostic }) => diagnostic.severity === "error");
