// The command line as a script's host: it carries out no effect, and reports each on stderr.
import type { Host } from "../../runtime/host.js";
import { text } from "../../runtime/text.js";
import type { Json } from "../../runtime/values.js";
import { hostEffects } from "../operators/almadar/effects.js";
import type { Run } from "../runners.js";
import { writeStderr } from "./render.js";
import { stringify } from "../present/stringify.js";

/** `before` is called ahead of each line. */
export function commandLineEffects(before?: () => void): Host["effects"] {
  let explained = false;
  const writeLine = (line: string): null => {
    before?.();
    writeStderr(`${line}\n`);
    return null;
  };
  const reporting =
    (name: string) =>
    (...args: Json[]) =>
      writeLine(`effect: ${stringify([name, ...args], 0)}`);
  return {
    ...Object.fromEntries(hostEffects.map(({ name }) => [name, reporting(name)])),
    display: (value) => writeLine(text(value)),
    call(...args) {
      reporting("call")(...args);
      if (!explained) writeLine('note: on the command line, "call" reaches no service, and gives null.');
      explained = true;
      return null;
    },
  };
}

/** The command ends with the run, so what the script has put off never happens. */
export function endTimers(run: Run): void {
  if (!run.dispose) return;
  const pending = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;
  const before = pending();
  run.dispose();
  if (pending() < before) writeStderr("note: the run has ended, and so have the timers that it left pending.\n");
}
