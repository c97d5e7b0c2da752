// The operators with which a report is made, and a notebook records a run: see runtime/plots/notebook.ts.
import { reportOn, type Bindings } from "../../runtime/estimates/report.js";
import type { World } from "../../runtime/estimates/quantity.js";
import { reportCost } from "../../runtime/meter/distributions.js";
import { openNotebook, type NotebookRecord } from "../../runtime/plots/notebook.js";
import type { Operator } from "../core/ast.js";
import { literal, signatureOf } from "../core/build.js";
import { CONSTANT, type Cost } from "../core/costs.js";
import { Effect, UNKNOWN_CALL } from "../core/effects.js";
import { param, type Param } from "../core/signature.js";
import { BOOLEAN, Kind, NULL, OBJECT, type Type } from "../core/types.js";
import * as b from "../estree/builders.js";
import { internal, t } from "./define.js";
import { note } from "./library/meta.js";

const whole = <V>(plain: Param<V>): Param<V> => ({ ...plain, reaches: "all" });

const REPORTED = [
  whole(param<Bindings>("bindings", Kind.array | Kind.holdsLambda)),
  whole(t.any("result")),
  param<World | null>("world", Kind.object | Kind.holdsLambda | Kind.nullish),
] as const;

/** A report holds each value several times: as data, by parts, and drawn. */
const REPORTING: Cost = { reads: ["deep", "deep", "none"], times: 4, price: reportCost };

export const reporting = internal({
  name: "reportOn",
  params: REPORTED,
  returns: OBJECT,
  effects: Effect.fails,
  cost: REPORTING,
  run: reportOn,
});

export const opening = internal({
  name: "openNotebook",
  params: [],
  returns: OBJECT,
  effects: Effect.writes,
  run: openNotebook,
});

function method(name: keyof NotebookRecord, params: readonly Param[], returns: Type = NULL, cost = CONSTANT): Operator {
  return {
    name,
    cost,
    doc: "",
    example: { script: null },
    params: [t.object("notebook"), ...params],
    returns,
    effects: Effect.writes | Effect.fails,
    run: (notebook: NotebookRecord, ...args: never[]) => (notebook[name] as (...args: never[]) => unknown)(...args),
    inline: ([notebook, ...args], emit) =>
      emit.perform(b.method(notebook.code, name, ...args.map(({ code }) => code)), name),
  };
}

/** It keeps the name of the form that it stands for. */
export const noting = { ...method("note", [t.string("markdown")]), name: note.name };
export const displaying = method("display", [t.number("place"), whole(t.any("value"))], NULL, {
  reads: ["none", "none", "deep"],
  times: 4,
});
export const binding = method("bound", [t.number("binding")]);
export const hasTime = method("hasTime", [], BOOLEAN);
export const closing = method("close", REPORTED, OBJECT, { ...REPORTING, reads: ["none", "deep", "deep", "none"] });

const QUIET = Effect.fails | Effect.reads | Effect.draws | Effect.fresh;

/** Whether a call of the lambda is sure to end, and to change nothing that anyone could see. Only the compiler can tell. */
export const isQuiet = internal({
  name: "isQuiet",
  params: [t.any("lambda")],
  returns: BOOLEAN,
  cost: CONSTANT,
  run: () => false,
  lower: ({ at, args: [{ type }] }) => literal(at, !((signatureOf(type)?.effects ?? UNKNOWN_CALL) & ~QUIET)),
});
