// The command line as a script's host: it carries out no effect, and reports each on stderr.
import type { Host } from "../../runtime/host.js";
import { text } from "../../runtime/text.js";
import type { Json } from "../../runtime/values.js";
import { hostEffects } from "../operators/almadar/effects.js";
import type { Run } from "../runners.js";
import { writeStderr } from "./render.js";
import { stringify } from "./stringify.js";

function reporting(name: string) {
  return (...args: Json[]): null => {
    writeStderr(`effect: ${stringify([name, ...args], 0)}\n`);
    return null;
  };
}

export function commandLineEffects(): Host["effects"] {
  let explained = false;
  return {
    ...Object.fromEntries(hostEffects.map(({ name }) => [name, reporting(name)])),
    display: (value) => writeStderr(`${text(value)}\n`),
    call(...args) {
      reporting("call")(...args);
      if (!explained) writeStderr('note: on the command line, "call" reaches no service, and gives null.\n');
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
