// What each kind of layer takes, how many numbers it has, and the shape that it gives.
import { numberArgument, wholeWithin } from "../arguments.js";
import { invalidArgument, ScriptError } from "../errors.js";
import {
  allowedShape,
  axisOf,
  elementCount,
  sameShape,
  shapeText,
  sizesIn,
  wrongShape,
  type Shape,
} from "../tensors/shapes.js";
import type { Value } from "../values.js";

export type LayerType = "linear" | "relu" | "tanh" | "sigmoid" | "softmax" | "dropout" | "batchnorm" | "layernorm";

export interface Layer {
  readonly type: LayerType;
  /** As the saved form has them. */
  readonly args: readonly (number | number[])[];
  /** The last axes that its input must have. */
  readonly takes: Shape;
  /** How many weights it has, then biases, then running statistics. */
  readonly weights: number;
  readonly biases: number;
  readonly stats: number;
}

export function layerOf(type: Value, given: readonly Value[], at: string): Layer {
  const size = (i: number, noun: string) => wholeWithin(numberArgument(given[i], noun, at), 1, 2 ** 26, noun, at);
  const layer = (args: Layer["args"], takes: Shape = [], weights = 0, biases = weights, stats = 0): Layer => {
    if (given.length > args.length) throw invalidArgument(given.length, `at most ${args.length} arguments`, at);
    return { type: type as LayerType, args, takes, weights, biases, stats };
  };
  switch (type) {
    case "relu":
    case "tanh":
    case "sigmoid":
      return layer([]);
    case "linear": {
      const [inputs, outputs] = [size(0, "the number of inputs"), size(1, "the number of outputs")];
      return layer([inputs, outputs], [inputs], inputs * outputs, outputs);
    }
    case "softmax":
      return layer([wholeWithin(numberArgument(given[0] ?? -1, "the dim", at), -32, 31, "the dim", at)]);
    case "dropout": {
      const p = numberArgument(given[0] ?? 0.5, "the probability", at);
      if (!(p >= 0 && p <= 1)) throw invalidArgument(p, "a probability from 0 to 1", at);
      return layer([p]);
    }
    case "batchnorm": {
      const features = size(0, "the number of features");
      return layer([features], [features], features, features, 2 * features);
    }
    case "layernorm": {
      const shape = sizesIn(given[0], 1, at);
      if (shape.length === 0) throw invalidArgument(0, "1 or more axes to normalise over", at);
      return layer([Array.isArray(given[0]) ? shape : shape[0]], allowedShape(shape, at), elementCount(shape));
    }
    default:
      throw invalidArgument(type, "linear, relu, tanh, sigmoid, softmax, dropout, batchnorm or layernorm", at);
  }
}

/** How many weights and how many statistics the layers have, unless they are past the limits. */
export function countsOf(layers: readonly Layer[], at: string): [weights: number, stats: number] {
  let weights = 0;
  let stats = 0;
  for (const layer of layers) {
    weights += layer.weights + layer.biases;
    stats += layer.stats;
  }
  if (weights <= 2 ** 26 && layers.length <= 10000) return [weights, stats];
  const found = layers.length > 10000 ? "more layers" : `${weights.toLocaleString("en-US")} weights`;
  const message = `Expected a network of at most 67,108,864 weights and 10,000 layers, but got ${found}.`;
  throw new ScriptError("INVALID_ARGUMENT", message, at);
}

/** What the layer at `index` makes of an input of this shape. */
export function shapeAfter({ type, args, takes }: Layer, index: number, shape: Shape, at: string): Shape {
  if (type === "softmax") axisOf(shape, args[0] as number, at);
  if (takes.length === 0) return shape;
  if (!sameShape(takes, shape.slice(-takes.length)) || (type === "batchnorm" && shape.length > 2)) {
    const expected = type === "batchnorm" ? `[${takes[0]}] or [rows, ${takes[0]}]` : `[..., ${takes.join(", ")}]`;
    throw wrongShape(`Expected the shape ${expected} for layer ${index} (${type}), but got ${shapeText(shape)}.`, at);
  }
  return type === "linear" ? allowedShape([...shape.slice(0, -1), args[1] as number], at) : shape;
}
