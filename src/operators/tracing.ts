// The operators with which `explain` records a run: see runtime/explain.ts.
import * as tracing from "../../runtime/explain.js";
import type { Operator } from "../core/ast.js";
import { Effect } from "../core/effects.js";
import type { Param } from "../core/signature.js";
import { FINITE, NULL, OBJECT, type Type } from "../core/types.js";
import { t } from "./define.js";

function recording(run: Operator["run"], params: Param[], returns: Type = NULL): Operator {
  return { name: run.name, doc: "", example: { script: null }, params, returns, effects: Effect.traces, run };
}

const taking = (...names: string[]): Param[] => ["trace", ...names].map(t.any);

export const newTrace = recording(tracing.newTrace, [], OBJECT);
export const mark = recording(tracing.traceMark, taking(), FINITE);
export const operand = recording(tracing.traceOperand, taking("index", "value"));
export const clause = recording(tracing.traceClause, taking("mark", "written", "value", "passed", "decided"));
export const skipped = recording(tracing.traceSkipped, taking("written", "evaluate"));
export const drop = recording(tracing.traceDrop, taking("mark"));
export const aside = recording(tracing.traceAside, taking("mark"));
export const field = recording(tracing.traceField, taking("mark", "step"));
export const define = recording(tracing.traceDefine, taking("mark", "variable"));
export const recall = recording(tracing.traceRecall, taking("variable", "pointer"));
export const explanation = recording(tracing.explanationOf, [...taking(), t.data("result")], OBJECT);
