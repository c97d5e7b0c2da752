// One step of training.
import type { Stream } from "../random.js";
import { allFinite, floats } from "../tensors/floats.js";
import { shapeText, wrongShape, type Shape } from "../tensors/shapes.js";
import { nestedOf, tensorOf, type Tensor } from "../tensors/tensor.js";
import type { Json, Value } from "../values.js";
import { gradientsOf, trainingPass } from "./backward.js";
import { changeableNetwork } from "./building.js";
import { trainingOf, type Training } from "./config.js";
import { shapeAfter, type Layer } from "./layers.js";
import { checkLabelShape, checkTargetShape, crossEntropyLoss, huberLoss, squaredLoss } from "./losses.js";
import type { Network } from "./network.js";
import { adamUpdate, limitGradients, limitWeights, sgdUpdate, trainingDiverged } from "./optimizers.js";
import { eachViolation, regionColumns } from "./regions.js";

interface StepOutcome {
  readonly loss: number;
  readonly output: Tensor;
  readonly violations: number;
}

/** The shape of the output, if the layers can be trained on this input. */
export function trainedShape(layers: readonly Layer[], input: Shape, at: string): Shape {
  return layers.reduce((shape, layer, i) => {
    const next = shapeAfter(layer, i, shape, at);
    if (layer.type !== "batchnorm" || (shape.length === 2 && shape[0] > 1)) return next;
    const expected = `a batch of 2 rows or more to train layer ${i} (batchnorm)`;
    throw wrongShape(`Expected ${expected}, but got the shape ${shapeText(shape)}.`, at);
  }, input);
}

export function checkLossShapes({ loss, regions }: Training, output: Shape, target: Shape, at: string): void {
  (loss === "crossEntropy" ? checkLabelShape : checkTargetShape)(output, target, at);
  regionColumns(regions, output, at);
}

function lossAndSlopes(training: Training, output: Tensor, target: Tensor, slopes: Float32Array, at: string): number {
  if (training.loss === "mse") return squaredLoss(output, target, at, slopes);
  if (training.loss === "huber") return huberLoss(output, target, training.delta, at, slopes);
  return crossEntropyLoss(output, target, at, slopes);
}

/** The network changes only once all of the step has succeeded. */
export function trainingStep(
  network: Network,
  input: Tensor,
  target: Tensor,
  training: Training,
  stream: Stream,
  at: string,
): StepOutcome {
  const pass = trainingPass(network, input, stream, at);
  const { output, stats } = pass;
  const slopes = floats(output.data.length);
  const weight = 10 / (output.shape.length > 1 ? output.shape[0] : 1);
  let loss = lossAndSlopes(training, output, target, slopes, at);
  let violations = 0;
  eachViolation(training.regions, output, at, (i, _, { low, high }) => {
    const [above, below] = [output.data[i] - low, high - output.data[i]];
    violations++;
    loss += weight * Math.min(above, below);
    slopes[i] += weight * Math.sign(below - above);
  });
  loss = Math.fround(loss);
  if (!Number.isFinite(loss)) throw trainingDiverged("the loss", at);
  if (!allFinite(stats)) throw trainingDiverged("a running statistic", at);

  const next: Network = { ...network, stats, gradients: gradientsOf(network, pass, slopes) };
  if (training.maxNorm < Infinity) limitGradients(next, training.maxNorm);
  if (training.optimizer === "adam") adamUpdate(next, training.rate, training.beta1, training.beta2, at);
  else if (training.optimizer === "sgd") sgdUpdate(next, training.rate, training.momentum, at);
  else if (!allFinite(next.gradients as Float32Array)) throw trainingDiverged("a gradient", at);
  limitWeights(next, training.maxMagnitude);
  Object.assign(network, next);
  return { loss, output, violations };
}

export function trainStep(
  stream: Stream,
  value: unknown,
  input: unknown,
  target: unknown,
  config: Value,
  at: string,
): Json {
  const network = changeableNetwork(value, at);
  const x = tensorOf(input, at, "the input");
  trainedShape(network.layers, x.shape, at);
  const y = tensorOf(target, at, "the target");
  const { loss, output } = trainingStep(network, x, y, trainingOf(config, at), stream, at);
  return { loss, output: nestedOf(output, at) };
}
