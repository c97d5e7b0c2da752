// The steps of a call of a function that `prob/mem` or `fn/cache` has made: see parse/library/remembering.ts.
import * as tables from "../../../../runtime/inference/remembering.js";
import type { Operator } from "../../../core/ast.js";
import { CONSTANT } from "../../../core/costs.js";
import { Effect } from "../../../core/effects.js";
import { param } from "../../../core/signature.js";
import { join, Kind, NEVER, OBJECT, STRING, UNDEFINED } from "../../../core/types.js";
import * as b from "../../../estree/builders.js";
import { internal, t } from "../../define.js";
import { codesOf } from "../../inline.js";
import { p } from "../../params.js";

const given = param<tables.CallTable>("table", Kind.any);

export const table = internal({
  name: "newTable",
  params: [t.number("size")],
  returns: OBJECT,
  effects: Effect.fails | Effect.fresh,
  cost: { fixed: 16 },
  run: tables.newTable,
});

export const keyOfCall = internal({
  name: "keyOfCall",
  params: [given, t.dataArray("arguments")],
  returns: STRING,
  cost: { reads: ["none", "deep"], times: 2 },
  run: tables.keyOfCall,
});

export const recalled = internal({
  name: "recalled",
  params: [given, t.string("key"), p.execution],
  returns: join(OBJECT, UNDEFINED),
  effects: Effect.fresh,
  role: "memory",
  cost: { reads: ["none", "top"] },
  run: tables.recalled,
});

export const remembered: Operator = internal({
  name: "remembered",
  params: [given, t.string("key"), t.any("value"), p.execution],
  returns: ([, , value]) => value,
  effects: Effect.fresh,
  role: "memory",
  units: "_ _ u -> u",
  cost: { reads: ["none", "top", "none"], fixed: 8 },
  run: tables.remembered,
});

/** The value of an entry. As far as types go it has none, since the other branch of the function, which made it, has them all. */
export const valueOfEntry = internal({
  name: "valueOfEntry",
  params: [param<{ value: unknown }>("entry", Kind.any)],
  returns: NEVER,
  cost: CONSTANT,
  run: (entry) => entry.value,
  inline: (args) => b.member(codesOf(args)[0], "value"),
});
