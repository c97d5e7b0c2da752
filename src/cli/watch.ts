import { statSync } from "node:fs";
import { Failure } from "../files/failure.js";
import { show, writeStderr } from "./render.js";
import { forEachScript } from "./scripts.js";

const POLL_MILLISECONDS = 200;

/** Changes whenever a script is edited, added or removed. Polling follows an editor's rename-over-save, which events lose. */
function stamp(paths: string[]): string {
  const marks: string[] = [];
  forEachScript(paths, ({ path }) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    marks.push(`${path} ${stats?.mtimeMs} ${stats?.size} ${stats?.ino}`);
    return [];
  });
  return marks.join("\n");
}

/** Builds now and after every change, until the process is stopped. A fault is shown, and the watch goes on. */
export function watch(paths: string[], build: () => void): void {
  let last: string | undefined;
  const poll = (): void => {
    const now = stamp(paths);
    if (now === last) return;
    last = now;
    try {
      build();
      writeStderr("Compiled. Watching for changes.\n");
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      show(error.faults);
    }
  };
  poll();
  setInterval(poll, POLL_MILLISECONDS);
}
