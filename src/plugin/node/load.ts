import { STDERR, writeText } from "../../files/descriptors.js";
import { describe, failureOf, withoutStack } from "../faults.js";
import { withInlineMap } from "../inline-map.js";
import { checkPluginOptions, type PluginOptions } from "../options.js";
import { Scripts } from "../scripts.js";

/** Is told of the files that a module is made from. */
export type Watch = (files: readonly string[]) => void;

function optionsFromEnvironment(): PluginOptions {
  try {
    const options = JSON.parse(process.env.SEXPC_OPTIONS || "{}") as PluginOptions;
    checkPluginOptions(options, ["dts", "lib"]);
    return options;
  } catch (error) {
    throw withoutStack("TypeError", `SEXPC_OPTIONS must hold options as JSON. ${(error as Error).message}`);
  }
}

export const scripts = new Scripts(optionsFromEnvironment());

/** The code that Node runs for a script. */
export function codeOf(path: string, format: "esm" | "cjs", watch: Watch): string {
  const { module, errors, warnings, files } = scripts.compile(path, format);
  watch(files);
  // From the thread of the hooks, `process.stderr` may not be heard before the program ends.
  for (const { diagnostic } of warnings) writeText(STDERR, `Warning: ${describe(diagnostic)}\n`);
  if (!module) throw failureOf(errors);
  return withInlineMap(module);
}
