import { analyze } from "./analyze.js";
import type { RunOptions } from "./options.js";
import {
  compiled,
  interpreted,
  type AlmadarRun,
  type ExplainedAlmadarRun,
  type ExplainedRun,
  type Run,
} from "./runners.js";

export { ScriptError } from "../runtime/errors.js";
export { check } from "./check.js";
export { compile } from "./compile.js";
export { CompileError } from "./diagnostics/diagnostic.js";

export type { Clause, Explanation } from "../runtime/explain.js";
export type { Host } from "../runtime/host.js";
export type { Json } from "../runtime/values.js";
export type { Compiled } from "./compile.js";
export type { Diagnostic } from "./diagnostics/diagnostic.js";
export type { Options, RunOptions } from "./options.js";
export type { AlmadarRun, Context, Run } from "./runners.js";

/** Compiles a script in this process. It is the only function that needs `eval` to be allowed. */
export function load(source: string, options: RunOptions & { dialect: "almadar"; explain: true }): ExplainedAlmadarRun;
export function load(source: string, options: RunOptions & { dialect: "almadar" }): AlmadarRun;
export function load(source: string, options: RunOptions & { explain: true }): ExplainedRun;
export function load(source: string, options?: RunOptions): Run;
export function load(source: string, options: RunOptions = {}): Run | AlmadarRun {
  return compiled(analyze(source, options), options)(options);
}

/** Runs a script on the reference interpreter. */
export function interpret(
  source: string,
  options: RunOptions & { dialect: "almadar"; explain: true },
): ExplainedAlmadarRun;
export function interpret(source: string, options: RunOptions & { dialect: "almadar" }): AlmadarRun;
export function interpret(source: string, options: RunOptions & { explain: true }): ExplainedRun;
export function interpret(source: string, options?: RunOptions): Run;
export function interpret(source: string, options: RunOptions = {}): Run | AlmadarRun {
  return interpreted(analyze(source, options), options)(options);
}
