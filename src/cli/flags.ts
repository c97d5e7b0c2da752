import { describe } from "../../runtime/errors.js";
import { isObject } from "../../runtime/values.js";
import { fileFailure } from "../files/failure.js";
import { readSource } from "../files/read-file.js";
import type { Dialect, Options } from "../options.js";
import { dataIn } from "./inputs.js";

/** The flags that say how to read a script, on every command. */
export interface ScriptFlags {
  dialect?: Dialect;
  strict?: boolean;
  array?: string;
  interpolation?: boolean;
  maxSteps?: number;
  inputSchema?: string;
  /** Only on the commands that take schemas. */
  lib?: string[];
}

export interface RunFlags extends ScriptFlags {
  script?: string;
  output?: string;
  pretty?: number;
  diff?: boolean;
  interpret?: boolean;
  lines?: boolean;
  explain?: boolean;
  seed?: number | string;
  samples?: number;
}

export interface EstimateFlags extends ScriptFlags, Pick<RunFlags, "interpret" | "seed" | "samples"> {
  json?: boolean;
  workers?: number;
  html?: string;
  url?: URL;
}

export interface PlaygroundFlags extends ScriptFlags, Pick<RunFlags, "seed" | "samples"> {
  port?: number;
  build?: string;
}

function readSchema(path: string): Options["inputSchema"] {
  const source = readSource(path);
  const schema = dataIn(source);
  if (isObject(schema) || typeof schema === "boolean") return schema;
  throw fileFailure(source.file, `A JSON Schema is an object, but ${source.file} has ${describe(schema)}.`);
}

/** The library's options. It reads the schema's file, so call it once for all scripts. */
export function optionsFrom({ dialect, strict, array, interpolation, maxSteps, inputSchema }: ScriptFlags): Options {
  const schema = inputSchema === undefined ? undefined : readSchema(inputSchema);
  return { dialect, strict, arrayKey: array, interpolation, maxSteps, inputSchema: schema };
}
