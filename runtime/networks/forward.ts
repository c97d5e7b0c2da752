// The layers outside training.
import { floats } from "../tensors/floats.js";
import { multiplyInto } from "../tensors/product.js";
import { stridedSum } from "../tensors/reductions.js";
import { aroundAxis, axisOf, type Shape } from "../tensors/shapes.js";
import { tensorOf, tensorValue, type HeldTensor, type Tensor } from "../tensors/tensor.js";
import { shapeAfter, type Layer } from "./layers.js";
import { networkOf } from "./loading.js";
import type { Network } from "./network.js";

/** A layer at work: where its numbers start among the network's, and its input. */
export interface LayerCall {
  readonly layer: Layer;
  readonly network: Network;
  readonly weightAt: number;
  readonly statAt: number;
  readonly shape: Shape;
  readonly x: Float32Array;
}

function linearOutput({ layer, network: { weights }, weightAt, x }: LayerCall): Float32Array {
  const k = layer.takes[0];
  const n = layer.biases;
  const m = x.length / k;
  const biasAt = weightAt + layer.weights;
  const b = weights.subarray(weightAt, biasAt);
  const y = multiplyInto(floats(m * n), { a: x, aRow: k, aStep: 1, b, bStep: 1, bColumn: k, m, n, k });
  for (let row = 0; row < y.length; row += n) for (let j = 0; j < n; j++) y[row + j] += weights[biasAt + j];
  return y;
}

/** A branch on the sign, which `Math.max` has too, would be guessed wrong half the time. */
function rectifyInto(y: Float32Array, x: Float32Array): void {
  for (let i = 0; i < x.length; i++) if (x[i] !== -Infinity) y[i] = (x[i] + Math.abs(x[i])) * 0.5;
}

/** Writes the softmax of `size` elements that are `step` apart, and gives the logarithm of their exponentials' sum. */
export function softmaxInto(y: Float32Array, x: Float32Array, start: number, size: number, step: number): number {
  const end = start + size * step;
  let top = -Infinity;
  let sum = 0;
  for (let i = start; i < end; i += step) if (x[i] > top) top = x[i];
  for (let i = start; i < end; i += step) sum += y[i] = Math.exp(x[i] - top);
  for (let i = start; i < end; i += step) y[i] /= sum;
  return top + Math.log(sum);
}

/** The mean and the biased variance of `size` elements that are `step` apart. */
export function meanAndVariance(x: Float32Array, start: number, size: number, step: number): [number, number] {
  const end = start + size * step;
  const mean = stridedSum(x, start, size, step) / size;
  let squares = 0;
  for (let i = start; i < end; i += step) squares += (x[i] - mean) * (x[i] - mean);
  return [mean, squares / size];
}

export function inverseDeviation(variance: number): number {
  return 1 / Math.sqrt(variance + 1e-5);
}

/** Writes one feature of a batchnorm's output. */
export function normalizeColumn(
  y: Float32Array,
  call: LayerCall,
  column: number,
  mean: number,
  variance: number,
): void {
  const { layer, network, weightAt, x } = call;
  const scale = network.weights[weightAt + column] * inverseDeviation(variance);
  const bias = network.weights[weightAt + layer.weights + column];
  for (let i = column; i < x.length; i += layer.weights) y[i] = (x[i] - mean) * scale + bias;
}

export function layerOutput(call: LayerCall): Float32Array {
  const { layer, network, weightAt, statAt, shape, x } = call;
  const { type, weights: width } = layer;
  if (type === "linear") return linearOutput(call);
  if (type === "dropout") return x;
  const y = floats(x.length);
  if (type === "relu") rectifyInto(y, x);
  else if (type === "tanh") for (let i = 0; i < x.length; i++) y[i] = Math.tanh(x[i]);
  else if (type === "sigmoid") for (let i = 0; i < x.length; i++) y[i] = 1 / (1 + Math.exp(-x[i]));
  else if (type === "softmax") {
    const [outer, size, inner] = aroundAxis(shape, axisOf(shape, layer.args[0] as number, ""));
    for (let block = 0; block < outer; block++) {
      for (let i = 0; i < inner; i++) softmaxInto(y, x, block * size * inner + i, size, inner);
    }
  } else if (type === "batchnorm") {
    const { stats } = network;
    for (let j = 0; j < width; j++) normalizeColumn(y, call, j, stats[statAt + j], stats[statAt + width + j]);
  } else {
    const { weights } = network;
    for (let row = 0; row < x.length; row += width) {
      const [mean, variance] = meanAndVariance(x, row, width, 1);
      const scale = inverseDeviation(variance);
      for (let j = 0; j < width; j++) {
        y[row + j] = (x[row + j] - mean) * scale * weights[weightAt + j] + weights[weightAt + width + j];
      }
    }
  }
  return y;
}

/** Takes the input through each layer, whose output `apply` gives. */
export function throughLayers(network: Network, input: Tensor, at: string, apply = layerOutput): Tensor {
  const { layers } = network;
  let { shape, data } = input;
  for (let i = 0, weightAt = 0, statAt = 0; i < layers.length; i++) {
    const layer = layers[i];
    const next = shapeAfter(layer, i, shape, at);
    data = apply({ layer, network, weightAt, statAt, shape, x: data });
    shape = next;
    weightAt += layer.weights + layer.biases;
    statAt += layer.stats;
  }
  return { shape, data };
}

export function nnForward(network: unknown, input: unknown, at: string): HeldTensor | number {
  const { shape, data } = throughLayers(networkOf(network, at), tensorOf(input, at, "the input"), at);
  return tensorValue(shape, data);
}
