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

interface Output {
  readonly write: Write;
  /** Must be called once. Unless the output is `complete`, an old file stays as it was. */
  close(complete: boolean): void;
}

/** Whether writing there makes a file of that name, and does not go to stdout, a device, a pipe or a descriptor. */
export function isOwnFile(path: string | undefined): path is string {
  if (path === undefined || path === "-" || /^\/(dev\/(fd\/|stdout$|stderr$)|proc\/)/.test(path)) return false;
  return onFile("write", path, () => statSync(path, { throwIfNoEntry: false }))?.isFile() ?? true;
}

interface Draft {
  readonly write: Write;
  /** Ends the writing. */
  readonly close: () => void;
  /** Must be called once, after `close`. */
  readonly settle: (keep: boolean) => void;
}

/** A file is written under another name, and renamed when it is complete. */
function openDraft(path: string | undefined): Draft {
  if (path === undefined || path === "-" || path === "/dev/stdout")
    return { write: writeStdout, close() {}, settle() {} };
  const attempt = <T>(work: () => T): T => onFile("write", path, work);
  const old = attempt(() => statSync(path, { throwIfNoEntry: false }));
  const inPlace = old && !isOwnFile(path);
  // A link should go on pointing at the new file.
  const target = old && !inPlace ? attempt(() => realpathSync(path)) : path;
  const draft = inPlace ? undefined : `${target}.${process.pid}.tmp`;
  if (!old) attempt(() => mkdirSync(dirname(path), { recursive: true }));

  const descriptor = attempt(() => openSync(draft ?? path, draft ? "wx" : "a", old?.mode));
  return {
    write: (text) => attempt(() => writeText(descriptor, text)),
    close() {
      try {
        if (draft && old) attempt(() => fchmodSync(descriptor, old.mode));
      } finally {
        closeSync(descriptor);
      }
    },
    settle(keep) {
      let renamed = false;
      try {
        if (keep && draft) attempt(() => renameSync(draft, target));
        renamed = keep;
      } finally {
        if (draft && !renamed) rmSync(draft, { force: true });
      }
    },
  };
}

/** A file, or stdout without one. */
export function openOutput(path: string | undefined): Output {
  const draft = openDraft(path);
  return {
    write: draft.write,
    close(complete) {
      let closed = false;
      try {
        draft.close();
        closed = true;
      } finally {
        draft.settle(complete && closed);
      }
    },
  };
}

/** Writes each file from its parts. No old file is replaced until all the new ones are complete. */
export function writeAll(files: Iterable<readonly [path: string | undefined, ...parts: string[]]>): void {
  const drafts: Draft[] = [];
  let settled = 0;
  try {
    for (const [path, ...parts] of files) {
      const draft = openDraft(path);
      drafts.push(draft);
      try {
        for (const part of parts) draft.write(part);
      } finally {
        draft.close();
      }
    }
    while (settled < drafts.length) drafts[settled++].settle(true);
  } finally {
    for (const draft of drafts.slice(settled)) draft.settle(false);
  }
}

export const writeWhole = (path: string | undefined, ...parts: string[]): void => writeAll([[path, ...parts]]);

/** What all paths that lead to one existing file have in common. */
export function identityOf(path: string): string | undefined {
  const stats = existsSync(path) ? statSync(path, { bigint: true }) : undefined;
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}

export function isSameFile(a: string, b: string): boolean {
  const identity = identityOf(a);
  return identity !== undefined && identity === identityOf(b);
}
