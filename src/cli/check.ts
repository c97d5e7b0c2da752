import { check } from "../library.js";
import { plural } from "../diagnostics/catalogue.js";
import { optionsFrom, type ScriptFlags } from "./flags.js";
import { writeStdout } from "../files/output.js";
import { ScriptFile } from "../files/script-file.js";
import { show, writeStderr } from "./render.js";
import { faultsOf, forEachScript, hasError } from "./scripts.js";

export function checkCommand(paths: string[], flags: ScriptFlags & { json?: boolean }): void {
  const faults = faultsOf(() => {
    const options = optionsFrom(flags);
    return forEachScript(paths, ({ path }) => {
      const file = new ScriptFile(path, flags.lib);
      return file.withLines(file.use((text, own) => check(text, { ...options, ...own })));
    });
  });
  const diagnostics = faults.map(({ diagnostic }) => diagnostic);
  if (hasError(faults)) process.exitCode = 1;
  if (flags.json) return writeStdout(`${JSON.stringify(diagnostics)}\n`);
  show(faults);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  if (faults.length > 1) writeStderr(`${plural(errors, "error")}, ${plural(faults.length - errors, "warning")}\n`);
}
