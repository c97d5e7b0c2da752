import { statSync, type Stats } from "node:fs";
import { Failure, UsageError } from "../../files/failure.js";
import { show, writeStderr } from "../render.js";
import { scriptsIn } from "../scripts.js";

const POLL_MILLISECONDS = 200;

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Changes whenever the file is edited, added or removed. Polling follows an editor's rename-over-save, which events lose. */
const stampOf = (stats: Stats | undefined): string =>
  `${stats?.mtimeMs} ${stats?.ctimeMs} ${stats?.size} ${stats?.ino}`;

/**
 * Builds now and after every change, until the process is stopped. `build` tells which files it has read or looked for.
 * A fault is shown, and the watch goes on.
 */
export function watch(paths: string[], build: (inputs: Set<string>) => void): void {
  let seen: Map<string, string> | undefined;
  const poll = (): void => {
    const started = Date.now();
    const scripts = scriptsIn(paths).map(({ path }) => path);
    const now = new Map([...scripts, ...(seen?.keys() ?? [])].map((path) => [path, stampOf(statsOf(path))]));
    if (seen && [...now].every(([path, stamp]) => seen?.get(path) === stamp)) return;

    const inputs = new Set(scripts);
    try {
      build(inputs);
      writeStderr("Compiled. Watching for changes.\n");
    } catch (error) {
      if (error instanceof UsageError && seen) writeStderr(`error: ${error.message}\n`);
      else if (error instanceof Failure) show(error.faults);
      else throw error;
    }
    // A file that the build came upon, and that changed meanwhile, may have been read too early.
    const stampAfter = (stats: Stats | undefined) =>
      stats && stats.ctimeMs >= started && stats.ctimeMs <= Date.now() + 1 ? "changing" : stampOf(stats);
    seen = new Map([...inputs].map((path) => [path, now.get(path) ?? stampAfter(statsOf(path))]));
  };
  poll();
  setInterval(poll, POLL_MILLISECONDS);
}
