// The `nn/*` operators, but for `nn/setWeights`, which is in changes.ts.
import { buildingCost, forwardCost, layerCost, sequenceCost } from "../../../../runtime/meter/tensors.js";
import * as building from "../../../../runtime/networks/building.js";
import { nnForward } from "../../../../runtime/networks/forward.js";
import { countsOf, layerOf, type LayerType } from "../../../../runtime/networks/layers.js";
import type { Json, Value } from "../../../../runtime/values.js";
import type { Operator } from "../../../core/ast.js";
import { Effect } from "../../../core/effects.js";
import { NETWORK, TENSOR, type Known } from "../../../core/held.js";
import type { Example, Param } from "../../../core/signature.js";
import { FINITE } from "../../../core/types.js";
import * as b from "../../../estree/builders.js";
import { operator, t } from "../../define.js";
import { codesOf } from "../../inline.js";
import { p } from "../../params.js";
import { likeOperands, network, numberOr, reading, savedExample, tensor, wholes } from "./params.js";
import { knownLayers, outputShape, unknown } from "./rules.js";

const making = { returns: NETWORK, effects: Effect.fails | Effect.fresh, shares: "nothing" } as const;

function knownLayer(type: LayerType, args: readonly Known[]): Known {
  const values = args.map(({ value }) => value);
  return values.includes(undefined) ? {} : knownLayers([layerOf(type, values, "")]);
}

function layer(type: LayerType, doc: string, params: Param[], example: Example): Operator {
  return {
    ...making,
    name: `nn/${type}`,
    doc,
    params,
    example,
    shapes: (args) => knownLayer(type, args),
    cost: type.endsWith("norm") ? { price: layerCost } : undefined,
    run: (...args: Value[]) => building.nnLayer(type, args.slice(0, params.length), args[params.length] as string),
    inline: (args, emit) =>
      emit.perform(emit.throwing(building.nnLayer, b.literal(type), b.array(codesOf(args)), emit.at), "layer"),
  };
}

const through = (made: Json, input: Json, result: Json): Example => ({ script: ["nn/forward", made, input], result });

export const networkOperators = [
  operator({
    ...reading,
    ...making,
    effects: making.effects | Effect.reads,
    name: "nn/sequential",
    doc: "A network of copies of these layers, or of these networks' layers, in order.",
    params: [t.many(1, network("layer"))],
    shapes: (parts) =>
      parts.every(({ layers }) => layers) ? knownLayers(parts.flatMap(({ layers }) => layers ?? [])) : {},
    example: {
      script: ["nn/paramCount", ["nn/sequential", ["nn/linear", 3, 8], ["nn/tanh"], ["nn/linear", 8, 1]]],
      result: 41,
    },
    cost: { price: sequenceCost },
    run: building.nnSequential,
  }),
  operator({
    ...making,
    effects: making.effects | Effect.draws,
    name: "nn/linear",
    doc: "A layer in which each output is a weighted sum of the last axis, plus a bias. These start at random, within ±1/√inputs.",
    params: [p.stream, t.number("inputs"), t.number("outputs")],
    shapes: (args) => knownLayer("linear", args.slice(1)),
    example: { script: ["tensor/shape", ["nn/forward", ["nn/linear", 3, 2], [1, 0, 1]]], result: [2] },
    cost: { price: layerCost },
    run: building.nnLinear,
  }),
  layer("relu", "A layer that gives 0 for each negative element.", [], through(["nn/relu"], [-2, 3], [0, 3])),
  layer("tanh", "A layer that takes each element's hyperbolic tangent.", [], through(["nn/tanh"], [0, 20], [0, 1])),
  layer(
    "sigmoid",
    "A layer that takes each element's logistic function.",
    [],
    through(["nn/sigmoid"], [0, 40], [0.5, 1]),
  ),
  layer(
    "softmax",
    "A layer that turns scores into probabilities, along `dim` or else the last axis.",
    [numberOr("dim", -1)],
    through(["nn/softmax"], [7, 7], [0.5, 0.5]),
  ),
  layer(
    "dropout",
    "A layer that, in training only, zeroes each element with probability `p` (0.5 unless given), and scales up the rest.",
    [numberOr("p", 0.5)],
    through(["nn/dropout", 0.25], [1, 2], [1, 2]),
  ),
  layer(
    "batchnorm",
    "A layer that standardises each feature: in training by the batch's mean and variance, and otherwise by their running averages.",
    [t.number("features")],
    { script: ["nn/getWeights", ["nn/batchnorm", 2]], result: [1, 1, 0, 0] },
  ),
  layer(
    "layernorm",
    "A layer that standardises each row, over the last axes, which have this size or these sizes.",
    [wholes("shape")],
    through(["nn/layernorm", 2], [0, 1000], [-1, 1]),
  ),
  operator({
    ...reading,
    name: "nn/forward",
    doc: "The network's output for one input, or for a batch of them along the first axis.",
    params: [network(), tensor("input")],
    returns: ([, input]) => likeOperands([input]),
    shapes: ([given, input]) => ({ shape: outputShape(given, input) }),
    example: through(savedExample, [3, 1], [5.5]),
    cost: { reads: ["inner"], price: forwardCost },
    run: nnForward,
  }),
  operator({
    ...reading,
    name: "nn/getWeights",
    doc: "One vector of each layer's weights and then its biases.",
    params: [network()],
    returns: TENSOR,
    shapes: ([{ layers }]) => ({ shape: layers && countsOf(layers, "").slice(0, 1) }),
    example: { script: ["nn/getWeights", savedExample], result: [2, -1, 0.5] },
    cost: { reads: ["inner"], price: buildingCost },
    run: building.nnGetWeights,
  }),
  operator({
    ...reading,
    name: "nn/paramCount",
    doc: "How many weights and biases there are.",
    params: [network()],
    returns: FINITE,
    shapes: unknown,
    example: { script: ["nn/paramCount", ["nn/linear", 4, 2]], result: 10 },
    cost: { reads: ["inner"], price: buildingCost },
    run: building.nnParamCount,
  }),
  operator({
    ...reading,
    ...making,
    effects: making.effects | Effect.reads,
    name: "nn/clone",
    doc: "A copy that can be trained, without the gradients and the optimizer's state. It also loads JSON once, for many uses.",
    params: [network()],
    shapes: ([{ layers, unfit }]) => ({ layers, unfit }),
    example: { script: ["nn/clone", savedExample], result: savedExample },
    cost: { reads: ["inner"], price: buildingCost },
    run: building.nnClone,
  }),
];
