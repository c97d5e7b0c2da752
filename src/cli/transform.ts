import { diff } from "../../runtime/diff.js";
import { field } from "../../runtime/paths.js";
import type { Json } from "../../runtime/values.js";
import { Effect } from "../core/effects.js";
import type { Dialect } from "../options.js";
import { compiled, interpreted, type ExplainedRun, type Run } from "../runners.js";
import { optionsFrom, type RunFlags } from "./flags.js";
import { commandLineEffects, endTimers } from "./host.js";
import type { ScriptFile } from "../files/script-file.js";
import { openScript, type Origin } from "./open-script.js";
import { writeStderr } from "./render.js";
import { stringify } from "../present/stringify.js";

/** A script that is ready to run on inputs. */
export interface Transform {
  readonly dialect: Dialect;
  /** Gives the text to print, or its promise if the script waits. */
  apply(inputs: Json[], origin: Origin): string | Promise<string>;
  end(): void;
}

export function prepare(file: ScriptFile, flags: RunFlags): Transform {
  let lateFault: Error | undefined;
  const host = {
    seed: flags.seed,
    samples: flags.samples,
    effects: commandLineEffects(),
    onError: (error: Error) => void (lateFault ??= error),
  };
  const options = { ...optionsFrom(flags), ...host, explain: flags.explain };
  const { analysis, argumentsFor, fail } = openScript(file, options);
  const { dialect, tree } = analysis;
  const run = file.use(() => (flags.interpret ? interpreted : compiled)(analysis, options))(options);
  const entry = flags.explain ? ((run as ExplainedRun).explain as unknown as Run) : run;
  // The later Computo, which takes --script, indents by default.
  const indent = flags.pretty ?? ((flags.script !== undefined || flags.explain) && !flags.lines ? 2 : 0);
  const mayWrite = dialect === "almadar" && !!(tree.effects & Effect.writes);
  return { dialect, apply, end: () => endTimers(run) };

  function apply(given: Json[], origin: Origin): string | Promise<string> {
    const inputs = argumentsFor(given, origin);
    try {
      const before = mayWrite ? entityIn(inputs) : "";
      const result: Json | Promise<Json> = entry(...inputs);
      if (!(result instanceof Promise)) return finish(result, inputs, before);
      return result.then((value: Json) => finish(value, inputs, before)).catch((error) => fail(error, origin));
    } catch (error) {
      return fail(error, origin);
    }
  }

  function finish(result: Json, inputs: Json[], entityBefore: string): string {
    if (lateFault) throw lateFault;
    const entity = mayWrite ? entityIn(inputs) : "";
    if (entity !== entityBefore) writeStderr(`entity: ${entity}\n`);
    return stringify(flags.diff ? diff(inputs[0], result) : result, indent, dialect === "computo");
  }
}

const entityIn = ([context]: Json[]): string => stringify(field(context, "entity") ?? {}, 0);
