import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileFailure, onFile, UsageError } from "../../files/failure.js";
import { isFile } from "../../files/find-import.js";
import { writeAll, writeStdout } from "../../files/output.js";
import { readSource } from "../../files/read-file.js";
import { ScriptFile } from "../../files/script-file.js";
import type { PlaygroundFlags } from "../flags.js";
import { checkStdin } from "../inputs.js";
import { refuseSchema } from "../open-script.js";
import { writeStderr } from "../render.js";
import { settingsFrom, workspaceOf } from "../workspace.js";
import { serve } from "./server.js";
import { INDEX, isOwnPage, shippedSite, startingWith, type Site } from "./site.js";

export async function playgroundCommand(
  path: string | undefined,
  inputs: string[],
  flags: PlaygroundFlags,
): Promise<void> {
  const paths = path === undefined ? [] : [path, ...inputs];
  checkStdin(paths);
  const site = shippedSite();
  const page = (): string => {
    const settings = settingsFrom(flags, flags.seed ?? 1);
    if (path === undefined) return startingWith(site, settings);
    const file = new ScriptFile(path);
    refuseSchema(file, settings);
    const texts = inputs.map((input) => readSource(input).text);
    return startingWith(site, workspaceOf(file, texts, settings));
  };
  const first = page();
  if (flags.build !== undefined) return build(new Map(site).set(INDEX, first), flags.build);
  // A reload shows the files as they are then. Stdin and pipes can be read only once.
  const address = await serve(site, paths.every(isFile) ? page : () => first, flags.port);
  writeStdout(`${address}\n`);
  if (process.stderr.isTTY) writeStderr("The playground is at that address. Press Ctrl+C to stop.\n");
}

function build(site: Site, folder: string): void {
  if (folder === "" || folder === "-") throw new UsageError("--build needs the name of a folder.");
  const index = join(folder, INDEX);
  const isOwn = existsSync(index) && isOwnPage(onFile("read", index, () => readFileSync(index, "utf8")));
  const files = [...site].map(([name, text]): [string, string] => [join(folder, name), text]);
  const [taken] = files.find(([path]) => !isOwn && existsSync(path)) ?? [];
  if (taken)
    throw fileFailure(taken, `${taken} is not from a playground, and would be replaced.`, "Name another folder.");
  writeAll(files);
}
