import type { Command } from "commander";
import { quote } from "../../diagnostics/catalogue.js";
import { UsageError } from "../../files/failure.js";
import type { CompileFlags } from "../compile/plan.js";

export type ShellFlags = CompileFlags & { shell: string; allowDataLoss?: boolean };

/** Adds to `compile` the two flags that `shellCommand` reads. */
export function withShellFlags(command: Command): Command {
  return command
    .option("--shell <language>", "write a whole app for a schema into the folder -o; the language is typescript")
    .option("--allow-data-loss", "with --shell, go ahead with a change that drops stored values; a backup is kept");
}

export function shellCommand(paths: string[], flags: ShellFlags): void {
  if (flags.shell !== "typescript")
    throw new UsageError(`sexpc generates TypeScript only, not ${quote(flags.shell)}. Use --shell typescript.`);
  if (paths.length > 1) throw new UsageError("--shell takes one schema.");
  if (flags.output === undefined) throw new UsageError("Name the project's folder with -o.");
  throw new UsageError("This build of sexpc cannot write a project.");
}
