// What the entries of `tensor/*`, `nn/*` and `train/*` share. None of their parameters coerces.
import { ScriptError } from "../../../../runtime/errors.js";
import { buildingCost } from "../../../../runtime/meter/tensors.js";
import { layersOf } from "../../../../runtime/networks/assembling.js";
import { countsOf } from "../../../../runtime/networks/layers.js";
import { constantNetwork, gatherParts } from "../../../../runtime/networks/loading.js";
import { constantTensor, tensorOf } from "../../../../runtime/tensors/tensor.js";
import type { Json, Value } from "../../../../runtime/values.js";
import type { Call, Node, Operator } from "../../../core/ast.js";
import * as build from "../../../core/build.js";
import { CONSTANT } from "../../../core/costs.js";
import { Effect } from "../../../core/effects.js";
import { NETWORK, TENSOR, TENSOR_OR_NUMBER } from "../../../core/held.js";
import { param, paramAt, type Param } from "../../../core/signature.js";
import { fits, Kind, type Type } from "../../../core/types.js";
import { internal, t } from "../../define.js";
import { p } from "../../params.js";

const AS_TENSOR = Kind.number | Kind.array | Kind.tensor | Kind.holdsLambda;
const AS_NETWORK = Kind.container | Kind.network | Kind.holdsLambda;

export const tensor = (name = "tensor"): Param => ({ name, kinds: AS_TENSOR, expected: "a tensor", place: "list" });

export const network = (name = "network"): Param => ({ name, kinds: AS_NETWORK, expected: "a network" });

export const networkOrWeights = (name: string): Param => ({
  name,
  kinds: AS_NETWORK | Kind.tensor,
  expected: "a network or its weights",
});

/** One whole number, or a list of them. */
export const wholes = (name: string): Param<Value> => ({
  ...param<Value>(name, Kind.number | Kind.array),
  place: "list",
});

export const list = (name: string): Param<Json[]> => ({ ...t.dataArray(name), place: "list" });

export const numberOr = (name: string, fallback: number): Param<number> => p.optional(t.number(name), fallback);

/** The type of a result that has an axis if any of these has. */
export const likeOperands = (operands: Type[]): Type =>
  operands.some((type) => fits(type, Kind.array | Kind.tensor)) ? TENSOR : TENSOR_OR_NUMBER;

const once = { effects: Effect.fails, shares: "nothing", shapes: () => undefined } as const;
const tensorOnce = internal({
  ...once,
  name: "constantTensor",
  params: [list("data")],
  returns: TENSOR,
  cost: CONSTANT,
  run: constantTensor,
});
const networkOnce = internal({
  ...once,
  name: "constantNetwork",
  params: [param<object>("saved", Kind.container)],
  returns: NETWORK,
  cost: { reads: ["none"], price: buildingCost },
  run: constantNetwork,
});

function succeeds(read: () => unknown): boolean {
  try {
    return !!read();
  } catch (error) {
    if (error instanceof ScriptError) return false;
    throw error;
  }
}

/**
 * A tensor or a network that is a constant is read the first time that the module needs it, and not at every call. A faulty one
 * is left to the operator, which fails only after the effects of its other arguments.
 */
function preloading({ at, operator, args }: Call): Node | undefined {
  const loaded = args.map((arg, i) => {
    const value = build.constantOf(arg);
    const { kinds } = paramAt(operator.params, i);
    if (typeof value !== "object" || value === null) return arg;
    if (kinds === AS_TENSOR && succeeds(() => tensorOf(value, ""))) return build.call(at, tensorOnce, [arg]);
    const isRead = kinds === AS_NETWORK && !((operator.effects ?? 0) & Effect.writes);
    const count = () => countsOf(layersOf(gatherParts(value, [], "")), "");
    return isRead && succeeds(count) ? build.call(at, networkOnce, [arg]) : arg;
  });
  return loaded.some((arg, i) => arg !== args[i]) ? build.call(at, operator, loaded) : undefined;
}

/** The part of an entry for an operator that keeps nothing of its arguments. */
export const computing = {
  effects: Effect.fails,
  shares: "nothing",
  flow: "whole",
  simplify: preloading,
} satisfies Partial<Operator>;

export const drawing = { ...computing, effects: Effect.fails | Effect.draws };

/** For one that is given a network, which may have changed since it was made. */
export const reading = { ...computing, effects: Effect.fails | Effect.reads, cost: { price: buildingCost } };

export const changing = { ...reading, effects: Effect.fails | Effect.reads | Effect.writes };

/** For the examples: `y = 2a - b + 0.5`. */
export const savedExample: Json = {
  version: 1,
  layers: [{ type: "linear", args: [2, 1] }],
  weights: [2, -1, 0.5],
  stats: [],
};
