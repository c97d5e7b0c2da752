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

/**
 * Lets `produce` write to a file, or to stdout without one. A file is written under another name and renamed when
 * `produce` returns, so a failure leaves the old one as it was.
 */
export function withOutput(path: string | undefined, produce: (write: Write) => void): void {
  if (path === undefined || path === "-" || path === "/dev/stdout") return produce(writeStdout);
  const attempt = <T>(work: () => T): T => onFile("write", path, work);
  const old = attempt(() => statSync(path, { throwIfNoEntry: false }));
  // A device, a pipe or another process's descriptor cannot be replaced, and a link should go on pointing at the new file.
  const inPlace = old && (!old.isFile() || /^\/(dev\/(fd\/|stderr)|proc\/)/.test(path));
  const target = old && !inPlace ? attempt(() => realpathSync(path)) : path;
  const draft = inPlace ? undefined : `${target}.${process.pid}.tmp`;
  if (!old) attempt(() => mkdirSync(dirname(path), { recursive: true }));

  const descriptor = attempt(() => openSync(draft ?? path, draft ? "wx" : "a"));
  try {
    try {
      if (draft && old) attempt(() => fchmodSync(descriptor, old.mode));
      produce((text) => attempt(() => writeText(descriptor, text)));
    } finally {
      closeSync(descriptor);
    }
    if (draft) attempt(() => renameSync(draft, target));
  } finally {
    if (draft) rmSync(draft, { force: true });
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
