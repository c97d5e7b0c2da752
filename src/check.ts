import { analyze } from "./analyze.js";
import { CompileError, type Diagnostic } from "./diagnostics/diagnostic.js";
import type { Options } from "./options.js";

/** A script's errors and warnings, in source order. Never throws on a bad script. */
export function check(source: string, options: Options = {}): Diagnostic[] {
  return diagnosticsOf(() => analyze(source, options));
}

export function diagnosticsOf(analysis: () => { warnings: Diagnostic[] }): Diagnostic[] {
  try {
    return analysis().warnings;
  } catch (error) {
    if (error instanceof CompileError) return error.diagnostics;
    throw error;
  }
}
