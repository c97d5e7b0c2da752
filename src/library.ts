// Where scripts and schemas part. Of the files beside it, only this one and index.ts know of src/orb/.
import { check as checkScript, diagnosticsOf } from "./check.js";
import { compile as compileScript, type Compiled } from "./compile.js";
import type { Diagnostic } from "./diagnostics/diagnostic.js";
import type { Options } from "./options.js";
import { analyzeSchema } from "./orb/analyze.js";
import { compileSchema } from "./orb/compile.js";
import { isSchema } from "./orb/detect.js";

/** Compiles a script or a schema to a module. Throws a `CompileError` if it has errors. */
export function compile(source: string, options: Options = {}): Compiled {
  return (isSchema(source, options) ? compileSchema : compileScript)(source, options);
}

/** The errors and warnings of a script or a schema, in source order. Never throws on a bad one. */
export function check(source: string, options: Options = {}): Diagnostic[] {
  return isSchema(source, options) ? diagnosticsOf(() => analyzeSchema(source, options)) : checkScript(source, options);
}
