// The operators with which the resolver turns tensors and networks into JSON: see resolve/held.ts.
import { unshareChains } from "../../runtime/estimates/world.js";
import { nestingCost, savingCost } from "../../runtime/meter/tensors.js";
import { asSaved, dataOrNetworks, savedAlong, savedWithin } from "../../runtime/networks/saving.js";
import { asNested } from "../../runtime/tensors/tensor.js";
import type { Call, Node, Operator } from "../core/ast.js";
import { Effect } from "../core/effects.js";
import { mayHoldNetwork, NESTED, savedType } from "../core/held.js";
import { param, wantsData } from "../core/signature.js";
import { join, Kind, narrow, NULL, OBJECT, type Type } from "../core/types.js";
import { internal, t } from "./define.js";
import { p } from "./params.js";

const replacing = (kind: number, by: Type) => ({
  params: [t.any("value")] as const,
  returns: ([value]: Type[]) => (value.kinds & kind ? join(narrow(value, ~kind), by) : value),
  keeps: Kind.any & ~kind,
});

export const nesting = internal({
  name: "asNested",
  ...replacing(Kind.tensor, NESTED),
  effects: Effect.fails,
  cost: { reads: ["none"], price: nestingCost },
  run: asNested,
});

export const saving = internal({
  name: "asSaved",
  ...replacing(Kind.network, OBJECT),
  effects: Effect.reads,
  cost: { reads: ["none"], price: savingCost },
  run: asSaved,
});

const unlessNetworks = ({ args: [value] }: Call): Node | undefined => (mayHoldNetwork(value.type) ? undefined : value);

export const savingWithin = internal({
  name: "savedWithin",
  params: [t.any("value")],
  returns: ([value]) => savedType(value),
  effects: Effect.reads,
  flow: "same",
  cost: { times: 4, makes: false },
  run: savedWithin,
  simplify: unlessNetworks,
});

export const savingAlong = internal({
  name: "savedAlong",
  params: [t.any("target"), t.any("path"), param<boolean>("isPointer", Kind.boolean)],
  returns: ([target]) => join(target, savedType(target)),
  effects: Effect.reads,
  cost: { reads: ["none", "top"], times: 4, price: savingCost },
  run: savedAlong,
  simplify: unlessNetworks,
});

/** It checks an argument of `takingNetworks`. */
export const onlyNetworks = internal({
  name: "dataOrNetworks",
  params: [t.any("value")],
  returns: ([value]) => narrow(value, Kind.data | Kind.network),
  effects: Effect.fails,
  flow: "same",
  cost: { reads: ["inner"] },
  run: dataOrNetworks,
});

/** The variant of an operator that `keepsNetworks`. */
export function takingNetworks(operator: Operator): Operator {
  const params = operator.params.map((each) => {
    const more = Kind.holdsLambda | (each.kinds & Kind.object ? Kind.network : 0);
    return wantsData(each) ? { ...each, kinds: each.kinds | more } : each;
  });
  return { ...operator, params, simplify: undefined };
}

export const unsharing = internal({
  name: "unshareChains",
  params: [p.world],
  returns: NULL,
  effects: Effect.writes,
  run: unshareChains,
});
