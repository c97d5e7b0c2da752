import { rmSync } from "node:fs";
import { Failure, fileDiagnostic, onFile, UsageError, type Shown } from "../../files/failure.js";
import { isOwnFile, writeAll } from "../../files/output.js";
import { isFolder } from "../folders.js";
import { show, writeStderr } from "../render.js";
import { hasError } from "../scripts.js";
import { textAt } from "./outputs.js";
import { outputFolder, plan, type CompileFlags, type Plan } from "./plan.js";
import { watch } from "./watch.js";

export function compileCommand(paths: string[], flags: CompileFlags): void {
  if ("allowDataLoss" in flags) throw new UsageError("--allow-data-loss goes only with --shell.");
  const needsOutput = paths.length > 1 || isFolder(paths[0]) || flags.watch || flags.check;
  if (flags.output === undefined && needsOutput) throw new UsageError("Name the output with -o.");
  if (flags.watch && paths.includes("-")) throw new UsageError("--watch cannot watch stdin.");
  if (flags.watch && flags.check) throw new UsageError("--check writes nothing, so it cannot go with --watch.");
  const folder = outputFolder(paths, flags);
  if (flags.check && folder === undefined && !isOwnFile(flags.output))
    throw new UsageError("--check compares with a file or a folder. Name one with -o.");
  if (flags.watch) return watch(paths, (inputs) => update(plan(paths, folder, flags, inputs)));

  const planned = plan(paths, folder, flags, new Set());
  const faults = flags.check ? [...planned.faults, ...staleIn(planned)] : planned.faults;
  if (hasError(faults)) throw new Failure(faults);
  show(faults);
  if (!flags.check) carryOut(planned);
}

const isCurrent = ([path, text]: [string | undefined, string]): boolean => path !== undefined && textAt(path) === text;

function carryOut({ files, orphans }: Omit<Plan, "faults">): void {
  writeAll(files);
  for (const orphan of orphans) {
    onFile("write", orphan, () => rmSync(orphan, { force: true }));
    writeStderr(`Removed ${orphan}, as its script is gone.\n`);
  }
}

/** While one script is being mended, the others are kept up to date. A file that is unchanged is not touched. */
function update({ files, orphans, faults }: Plan): void {
  carryOut({ files: new Map([...files].filter((file) => !isCurrent(file))), orphans });
  if (hasError(faults)) throw new Failure(faults);
  show(faults);
}

function staleIn({ files, orphans }: Plan): Shown[] {
  const stale = (path: string, cause: string): Shown => {
    const diagnostic = fileDiagnostic(path, `${path} ${cause}.`, "Run the same command without --check.");
    return { diagnostic: { ...diagnostic, code: "STALE_OUTPUT" } };
  };
  const outdated = [...files].filter((file) => !isCurrent(file)).map(([path]) => path as string);
  return [
    ...outdated.map((path) => stale(path, textAt(path) === undefined ? "is missing" : "is out of date")),
    ...orphans.map((path) => stale(path, "is left from a script that is gone")),
  ];
}
