// The `nn/*` operators that make networks, or get and set their weights.
import { invalidArgument, ScriptError } from "../errors.js";
import type { Stream } from "../random.js";
import { shapeText, wrongShape, type Shape } from "../tensors/shapes.js";
import { tensorOf, tensorValue, type HeldTensor } from "../tensors/tensor.js";
import type { Value } from "../values.js";
import { assembledNetwork } from "./assembling.js";
import { layerOf } from "./layers.js";
import { networkOf } from "./loading.js";
import { isNetwork, networkValue, type HeldNetwork, type Network } from "./network.js";

export function nnLinear(stream: Stream, inputs: number, outputs: number, at: string): HeldNetwork {
  return networkValue(assembledNetwork([layerOf("linear", [inputs, outputs], at)], stream, at));
}

/** Any layer but a linear one. */
export function nnLayer(type: string, args: Value[], at: string): HeldNetwork {
  return networkValue(assembledNetwork([layerOf(type, args, at)], undefined, at));
}

export function nnSequential(given: unknown[], at: string): HeldNetwork {
  const parts = given.map((part) => networkOf(part, at));
  return networkValue(assembledNetwork(parts, undefined, at));
}

export function nnClone(value: unknown, at: string): HeldNetwork {
  const { layers, weights, stats } = networkOf(value, at);
  return networkValue({ layers, weights, stats });
}

export function nnParamCount(value: unknown, at: string): number {
  return networkOf(value, at).weights.length;
}

export function nnGetWeights(value: unknown, at: string): HeldTensor | number {
  const { weights } = networkOf(value, at);
  return tensorValue([weights.length], weights);
}

export function checkWeightShape(count: number, shape: Shape, at: string): void {
  if (shape.length === 1 && shape[0] === count) return;
  throw wrongShape(`Expected the shape [${count}] for this network's weights, but got ${shapeText(shape)}.`, at);
}

export function weightsFor({ weights }: Network, given: unknown, at: string): Float32Array {
  const { shape, data } = tensorOf(given, at, "the weights");
  checkWeightShape(weights.length, shape, at);
  const bad = data.findIndex((weight) => weight * 0 !== 0);
  if (bad >= 0) throw invalidArgument(data[bad], `a finite float32 at [${bad}] in the weights`, at);
  return data;
}

export function nnSetWeights(value: unknown, weights: unknown, at: string): HeldNetwork {
  const network = networkOf(value, at);
  network.weights = weightsFor(network, weights, at);
  return isNetwork(value) ? value : networkValue(network);
}

/** The first argument of an operator that changes it. */
export function changeableNetwork(value: unknown, at: string): Network {
  const network = networkOf(value, at);
  if (isNetwork(value)) return network;
  const advice = 'Make a copy that can with "nn/clone", or name a field of the entity, like "@entity.net".';
  throw new ScriptError("INVALID_ARGUMENT", `This network is JSON, which never changes. ${advice}`, at);
}
