import { existsSync } from "node:fs";
import { closest } from "../diagnostics/closest.js";
import { Source } from "../diagnostics/source.js";
import { isBlank } from "../read/json.js";
import { UsageError } from "../files/failure.js";
import type { RunFlags } from "./flags.js";
import { isSameFile, openOutput, writeWhole, type Write } from "../files/output.js";
import { displayName, readSource } from "../files/read-file.js";
import { ScriptFile } from "../files/script-file.js";
import { checkOneContext, checkStdin, dataIn } from "./inputs.js";
import { readLines } from "./read-lines.js";
import { prepare, type Transform } from "./transform.js";

export async function runCommand(paths: string[], flags: RunFlags): Promise<void> {
  const [script, ...named] = flags.script === undefined ? paths : [flags.script, ...paths];
  if (script === undefined) throw new UsageError("Name the script to run.");
  const command = existsSync(script)
    ? undefined
    : closest(script, ["run", "compile", "check", "validate", "test", "estimate", "graph"]);
  if (command && command !== script)
    throw new UsageError(`There is no script or command "${script}". Did you mean "${command}"?`);
  const inputs = flags.lines && named.length === 0 ? ["-"] : named;
  checkStdin([script, ...inputs]);
  if (flags.diff && !flags.lines && inputs.length !== 1) throw new UsageError("--diff needs exactly one input.");
  if (flags.diff && flags.explain) throw new UsageError("--diff and --explain each replace the result. Give one.");
  if (flags.output && isSameFile(flags.output, script))
    throw new UsageError(`The output would overwrite the script ${script}.`);

  const file = new ScriptFile(script);
  const transform = prepare(file, flags);
  const { output } = flags;
  if (output && [...file.dependencies, flags.inputSchema ?? ""].some((path) => isSameFile(output, path)))
    throw new UsageError(`The output would overwrite ${output}, which the script is compiled from.`);
  if (transform.dialect === "almadar") {
    if (flags.diff)
      throw new UsageError("--diff is for Computo scripts. An Almadar script's changed entity goes to stderr.");
    if (!flags.lines) checkOneContext(inputs);
  }
  await (flags.lines ? runOnLines : runOnce)(inputs, flags.output, transform);
  transform.end();
}

async function runOnce(paths: string[], target: string | undefined, transform: Transform) {
  const hints = { sequenceHint: "This looks like JSON Lines. To run the script on each line, use --lines." };
  const values = paths.map((path) => dataIn(readSource(path), hints));
  writeWhole(target, await transform.apply(values, { files: paths.map(displayName) }), "\n");
}

async function runOnLines(paths: string[], target: string | undefined, transform: Transform) {
  const output = openOutput(target);
  let complete = false;
  try {
    for (const path of paths) await transformLines(path, transform, output.write);
    complete = true;
  } finally {
    output.close(complete);
  }
}

async function transformLines(path: string, transform: Transform, write: Write) {
  const files = [displayName(path)];
  const oneEach = "With --lines, each line holds one whole value, and ends in LF or CRLF.";
  const hints = { sequenceHint: oneEach, unclosedHint: oneEach };
  for (const [lines, first] of readLines(path)) {
    let results = "";
    try {
      for (let i = 0; i < lines.length; i++) {
        if (isBlank(lines[i])) continue;
        const source = new Source(files[0], lines[i], first + i);
        const result = transform.apply([dataIn(source, hints)], { files, line: first + i });
        if (typeof result === "string") results += `${result}\n`;
        else write(`${await result}\n`);
      }
    } finally {
      // The records before a bad one are not lost.
      write(results);
    }
  }
}
