import { relative } from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Shown } from "../files/failure.js";

/** A fault on one line of text, with a place that terminals and editors can follow. */
export function describe({ file, line, column, code, message, hint }: Diagnostic): string {
  return `${relative(".", file)}:${line}:${column}: ${message}${hint ? ` ${hint}` : ""} [${code}]`;
}

/** One error for all of a script's. The compiler's own stack would only bury them. */
export function failureOf(errors: readonly Shown[]): Error {
  return withoutStack("CompileError", errors.map(({ diagnostic }) => describe(diagnostic)).join("\n"));
}

export function withoutStack(name: string, message: string): Error {
  const error = new Error(message);
  Object.defineProperty(error, "name", { value: name, writable: true, configurable: true });
  error.stack = `${name}: ${message}`;
  return error;
}
