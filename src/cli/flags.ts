import type { Options } from "../options.js";

/** The flags that say how to read a script, on every command. */
export interface ScriptFlags {
  dialect?: "computo";
  array?: string;
  interpolation?: boolean;
  maxSteps?: number;
}

export function optionsFrom({ dialect, array, interpolation, maxSteps }: ScriptFlags, filename: string): Options {
  return { dialect, arrayKey: array, interpolation, maxSteps, filename };
}
