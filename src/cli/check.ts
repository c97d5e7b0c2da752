import { check } from "../check.js";
import { plural } from "../diagnostics/catalogue.js";
import { optionsFrom, type ScriptFlags } from "./flags.js";
import { writeStdout } from "./output.js";
import { readSource, withLines } from "./read-file.js";
import { show, writeStderr } from "./render.js";
import { forEachScript, hasError } from "./scripts.js";

export function checkCommand(paths: string[], flags: ScriptFlags & { json?: boolean }): void {
  const faults = forEachScript(paths, ({ path }) => {
    const source = readSource(path);
    return withLines(source, check(source.text, optionsFrom(flags, source.file)));
  });
  const diagnostics = faults.map(({ diagnostic }) => diagnostic);
  if (hasError(faults)) process.exitCode = 1;
  if (flags.json) return writeStdout(`${JSON.stringify(diagnostics)}\n`);
  show(faults);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  if (faults.length > 1) writeStderr(`${plural(errors, "error")}, ${plural(faults.length - errors, "warning")}\n`);
}
