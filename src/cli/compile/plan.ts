// What a call of `compile` would write. Nothing is written here.
import { dirname, join, resolve, sep } from "node:path";
import { isGenerated } from "../../compile.js";
import { fileDiagnostic, UsageError, type Shown } from "../../files/failure.js";
import { identityOf, isSameFile } from "../../files/output.js";
import { ScriptFile } from "../../files/script-file.js";
import { compile } from "../../library.js";
import { optionsFrom, type ScriptFlags } from "../flags.js";
import { isFolder } from "../folders.js";
import { faultsOf, forEachScript, scriptsIn, stemOf, type Script } from "../scripts.js";
import { orphansIn } from "./orphans.js";
import { outputsOf, textAt, type Extras } from "./outputs.js";

export interface CompileFlags extends ScriptFlags, Extras {
  output?: string;
  standalone?: boolean;
  format?: "esm" | "cjs";
  explain?: boolean;
  watch?: boolean;
  check?: boolean;
}

export interface Plan {
  /** The text of each file, for the scripts that have no error. Without a path it goes to stdout. */
  readonly files: Map<string | undefined, string>;
  readonly orphans: readonly string[];
  readonly faults: readonly Shown[];
}

/** Decided once, as a watcher must not change its mind when a folder goes away. */
export function outputFolder(paths: string[], { output }: CompileFlags): string | undefined {
  if (output === undefined) return undefined;
  const several = paths.length > 1 || isFolder(paths[0]);
  return several || output.endsWith("/") || output.endsWith(sep) || isFolder(output) ? output : undefined;
}

function foreignDeclarations(path: string): Shown {
  const hint = "Delete it to get the generated types, or pass --no-dts.";
  const diagnostic = fileDiagnostic(path, `${path} is not from sexpc, and is left as it is.`, hint);
  return { diagnostic: { ...diagnostic, severity: "warning" } };
}

const isOrb = (path: string): boolean => /\.orb$/i.test(path);

const moduleStem = (path: string): string => (isOrb(path) ? path.slice(0, -".orb".length) : stemOf(path));

const scriptsByStem = (all: readonly Script[]): Map<string, string> =>
  new Map(all.filter(({ path }) => !isOrb(path)).map(({ path, relative }) => [stemOf(relative), path]));

/** A folder of scripts compiles alike, whichever schemas lie among them. */
function leftOut(schema: string, script: string, module: string): Shown {
  const hint = "Rename one of them, or compile the schema by itself with another -o.";
  const diagnostic = fileDiagnostic(schema, `${schema} is left out, as ${script} is compiled to ${module}.`, hint);
  return { diagnostic: { ...diagnostic, severity: "warning" } };
}

/** Adds to `inputs` every path that was read or looked for. */
export function plan(paths: string[], folder: string | undefined, flags: CompileFlags, inputs: Set<string>): Plan {
  const { standalone, explain, format = flags.output?.endsWith(".cjs") ? "cjs" : "esm" } = flags;
  const files: Plan["files"] = new Map();
  const scriptsByTarget = new Map<string | undefined, string>();
  if (flags.inputSchema !== undefined) inputs.add(flags.inputSchema);

  const faults = faultsOf(() => {
    const options = { ...optionsFrom(flags), standalone, format, explain };
    let ofScripts: Map<string, string> | undefined;
    return forEachScript(paths, ({ path, relative, inFolder }) => {
      const stem = moduleStem(relative);
      const name = stem + (format === "cjs" ? ".cjs" : ".js");
      const holder = inFolder && isOrb(path) && (ofScripts ??= scriptsByStem(scriptsIn(paths))).get(stem);
      if (holder) return [leftOut(path, holder, name)];
      const target = folder === undefined ? flags.output : join(folder, name);
      const rival = scriptsByTarget.get(target);
      if (rival && !isSameFile(rival, path))
        throw new UsageError(`Both ${rival} and ${path} would be compiled to ${target}.`);
      scriptsByTarget.set(target, path);
      if (target !== undefined && isSomeonesOwn(target, folder === undefined ? undefined : path))
        throw new UsageError(`The output would overwrite ${target}, which sexpc did not generate.`);

      const script = new ScriptFile(path, flags.lib);
      try {
        const compiled = script.use((text, own) => compile(text, { ...options, ...own }));
        const shown = script.withLines(compiled.warnings);
        const foreign = (declarations: string) => shown.push(foreignDeclarations(declarations));
        for (const output of outputsOf(compiled, script, target, flags, foreign)) files.set(...output);
        return shown;
      } finally {
        for (const input of [path, ...script.dependencies]) inputs.add(input);
      }
    });
  });

  refuseToOverwrite(inputs, [...scriptsByTarget.keys(), ...files.keys()]);
  const orphans = folder === undefined ? [] : orphansIn(folder, paths, scriptsByTarget);
  return { files, orphans, faults };
}

/** Whether the file is a script, or a module that was written by hand under the name of the `script` beside it. */
function isSomeonesOwn(target: string, script: string | undefined): boolean {
  const isBeside = script !== undefined && resolve(dirname(script)) === resolve(dirname(target));
  const text = isBeside || target.endsWith(".sexp.json") ? textAt(target) : undefined;
  return !!text && !isGenerated(text);
}

function refuseToOverwrite(inputs: ReadonlySet<string>, targets: readonly (string | undefined)[]): void {
  let identities: Set<string | undefined> | undefined;
  for (const target of new Set(targets)) {
    const identity = target && identityOf(target);
    if (identity && (identities ??= new Set([...inputs].map(identityOf))).has(identity))
      throw new UsageError(`The output would overwrite ${target}, which is one of the inputs.`);
  }
}
