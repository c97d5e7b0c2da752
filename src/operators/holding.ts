// The operators with which the resolver turns tensors and networks into JSON: see resolve/held.ts.
import { asSaved, savedAlong, savedWithin } from "../../runtime/networks/saving.js";
import { asNested } from "../../runtime/tensors/tensor.js";
import type { Call, Node } from "../core/ast.js";
import { Effect } from "../core/effects.js";
import { mayHoldNetwork, NESTED, savedType } from "../core/held.js";
import { param } from "../core/signature.js";
import { join, Kind, narrow, OBJECT, type Type } from "../core/types.js";
import { internal, t } from "./define.js";

const replacing = (kind: number, by: Type) => ({
  params: [t.any("value")] as const,
  returns: ([value]: Type[]) => (value.kinds & kind ? join(narrow(value, ~kind), by) : value),
  keeps: Kind.any & ~kind,
});

export const nesting = internal({
  name: "asNested",
  ...replacing(Kind.tensor, NESTED),
  effects: Effect.fails,
  run: asNested,
});

export const saving = internal({
  name: "asSaved",
  ...replacing(Kind.network, OBJECT),
  effects: Effect.reads,
  run: asSaved,
});

const unlessNetworks = ({ args: [value] }: Call): Node | undefined => (mayHoldNetwork(value.type) ? undefined : value);

export const savingWithin = internal({
  name: "savedWithin",
  params: [t.any("value")],
  returns: ([value]) => savedType(value),
  effects: Effect.reads,
  flow: "same",
  run: savedWithin,
  simplify: unlessNetworks,
});

export const savingAlong = internal({
  name: "savedAlong",
  params: [t.any("target"), t.any("path"), param<boolean>("isPointer", Kind.boolean)],
  returns: ([target]) => join(narrow(target, Kind.any), savedType(target)),
  effects: Effect.reads,
  run: savedAlong,
  simplify: unlessNetworks,
});
