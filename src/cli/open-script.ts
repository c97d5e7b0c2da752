// What the commands that run a script share: its warnings, its arguments and its failures.
import type { ScriptError } from "../../runtime/errors.js";
import { asScriptError } from "../../runtime/limits.js";
import type { Json } from "../../runtime/values.js";
import { analyze, diagnoseFailure, type Analysis } from "../analyze.js";
import { Failure, fileFailure } from "../files/failure.js";
import type { ScriptFile } from "../files/script-file.js";
import type { Options } from "../options.js";
import { isSchema } from "../orb/detect.js";
import { CONTEXT_HINT, contextFault } from "../parse/almadar/context.js";
import { show, writeStderr } from "./render.js";

/** Where the inputs of a run come from. A record of JSON Lines has a `line`. */
export interface Origin {
  readonly files: readonly string[];
  readonly line?: number;
}

interface OpenScript {
  readonly analysis: Analysis;
  readonly argumentsFor: (inputs: Json[], origin: Origin) => Json[];
  /** Throws a script's failure as a `Failure`, and any other error as it is. */
  readonly fail: (error: unknown, origin: Origin) => never;
}

/** Warnings of a failure to come. The run itself reports that, if it does come. */
const FORETELLING = ["WRONG_TYPE", "CERTAIN_FAILURE"];

function describeOrigin({ files, line }: Origin): string | undefined {
  if (line !== undefined) return `while running on the record at ${files[0]}:${line}`;
  return files.length > 0 ? `while running on ${files.join(", ")}` : undefined;
}

export function refuseSchema(file: ScriptFile, options: Options): void {
  if (!file.use((text, own) => isSchema(text, { ...options, ...own }))) return;
  const { name } = file;
  throw fileFailure(
    name,
    `${name} is a schema, which has no result to run, estimate or test.`,
    `Check it with "sexpc validate ${name}", make a module with "sexpc compile ${name} -o app.js", or an app with "sexpc compile ${name} --shell typescript -o app".`,
  );
}

export function analyzeScript(file: ScriptFile, options: Options): Analysis {
  refuseSchema(file, options);
  return file.use((text, own) => analyze(text, { ...options, ...own }));
}

export function openScript(file: ScriptFile, options: Options): OpenScript {
  const analysis = analyzeScript(file, options);
  show(file.withLines(analysis.warnings.filter(({ code }) => !FORETELLING.includes(code))));
  let warned = false;
  return { analysis, argumentsFor, fail };

  function argumentsFor(inputs: Json[], origin: Origin): Json[] {
    return analysis.dialect === "almadar" ? [inputs.length === 0 ? {} : asContext(inputs[0], origin)] : inputs;
  }

  function fail(caught: unknown, origin: Origin): never {
    const error = asScriptError(caught) as ScriptError | undefined;
    // One from a worker has a class of its own.
    if (error?.name !== "ScriptError") throw error as Error;
    throw new Failure([{ ...file.withLines([diagnoseFailure(analysis, error)])[0], note: describeOrigin(origin) }]);
  }

  function asContext(input: Json, { files: [file], line }: Origin): Json {
    const fault = contextFault(input, file);
    if (fault?.severity === "error") throw fileFailure(file, fault.message, CONTEXT_HINT, line);
    if (fault && !warned) writeStderr(`warning: ${fault.message} ${CONTEXT_HINT}\n`);
    warned ||= !!fault;
    return input;
  }
}
