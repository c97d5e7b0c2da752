import type { Command } from "commander";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { quote } from "../../diagnostics/catalogue.js";
import { Failure, onFile, UsageError, type Shown } from "../../files/failure.js";
import { writeAll } from "../../files/output.js";
import { ScriptFile } from "../../files/script-file.js";
import { compile } from "../../library.js";
import { analyzeSchema } from "../../orb/analyze.js";
import { projectOf, type Project, type Template } from "../../orb/shell/project.js";
import type { CompileFlags } from "../compile/plan.js";
import { optionsFrom } from "../flags.js";
import { isFolder } from "../folders.js";
import { printable, show, writeStderr } from "../render.js";
import { hasError } from "../scripts.js";
import { lossesOf } from "./losses.js";
import { planProject } from "./plan.js";
import { readRecord, RECORD } from "./record.js";
import { shipped } from "../shipped.js";

export type ShellFlags = CompileFlags & { shell: string; allowDataLoss?: boolean };

export function withShellFlags(command: Command): Command {
  return command
    .option("--shell <language>", "write a whole app for a schema into the folder -o; the language is typescript")
    .option("--allow-data-loss", "with --shell, go ahead with a change that drops stored values; a backup is kept");
}

/** Gives the project's folder. */
function checkUsage(paths: string[], flags: ShellFlags): string {
  const { shell, output } = flags;
  if (shell !== "typescript")
    throw new UsageError(`sexpc generates TypeScript only, not ${quote(shell)}. Use --shell typescript.`);
  if (paths.length > 1 || isFolder(paths[0])) throw new UsageError("--shell takes one schema.");
  if (!output || output === "-") throw new UsageError("Name the project's folder with -o.");
  if (existsSync(output) && !isFolder(output)) throw new UsageError(`-o must name a folder, but ${output} is a file.`);
  const stray = (["watch", "check", "explain", "format"] as const).find((flag) => flags[flag]);
  if (stray) throw new UsageError(`--${stray} cannot go with --shell.`);
  if (!flags.dts) throw new UsageError("--no-dts cannot go with --shell.");
  return output;
}

function compileProject(path: string, flags: ShellFlags): { project: Project; warnings: Shown[] } {
  const file = new ScriptFile(path, flags.lib);
  const template = JSON.parse(readFileSync(shipped("shell", "template.json"), "utf8")) as Template;
  return file.use((text, own) => {
    const options = { ...optionsFrom(flags), ...own, standalone: true };
    const { schema } = analyzeSchema(text, options);
    const app = compile(text, options);
    return { project: projectOf(schema, app, template), warnings: file.withLines(app.warnings) };
  });
}

export function shellCommand(paths: string[], flags: ShellFlags): void {
  const folder = checkUsage(paths, flags);
  const { project, warnings } = compileProject(paths[0], flags);
  show(warnings);
  const record = readRecord(join(folder, RECORD));
  const { files, orphans, faults } = planProject(folder, project, record);
  if (hasError(faults)) throw new Failure(faults);
  const losses = lossesOf(folder, record?.entities ?? [], project.manifest.entities, flags.allowDataLoss ?? false);
  if (hasError(losses.faults)) throw new Failure(losses.faults);

  // The consent comes first, since a development server loads the new files as soon as they are there.
  const { path, text } = losses.consent;
  writeAll(text === undefined ? files : [[path, text], ...files]);
  if (text === undefined && existsSync(path)) orphans.push(path);
  for (const orphan of orphans) onFile("write", orphan, () => rmSync(orphan, { force: true }));
  show([...faults, ...losses.faults]);
  const needsInstall = files.has(join(folder, "package.json")) || !existsSync(join(folder, "node_modules"));
  const outcome = files.size > 0 ? `Wrote the app to ${folder}.` : `The app in ${folder} is up to date.`;
  writeStderr(`${printable(outcome)}${needsInstall ? ' There, run "npm install && npm run dev".' : ""}\n`);
}
