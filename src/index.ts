import type { AppHost, CreateApp } from "../runtime/app/types.js";
import { analyze } from "./analyze.js";
import type { Options, RunOptions } from "./options.js";
import { isSchema } from "./orb/detect.js";
import { interpretSchema, loadSchema } from "./orb/runners.js";
import {
  compiled,
  interpreted,
  type AlmadarRun,
  type ExplainedAlmadarRun,
  type ExplainedRun,
  type Run,
} from "./runners.js";

export { ScriptError } from "../runtime/errors.js";
export { CompileError } from "./diagnostics/diagnostic.js";
export { check, compile } from "./library.js";

export type { App, AppHost, Change, CreateApp, Store } from "../runtime/app/types.js";
export type { Clause, Explanation } from "../runtime/explain.js";
export type { Host } from "../runtime/host.js";
export type { Json } from "../runtime/values.js";
export type { Compiled } from "./compile.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export type { Options, RunOptions } from "./options.js";
export type { AlmadarRun, Context, Run } from "./runners.js";

/** To the type checker, a schema is known by its name. */
type SchemaOptions = Options & AppHost & { filename: `${string}.orb` };

/** Compiles a script or a schema in this process. It is the only function that needs `eval` to be allowed. */
export function load(source: string, options: SchemaOptions): CreateApp;
export function load(source: string, options: RunOptions & { dialect: "almadar"; explain: true }): ExplainedAlmadarRun;
export function load(source: string, options: RunOptions & { dialect: "almadar" }): AlmadarRun;
export function load(source: string, options: RunOptions & { explain: true }): ExplainedRun;
export function load(source: string, options?: RunOptions): Run;
export function load(source: string, options: RunOptions = {}): Run | AlmadarRun | CreateApp {
  if (isSchema(source, options)) return loadSchema(source, options);
  return compiled(analyze(source, options), options)(options);
}

/** Runs a script or a schema on the reference interpreter. */
export function interpret(source: string, options: SchemaOptions): CreateApp;
export function interpret(
  source: string,
  options: RunOptions & { dialect: "almadar"; explain: true },
): ExplainedAlmadarRun;
export function interpret(source: string, options: RunOptions & { dialect: "almadar" }): AlmadarRun;
export function interpret(source: string, options: RunOptions & { explain: true }): ExplainedRun;
export function interpret(source: string, options?: RunOptions): Run;
export function interpret(source: string, options: RunOptions = {}): Run | AlmadarRun | CreateApp {
  if (isSchema(source, options)) return interpretSchema(source, options);
  return interpreted(analyze(source, options), options)(options);
}
