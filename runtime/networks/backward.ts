// The layers in training: a pass forward that notes what it needs, and the pass back.
import { draw, type Stream } from "../random.js";
import { floats } from "../tensors/floats.js";
import { multiplyInto } from "../tensors/product.js";
import { stridedSum } from "../tensors/reductions.js";
import { aroundAxis, axisOf } from "../tensors/shapes.js";
import type { Tensor } from "../tensors/tensor.js";
import {
  inverseDeviation,
  layerOutput,
  meanAndVariance,
  normalizeColumn,
  throughLayers,
  type LayerCall,
} from "./forward.js";
import type { Network } from "./network.js";

interface LayerRecord {
  readonly call: LayerCall;
  readonly y: Float32Array;
  /** For dropout, what each element is multiplied by. */
  readonly mask?: Float32Array;
}

interface TrainingPass {
  readonly records: readonly LayerRecord[];
  readonly output: Tensor;
  /** The running statistics after this batch. */
  readonly stats: Float32Array;
}

function droppedOut(call: LayerCall, stream: Stream): LayerRecord {
  const { x, layer } = call;
  const p = layer.args[0] as number;
  const mask = floats(x.length);
  const y = floats(x.length);
  for (let i = 0; i < x.length; i++) {
    if (draw(stream) >= p) mask[i] = 1 / (1 - p);
    y[i] = x[i] * mask[i];
  }
  return { call, y, mask };
}

/** Moves the running statistics a tenth of the way to the batch's. The running variance is the unbiased one. */
function normalizedByBatch(call: LayerCall, stats: Float32Array): LayerRecord {
  const { x, layer, statAt } = call;
  const width = layer.weights;
  const rows = x.length / width;
  const y = floats(x.length);
  for (let j = 0; j < width; j++) {
    const [mean, variance] = meanAndVariance(x, j, rows, width);
    normalizeColumn(y, call, j, mean, variance);
    stats[statAt + j] = 0.9 * stats[statAt + j] + 0.1 * mean;
    stats[statAt + width + j] = 0.9 * stats[statAt + width + j] + (0.1 * variance * rows) / (rows - 1);
  }
  return { call, y };
}

export function trainingPass(network: Network, input: Tensor, stream: Stream, at: string): TrainingPass {
  const records: LayerRecord[] = [];
  const stats = network.stats.slice();
  const output = throughLayers(network, input, at, (call) => {
    const { type } = call.layer;
    if (type === "dropout") records.push(droppedOut(call, stream));
    else records.push(type === "batchnorm" ? normalizedByBatch(call, stats) : { call, y: layerOutput(call) });
    return records[records.length - 1].y;
  });
  return { records, output, stats };
}

function linearBack(call: LayerCall, dy: Float32Array, gradients: Float32Array, isFirst: boolean): Float32Array {
  const { layer, network, weightAt, x } = call;
  const inputs = layer.takes[0];
  const outputs = layer.biases;
  const rows = x.length / inputs;
  const biasAt = weightAt + layer.weights;
  const byWeights = { a: dy, aRow: 1, aStep: outputs, b: x, bStep: inputs, bColumn: 1, m: outputs, n: inputs, k: rows };
  multiplyInto(gradients.subarray(weightAt, biasAt), byWeights);
  for (let j = 0; j < outputs; j++) gradients[biasAt + j] = stridedSum(dy, j, rows, outputs);
  // Nothing needs the slope by the network's input.
  if (isFirst) return x;
  const b = network.weights.subarray(weightAt, biasAt);
  const byInput = { a: dy, aRow: outputs, aStep: 1, b, bStep: inputs, bColumn: 1, m: rows, n: inputs, k: outputs };
  return multiplyInto(floats(x.length), byInput);
}

/** Batchnorm normalises each column, whose elements share a weight. Layernorm does each row, with a weight for each element. */
function normBack(call: LayerCall, dy: Float32Array, dx: Float32Array, gradients: Float32Array): void {
  const { layer, network, weightAt, x } = call;
  const { weights } = network;
  const width = layer.weights;
  const byColumn = layer.type === "batchnorm";
  const [groups, size, step] = byColumn ? [width, x.length / width, width] : [x.length / width, width, 1];
  const sums = new Float64Array(2 * width);
  for (let group = 0; group < groups; group++) {
    const start = byColumn ? group : group * width;
    const [mean, variance] = meanAndVariance(x, start, size, step);
    const scale = inverseDeviation(variance);
    let plain = 0;
    let weighted = 0;
    for (let n = 0, i = start; n < size; n++, i += step) {
      const j = byColumn ? group : n;
      const normal = (x[i] - mean) * scale;
      sums[j] += dy[i] * normal;
      sums[width + j] += dy[i];
      plain += dy[i] * weights[weightAt + j];
      weighted += dy[i] * weights[weightAt + j] * normal;
    }
    for (let n = 0, i = start; n < size; n++, i += step) {
      const slope = dy[i] * weights[weightAt + (byColumn ? group : n)];
      dx[i] = scale * (slope - (plain + (x[i] - mean) * scale * weighted) / size);
    }
  }
  gradients.set(sums, weightAt);
}

function softmaxBack({ call: { layer, shape }, y }: LayerRecord, dy: Float32Array, dx: Float32Array): void {
  const [outer, size, inner] = aroundAxis(shape, axisOf(shape, layer.args[0] as number, ""));
  for (let group = 0; group < outer * inner; group++) {
    const start = Math.floor(group / inner) * size * inner + (group % inner);
    const end = start + size * inner;
    let shared = 0;
    for (let i = start; i < end; i += inner) shared += dy[i] * y[i];
    for (let i = start; i < end; i += inner) dx[i] = y[i] * (dy[i] - shared);
  }
}

/** From the loss's slope by a layer's output to that by its input. The slopes by its weights go into `gradients`. */
function layerBack(record: LayerRecord, dy: Float32Array, gradients: Float32Array, isFirst: boolean): Float32Array {
  const { call, y, mask } = record;
  const { type } = call.layer;
  if (type === "linear") return linearBack(call, dy, gradients, isFirst);
  const dx = floats(dy.length);
  if (mask) for (let i = 0; i < dy.length; i++) dx[i] = dy[i] * mask[i];
  // A branch here would be guessed wrong half the time.
  else if (type === "relu") for (let i = 0; i < dy.length; i++) dx[i] = dy[i] * +(y[i] > 0);
  else if (type === "tanh") for (let i = 0; i < dy.length; i++) dx[i] = dy[i] * (1 - y[i] * y[i]);
  else if (type === "sigmoid") for (let i = 0; i < dy.length; i++) dx[i] = dy[i] * y[i] * (1 - y[i]);
  else if (type === "softmax") softmaxBack(record, dy, dx);
  else normBack(call, dy, dx, gradients);
  return dx;
}

/** The loss's slope by each weight, from that by each output. */
export function gradientsOf({ weights }: Network, { records }: TrainingPass, slopes: Float32Array): Float32Array {
  const gradients = floats(weights.length);
  for (let i = records.length - 1; i >= 0; i--) slopes = layerBack(records[i], slopes, gradients, i === 0);
  return gradients;
}
