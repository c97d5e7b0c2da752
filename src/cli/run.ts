import { existsSync } from "node:fs";
import { diff } from "../../runtime/diff.js";
import { ScriptError } from "../../runtime/errors.js";
import { asScriptError } from "../../runtime/limits.js";
import { text } from "../../runtime/text.js";
import type { Json } from "../../runtime/values.js";
import { analyze } from "../analyze.js";
import { closest } from "../diagnostics/closest.js";
import { Source } from "../diagnostics/source.js";
import { readData } from "../read/data.js";
import { locate } from "../read/located.js";
import { compiledRun, interpretedRun } from "../runners.js";
import { Failure, UsageError } from "./failure.js";
import { optionsFrom, type ScriptFlags } from "./flags.js";
import { isSameFile, withOutput, type Write } from "./output.js";
import { displayName, onSource, readSource, withLines } from "./read-file.js";
import { readLines } from "./read-lines.js";
import { show, writeStderr } from "./render.js";
import { stringify } from "./stringify.js";

export interface RunFlags extends ScriptFlags {
  script?: string;
  output?: string;
  pretty?: number;
  diff?: boolean;
  comments?: boolean;
  interpret?: boolean;
  lines?: boolean;
  seed?: number | string;
}

/** Gives the text to print for one run. `origin` says where the inputs came from, if the run fails. */
type Transform = (inputs: Json[], origin: () => string | undefined) => string;

/** Warnings of a failure to come. The run itself reports that, if it does come. */
const FORETELLING = ["WRONG_TYPE", "CERTAIN_FAILURE"];

export function runCommand(paths: string[], flags: RunFlags): void {
  const [script, ...named] = flags.script === undefined ? paths : [flags.script, ...paths];
  if (script === undefined) throw new UsageError("Name the script to run.");
  const command = existsSync(script) ? undefined : closest(script, ["run", "compile", "check", "validate"]);
  if (command && command !== script)
    throw new UsageError(`There is no script or command "${script}". Did you mean "${command}"?`);
  const inputs = flags.lines && named.length === 0 ? ["-"] : named;
  if ([script, ...inputs].filter((path) => path === "-").length > 1)
    throw new UsageError("Only one file can come from stdin.");
  if (flags.diff && !flags.lines && inputs.length !== 1) throw new UsageError("--diff needs exactly one input.");
  if (flags.output && isSameFile(flags.output, script))
    throw new UsageError(`The output would overwrite the script ${script}.`);

  const transform = prepare(readSource(script), flags);
  const strictHint = flags.comments ? undefined : "--comments allows comments and trailing commas in inputs.";
  if (flags.lines) {
    withOutput(flags.output, (write) => inputs.forEach((path) => transformLines(path, strictHint, transform, write)));
    return;
  }
  const values = inputs.map((path) => {
    const source = readSource(path);
    return onSource(source, () => readData(source, { strictHint, sequenceHint: "For JSON Lines, use --lines." }));
  });
  const result = transform(values, () =>
    inputs.length > 0 ? `while running on ${inputs.map(displayName).join(", ")}` : undefined,
  );
  withOutput(flags.output, (write) => [result, "\n"].forEach((part) => write(part)));
}

function prepare(source: Source, flags: RunFlags): Transform {
  const effects = { display: (value: Json) => writeStderr(`${text(value)}\n`) };
  const options = { ...optionsFrom(flags, source.file), seed: flags.seed, effects };
  const analysis = onSource(source, () => analyze(source.text, options));
  show(
    withLines(
      source,
      analysis.warnings.filter(({ code }) => !FORETELLING.includes(code)),
    ),
  );
  const run = onSource(source, () => (flags.interpret ? interpretedRun : compiledRun)(analysis, options));
  // The later Computo, which takes --script, indents by default.
  const indent = flags.pretty ?? (flags.script !== undefined && !flags.lines ? 2 : 0);

  return (inputs, origin) => {
    try {
      const result = run(...inputs);
      return stringify(flags.diff ? diff(inputs[0], result) : result, indent);
    } catch (caught) {
      const error = asScriptError(caught);
      if (!(error instanceof ScriptError)) throw error;
      const { code, message, pointer } = error;
      const diagnostic = source.diagnose(locate(analysis.json, pointer), { severity: "error", code, message });
      throw new Failure([{ ...withLines(source, [diagnostic])[0], note: origin() }]);
    }
  };
}

function transformLines(path: string, strictHint: string | undefined, transform: Transform, write: Write): void {
  const file = displayName(path);
  const oneEach = "With --lines, each line holds one whole value, and ends in LF or CRLF.";
  const hints = { strictHint, sequenceHint: oneEach, unclosedHint: oneEach };
  let line = 0;
  const origin = () => `while running on the record at ${file}:${line}`;
  readLines(path, (lines, first) => {
    let results = "";
    try {
      for (let i = 0; i < lines.length; i++) {
        line = first + i;
        if (!/\S/.test(lines[i]) || (!strictHint && /^\s*\/\//.test(lines[i]))) continue;
        const source = new Source(file, lines[i], line);
        results += `${transform([onSource(source, () => readData(source, hints))], origin)}\n`;
      }
    } finally {
      // The records before a bad one are not lost.
      write(results);
    }
  });
}
