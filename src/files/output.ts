import {
  closeSync,
  existsSync,
  fchmodSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { dirname } from "node:path";
import { STDOUT, writeText } from "./descriptors.js";
import { onFile } from "./failure.js";

export type Write = (text: string) => void;

export const writeStdout: Write = (text) => onFile("write", "<stdout>", () => writeText(STDOUT, text));

export interface Output {
  readonly write: Write;
  /** Must be called once. Unless the output is `complete`, an old file stays as it was. */
  close(complete: boolean): void;
}

/** A file, or stdout without one. A file is written under another name, and renamed when it is complete. */
export function openOutput(path: string | undefined): Output {
  if (path === undefined || path === "-" || path === "/dev/stdout") return { write: writeStdout, close() {} };
  const attempt = <T>(work: () => T): T => onFile("write", path, work);
  const old = attempt(() => statSync(path, { throwIfNoEntry: false }));
  // A device, a pipe or another process's descriptor cannot be replaced, and a link should go on pointing at the new file.
  const inPlace = old && (!old.isFile() || /^\/(dev\/(fd\/|stderr)|proc\/)/.test(path));
  const target = old && !inPlace ? attempt(() => realpathSync(path)) : path;
  const draft = inPlace ? undefined : `${target}.${process.pid}.tmp`;
  if (!old) attempt(() => mkdirSync(dirname(path), { recursive: true }));

  const descriptor = attempt(() => openSync(draft ?? path, draft ? "wx" : "a", old?.mode));
  return {
    write: (text) => attempt(() => writeText(descriptor, text)),
    close(complete) {
      try {
        try {
          if (complete && draft && old) attempt(() => fchmodSync(descriptor, old.mode));
        } finally {
          closeSync(descriptor);
        }
        if (complete && draft) attempt(() => renameSync(draft, target));
      } finally {
        if (draft) rmSync(draft, { force: true });
      }
    },
  };
}

export function writeWhole(path: string | undefined, ...parts: string[]): void {
  const output = openOutput(path);
  let complete = false;
  try {
    for (const part of parts) output.write(part);
    complete = true;
  } finally {
    output.close(complete);
  }
}

/** What all paths that lead to one existing file have in common. */
export function identityOf(path: string): string | undefined {
  const stats = existsSync(path) ? statSync(path, { bigint: true }) : undefined;
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

export function isSameFile(a: string, b: string): boolean {
  const identity = identityOf(a);
  return identity !== undefined && identity === identityOf(b);
}
