import { diff } from "../../runtime/diff.js";
import { describe, ScriptError } from "../../runtime/errors.js";
import { asScriptError } from "../../runtime/limits.js";
import { field } from "../../runtime/paths.js";
import { isObject, type Json } from "../../runtime/values.js";
import { analyze, diagnoseFailure } from "../analyze.js";
import { Effect } from "../core/effects.js";
import { quote } from "../diagnostics/catalogue.js";
import type { Dialect } from "../options.js";
import { ROOTS } from "../parse/almadar/context.js";
import { compiled, interpreted, type ExplainedRun, type Run } from "../runners.js";
import { Failure, fileFailure } from "../files/failure.js";
import { optionsFrom, type RunFlags } from "./flags.js";
import { commandLineEffects, endTimers } from "./host.js";
import type { ScriptFile } from "../files/script-file.js";
import { show, writeStderr } from "./render.js";
import { stringify } from "./stringify.js";

/** Where the inputs of a run come from. A record of JSON Lines has a `line`. */
export interface Origin {
  readonly files: readonly string[];
  readonly line?: number;
}

/** A script that is ready to run on inputs. */
export interface Transform {
  readonly dialect: Dialect;
  /** Gives the text to print, or its promise if the script waits. */
  apply(inputs: Json[], origin: Origin): string | Promise<string>;
  end(): void;
}

/** Warnings of a failure to come. The run itself reports that, if it does come. */
const FORETELLING = ["WRONG_TYPE", "CERTAIN_FAILURE"];

const CONTEXT_HINT =
  'A context is like {"entity": {...}, "payload": {...}}, and may have "state", "user", "config" and "now".';

function describeOrigin({ files, line }: Origin): string | undefined {
  if (line !== undefined) return `while running on the record at ${files[0]}:${line}`;
  return files.length > 0 ? `while running on ${files.join(", ")}` : undefined;
}

export function prepare(file: ScriptFile, flags: RunFlags): Transform {
  let lateFault: Error | undefined;
  const host = {
    seed: flags.seed,
    effects: commandLineEffects(),
    onError: (error: Error) => void (lateFault ??= error),
  };
  const options = { ...optionsFrom(flags), ...host, explain: flags.explain };
  const analysis = file.use((text, own) => analyze(text, { ...options, ...own }));
  const { dialect, tree, warnings } = analysis;
  const worthShowing = warnings.filter(({ code }) => !FORETELLING.includes(code));
  show(file.withLines(worthShowing));
  const run = file.use(() => (flags.interpret ? interpreted : compiled)(analysis, options))(options);
  const entry = flags.explain ? ((run as ExplainedRun).explain as unknown as Run) : run;
  // The later Computo, which takes --script, indents by default.
  const indent = flags.pretty ?? ((flags.script !== undefined || flags.explain) && !flags.lines ? 2 : 0);
  const mayWrite = dialect === "almadar" && !!(tree.effects & Effect.writes);
  let warned = false;
  return { dialect, apply, end: () => endTimers(run) };

  function apply(inputs: Json[], origin: Origin): string | Promise<string> {
    if (dialect === "almadar") inputs = [inputs.length === 0 ? {} : asContext(inputs[0], origin)];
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

  function fail(caught: unknown, origin: Origin): never {
    const error = asScriptError(caught);
    if (!(error instanceof ScriptError)) throw error;
    throw new Failure([{ ...file.withLines([diagnoseFailure(analysis, error)])[0], note: describeOrigin(origin) }]);
  }

  function asContext(input: Json, { files: [file], line }: Origin): Json {
    if (!isObject(input)) {
      throw fileFailure(
        file,
        `An Almadar script's input is its context, but ${file} has ${describe(input)}.`,
        CONTEXT_HINT,
        line,
      );
    }
    const stray = warned ? undefined : Object.keys(input).find((key) => !ROOTS.includes(key));
    if (stray !== undefined)
      writeStderr(`warning: no binding can read the key ${quote(stray)} of ${file}. ${CONTEXT_HINT}\n`);
    warned ||= stray !== undefined;
    return input;
  }
}

const entityIn = ([context]: Json[]): string => stringify(field(context, "entity") ?? {}, 0);
