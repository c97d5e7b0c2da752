// A script on disk, with its inputs and all that it imports, as a workspace for the playground.
import { basename } from "node:path";
import { check } from "../check.js";
import type { ScriptFile } from "../files/script-file.js";
import type { Resolve } from "../read/documents.js";
import { besides, pathBetween } from "../read/paths.js";
import type { Import, Settings, Workspace } from "../share/workspace.js";
import type { PlaygroundFlags } from "./flags.js";

export function settingsFrom(flags: PlaygroundFlags, seed: Settings["seed"]): Settings {
  const { dialect, strict, interpolation, array, maxSteps, samples } = flags;
  return { seed, samples, dialect, strict, interpolation, arrayKey: array, maxSteps };
}

/** The script may have faults. No name in it tells of the folder that the script is in. */
export function workspaceOf(file: ScriptFile, inputs: string[], settings: Settings): Workspace {
  const name = basename(file.name);
  const nameOf = (filename: string): string => (filename === file.name ? name : pathBetween(file.name, filename));
  const imports = new Map<string, Import>();
  return file.use((script, own) => {
    const resolve: Resolve = (specifier, from) => {
      const answer = own.resolve?.(specifier, from) as { source: string; filename: string } | undefined;
      if (!answer) return answer;
      const found = imports.get(answer.filename) ?? { name: nameOf(answer.filename), text: answer.source };
      imports.set(answer.filename, found);
      if (besides(nameOf(from), specifier) !== found.name) (found.routes ??= []).push([nameOf(from), specifier]);
      return answer;
    };
    check(script, { ...settings, ...own, resolve });
    return { name, script, inputs, imports: [...imports.values()], ...settings };
  });
}
