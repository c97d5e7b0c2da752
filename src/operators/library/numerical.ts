// What comes before, within and after the loops of parse/library/numerical.ts.
import { openAllocation, stepAllocation, type Allocation } from "../../../runtime/allocation.js";
import { panelIntegral, panelPoints } from "../../../runtime/integral.js";
import { countCost } from "../../../runtime/meter/data.js";
import type { Operator } from "../../core/ast.js";
import { CONSTANT } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import { param } from "../../core/signature.js";
import { arrayOf, FINITE, Kind, OBJECT, type Type } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { internal, t } from "../define.js";

const allocation = param<Allocation>("allocation", Kind.any);

export const integrationPoints = internal({
  name: "integrationPoints",
  params: [t.number("from"), t.number("to"), t.number("points")],
  returns: arrayOf(FINITE),
  effects: Effect.fails,
  units: "u u 1 -> [u]",
  cost: { price: countCost },
  run: panelPoints,
});

export const integral = internal({
  name: "integral",
  params: [t.dataArray("values"), t.number("from"), t.number("to")],
  returns: FINITE,
  effects: Effect.fails,
  run: panelIntegral,
});

export const allocationStart = internal({
  name: "allocationStart",
  params: [t.array("functions"), t.number("funds"), t.number("increment")],
  returns: OBJECT,
  effects: Effect.fails,
  shares: "nothing",
  units: "_ u u -> _",
  run: openAllocation,
});

export const allocationStep = internal({
  name: "allocationStep",
  params: [allocation, t.data("gain")],
  returns: OBJECT,
  effects: Effect.fails,
  cost: { reads: ["inner"], times: 0.25 },
  run: stepAllocation,
});

const fieldOf = (key: keyof Allocation, returns: Type): Operator =>
  internal({
    name: key,
    cost: CONSTANT,
    params: [allocation],
    returns,
    run: (state) => state[key],
    inline: ([state]) => b.member(state.code, key),
  });

export const allocationField = {
  rounds: fieldOf("rounds", FINITE),
  asked: fieldOf("asked", FINITE),
  amount: fieldOf("amount", FINITE),
  given: fieldOf("given", arrayOf(FINITE)),
};
