import type { Diagnostic } from "../diagnostics/diagnostic.js";

/** A diagnostic with what is needed to show it: the line of text that it is about, and perhaps a note. */
export interface Shown {
  readonly diagnostic: Diagnostic;
  readonly lineText?: string;
  readonly note?: string;
}

/** A fault in a script, an input or a file. The command shows it and exits with 1. */
export class Failure extends Error {
  constructor(readonly faults: readonly Shown[]) {
    super(faults[0].diagnostic.message);
  }
}

/** A wrong command line. The command exits with 2. */
export class UsageError extends Error {}

/** The reader of stdout has gone, as `head` does. There is nothing more to do, and nothing is wrong. */
export class ClosedPipe extends Error {}

/** A fault of a file as a whole. */
export function fileDiagnostic(file: string, message: string, hint?: string, line = 1): Diagnostic {
  const place = { pointer: "", line, column: 1, endLine: line, endColumn: 1 };
  return { severity: "error", code: "FILE_ERROR", message, file, ...place, ...(hint ? { hint } : {}) };
}

export const fileFailure = (...facts: Parameters<typeof fileDiagnostic>): Failure =>
  new Failure([{ diagnostic: fileDiagnostic(...facts) }]);

export const TOO_LONG = "it is over 512 MB; a larger input must be JSON Lines, read with --lines";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EEXIST: "part of its path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ERR_STRING_TOO_LONG: TOO_LONG,
  ERR_FS_FILE_TOO_LARGE: TOO_LONG,
};

export const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** Runs a file operation, and puts the system's refusal into plain words. */
export function onFile<T>(verb: "read" | "write", file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const code = codeOf(error);
    if (code === "EPIPE") throw new ClosedPipe();
    if (!code) throw error;
    throw fileFailure(file, `Cannot ${verb} ${file}: ${CAUSES[code] ?? (error as Error).message}.`);
  }
}
