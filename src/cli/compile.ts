import { join, sep } from "node:path";
import { compile } from "../compile.js";
import { Failure, UsageError } from "../files/failure.js";
import { optionsFrom, type ScriptFlags } from "./flags.js";
import { identityOf, isSameFile, writeWhole } from "../files/output.js";
import { ScriptFile } from "../files/script-file.js";
import { show } from "./render.js";
import { forEachScript, hasError, isFolder } from "./scripts.js";
import { watch } from "./watch.js";

export interface CompileFlags extends ScriptFlags {
  output?: string;
  standalone?: boolean;
  format?: "esm" | "cjs";
  watch?: boolean;
}

export function compileCommand(paths: string[], flags: CompileFlags): void {
  const several = paths.length > 1 || isFolder(paths[0]);
  if (flags.output === undefined && (several || flags.watch)) throw new UsageError("Name the output with -o.");
  if (flags.watch && paths.includes("-")) throw new UsageError("--watch cannot watch stdin.");
  const { output } = flags;
  const folder =
    output !== undefined && (several || output.endsWith("/") || output.endsWith(sep) || isFolder(output))
      ? output
      : undefined;
  if (flags.watch) watch(paths, () => compileAll(paths, folder, flags));
  else compileAll(paths, folder, flags);
}

/** Writes nothing unless every script compiles. */
function compileAll(paths: string[], folder: string | undefined, flags: CompileFlags): void {
  const { standalone, format = flags.output?.endsWith(".cjs") ? "cjs" : "esm" } = flags;
  const modules = new Map<string | undefined, { script: string; code: string }>();
  const inputs = new Set(paths.map(identityOf));
  const faults = forEachScript(paths, ({ path, relative }) => {
    const name = relative.replace(/(\.sexp)?\.jsonc?$/, "") + (format === "cjs" ? ".cjs" : ".js");
    const target = folder === undefined ? flags.output : join(folder, name);
    const rival = modules.get(target)?.script;
    if (rival && !isSameFile(rival, path))
      throw new UsageError(`Both ${rival} and ${path} would be compiled to ${target}.`);
    const overwritten = target && identityOf(target);
    if (overwritten && inputs.has(overwritten))
      throw new UsageError(`The output would overwrite the script ${target}.`);

    const file = new ScriptFile(path);
    const { code, warnings } = file.use((text, own) =>
      compile(text, { ...optionsFrom(flags), ...own, standalone, format }),
    );
    modules.set(target, { script: path, code });
    return file.withLines(warnings);
  });
  if (hasError(faults)) throw new Failure(faults);
  show(faults);
  for (const [target, { code }] of modules) writeWhole(target, code);
}
