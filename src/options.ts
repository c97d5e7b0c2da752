import type { Host } from "../runtime/host.js";
import { isObject } from "../runtime/values.js";
import type { Resolve } from "./read/documents.js";

export const DIALECTS = ["computo", "almadar"] as const;

export type Dialect = (typeof DIALECTS)[number];

export interface Options {
  /** The script's language. Without it, the script's own forms decide. */
  dialect?: Dialect;
  /** The name that diagnostics and source maps give the script. */
  filename?: string;
  /** Without it, a script can import nothing. */
  resolve?: Resolve;
  /** A JSON Schema of the first input, or of an Almadar script's context. Reading a path that it rules out is an error. */
  inputSchema?: object | boolean;
  /** Whether there is also an `explain` function, which tells how each clause of a run came out. */
  explain?: boolean;
  /** Whether arithmetic or ordering fails on an operand that is missing or would be coerced. */
  strict?: boolean;
  /** Whether `permuto.apply` fills placeholders inside longer strings. */
  interpolation?: boolean;
  /** The key that marks a list in Computo, in place of `array`. */
  arrayKey?: string;
  /** Fails a run that takes more steps than this: rounds, calls and the work of operators. Costs nothing when absent. */
  maxSteps?: number;
  /** Whether the module carries the parts of the runtime that it uses, and imports nothing. */
  standalone?: boolean;
  format?: "esm" | "cjs";
}

export interface RunOptions extends Options, Host {}

/** A wrong option is a fault of the calling program, not of the script. */
export function checkOptions(source: unknown, options: Options): void {
  const refuse = (message: string): never => {
    throw new TypeError(message);
  };
  const { dialect = "computo", format = "esm", maxSteps = 0, arrayKey = "", filename = "" } = options;
  if (typeof source !== "string")
    refuse("The source must be the script's text. For a parsed script, use JSON.stringify.");
  if (!DIALECTS.includes(dialect))
    refuse(`There is no dialect ${JSON.stringify(dialect)}. It is "computo" or "almadar".`);
  if (!["esm", "cjs"].includes(format)) refuse('The option format must be "esm" or "cjs".');
  if (typeof maxSteps !== "number" || !(maxSteps >= 0)) refuse("The option maxSteps must be a number, 0 or more.");
  if (typeof arrayKey !== "string" || typeof filename !== "string")
    refuse("The options arrayKey and filename must be strings.");
  const { resolve, inputSchema = true } = options;
  if (resolve !== undefined && typeof resolve !== "function") refuse("The option resolve must be a function.");
  if (typeof inputSchema !== "boolean" && !isObject(inputSchema))
    refuse("The option inputSchema must be a JSON Schema: the object, not its text or its file's name.");
}
