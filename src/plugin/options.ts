import { checkOptions, type Options } from "../options.js";

const COMPILE_OPTIONS = [
  "dialect",
  "strict",
  "interpolation",
  "arrayKey",
  "maxSteps",
  "inputSchema",
  "explain",
  "standalone",
] as const;

type ScriptOptions = Pick<Options, (typeof COMPILE_OPTIONS)[number]>;

export interface PluginOptions extends ScriptOptions {
  /** Which files are scripts. It is tried on the absolute path, written with forward slashes. By default, `*.sexp.json` and `*.orb`. */
  include?: RegExp;
  /** Options for one script, by the same path. They win over those for all. */
  optionsFor?: (path: string) => ScriptOptions | undefined;
  /** Whether each script's types are written beside it, as `NAME.sexp.d.json.ts`, or a schema's as `NAME.d.orb.ts`. */
  dts?: boolean;
  /** The folders of the schemas that a schema uses by name, from the working directory. By default, the schema's own. */
  lib?: readonly string[];
}

/** Refuses a wrong option at once, and not when the first script is met. `others` are allowed besides the compiler's. */
export function checkPluginOptions(options: PluginOptions, others: readonly (keyof PluginOptions)[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options))
    throw new TypeError("The options of sexpc must be an object.");
  const known: string[] = [...COMPILE_OPTIONS, ...others];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw new TypeError(`sexpc has no option "${unknown}" here. It has ${known.join(", ")}.`);
  const { include, optionsFor, lib = [] } = options;
  if (include !== undefined && !(include instanceof RegExp))
    throw new TypeError("The option include must be a RegExp.");
  if (optionsFor !== undefined && typeof optionsFor !== "function")
    throw new TypeError("The option optionsFor must be a function.");
  if (!Array.isArray(lib) || lib.some((folder) => typeof folder !== "string"))
    throw new TypeError("The option lib must be a list of folders.");
  checkOptions("", options);
}
