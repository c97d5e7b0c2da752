// The operators with which `explain` records a run: see runtime/explain.ts.
import * as tracing from "../../runtime/explain.js";
import { recallCost, traceCost, watchSkipped } from "../../runtime/meter/host.js";
import type { Operator } from "../core/ast.js";
import { CONSTANT, type Cost } from "../core/costs.js";
import { Effect } from "../core/effects.js";
import type { Param } from "../core/signature.js";
import { FINITE, NULL, OBJECT, type Type } from "../core/types.js";
import { t } from "./define.js";

function recording(run: Operator["run"], params: Param[], cost: Cost, returns: Type = NULL): Operator {
  return { name: run.name, doc: "", example: { script: null }, params, returns, effects: Effect.traces, cost, run };
}

const SINCE_MARK: Cost = { reads: ["none"], price: traceCost };

const taking = (...names: string[]): Param[] => ["trace", ...names].map(t.any);

export const newTrace = recording(tracing.newTrace, [], CONSTANT, OBJECT);
export const mark = recording(tracing.traceMark, taking(), CONSTANT, FINITE);
export const operand = recording(tracing.traceOperand, taking("index", "value"), {
  reads: ["none", "none", "inner"],
  fixed: 4,
});
export const clause = recording(tracing.traceClause, taking("mark", "written", "value", "passed", "decided"), {
  ...SINCE_MARK,
  reads: ["none", "none", "none", "inner"],
  fixed: 24,
});
export const skipped = recording(tracing.traceSkipped, taking("written", "evaluate"), {
  reads: ["none", "none", watchSkipped],
  fixed: 24,
});
export const drop = recording(tracing.traceDrop, taking("mark"), CONSTANT);
export const aside = recording(tracing.traceAside, taking("mark"), SINCE_MARK);
export const field = recording(tracing.traceField, taking("mark", "step"), SINCE_MARK);
export const define = recording(tracing.traceDefine, taking("mark", "variable"), SINCE_MARK);
export const recall = recording(tracing.traceRecall, taking("variable", "pointer"), {
  reads: ["none"],
  price: recallCost,
});
export const explanation = recording(tracing.explanationOf, [...taking(), t.data("result")], CONSTANT, OBJECT);
