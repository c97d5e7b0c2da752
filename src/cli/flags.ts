import type { Dialect, Options } from "../options.js";

/** The flags that say how to read a script, on every command. */
export interface ScriptFlags {
  dialect?: Dialect;
  strict?: boolean;
  array?: string;
  interpolation?: boolean;
  maxSteps?: number;
}

export interface RunFlags extends ScriptFlags {
  script?: string;
  output?: string;
  pretty?: number;
  diff?: boolean;
  comments?: boolean;
  interpret?: boolean;
  lines?: boolean;
  seed?: number | string;
}

export function optionsFrom(
  { dialect, strict, array, interpolation, maxSteps }: ScriptFlags,
  filename: string,
): Options {
  return { dialect, strict, arrayKey: array, interpolation, maxSteps, filename };
}
