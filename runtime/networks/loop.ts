// `train/loop`. The script itself runs the loop over the epochs, so that each counts against its limit of steps.
import { ScriptError } from "../errors.js";
import { shuffle, type Stream } from "../random.js";
import { sameShape, wrongShape } from "../tensors/shapes.js";
import type { Tensor } from "../tensors/tensor.js";
import type { Json, Value } from "../values.js";
import { changeableNetwork } from "./building.js";
import { trainingOf, type Training } from "./config.js";
import type { Layer } from "./layers.js";
import { checkLabels } from "./losses.js";
import type { Network } from "./network.js";
import { batchOfRows, stackedRows } from "./rows.js";
import { checkLossShapes, trainedShape, trainingStep } from "./step.js";

export interface TrainingRun {
  readonly network: Network;
  readonly training: Training;
  readonly inputs: Tensor;
  readonly targets: Tensor;
  readonly losses: number[];
  readonly violations: number[];
  /** What stopped it. That is thrown only at the end, once an entity has the last good weights. */
  failure?: ScriptError;
}

/** The inputs and the targets of all the rows. Every fault in them is found here, before the first step. */
export function trainingData(
  layers: readonly Layer[],
  rows: Value[],
  training: Training,
  at: string,
): [Tensor, Tensor] {
  if (rows.length === 0) throw new ScriptError("EMPTY_ARRAY", "Expected rows to train on, but got none.", at);
  const inputs = stackedRows(rows, "input", at);
  let targets = stackedRows(rows, "target", at);
  if (inputs.shape.length === 1) throw wrongShape('Expected a list as the "input" of row 0, but got a number.', at);
  const { batchSize, loss } = training;
  for (const count of [Math.min(batchSize, rows.length), ((rows.length - 1) % batchSize) + 1]) {
    try {
      const output = trainedShape(layers, batchOfRows(inputs, 0, count).shape, at);
      // A class index may be a list of one, as it may for one input of `train/step`.
      const isListed = loss === "crossEntropy" && output.length === 2 && output[1] > 1;
      if (isListed && sameShape(targets.shape, [rows.length, 1])) targets = { ...targets, shape: [rows.length] };
      checkLossShapes(training, output, batchOfRows(targets, 0, count).shape, at);
      if (loss === "crossEntropy") checkLabels([rows.length, ...output.slice(1)], targets, at);
    } catch (error) {
      if (!(error instanceof ScriptError && error.code === "WRONG_SHAPE")) throw error;
      throw wrongShape(`${error.message} The first axis is that of a batch of ${count}.`, at);
    }
  }
  return [inputs, targets];
}

export function openTraining(value: unknown, rows: Value[], config: Value, at: string): TrainingRun {
  const network = changeableNetwork(value, at);
  const training = trainingOf(config, at);
  const [inputs, targets] = trainingData(network.layers, rows, training, at);
  return { network, training, inputs, targets, losses: [], violations: [] };
}

export function trainingEpochs(run: TrainingRun): number {
  return run.training.epochs;
}

/** Tells whether training can go on. */
export function trainEpoch(stream: Stream, run: TrainingRun, at: string): boolean {
  const { network, training, inputs, targets } = run;
  const [rows] = inputs.shape;
  const order = training.shuffle ? (shuffle(stream, [...Array(rows).keys()]) as number[]) : undefined;
  let total = 0;
  let violations = 0;
  try {
    for (let first = 0; first < rows; first += training.batchSize) {
      const count = Math.min(training.batchSize, rows - first);
      const x = batchOfRows(inputs, first, count, order);
      const outcome = trainingStep(network, x, batchOfRows(targets, first, count, order), training, stream, at);
      total += outcome.loss * count;
      violations += outcome.violations;
    }
  } catch (error) {
    if (!(error instanceof ScriptError && error.code === "NOT_FINITE")) throw error;
    run.failure = new ScriptError(error.code, `Epoch ${run.losses.length + 1}: ${error.message}`, at);
    return false;
  }
  run.losses.push(total / rows);
  run.violations.push(violations);
  return true;
}

export function closeTraining({ losses, violations, failure }: TrainingRun): Json {
  if (failure) throw failure;
  return { finalLoss: losses[losses.length - 1], losses, constraintViolations: violations, epochs: losses.length };
}
