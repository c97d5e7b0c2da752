// The operators that change a network. parse/library/training.ts makes each a form, which also writes a field of the entity.
import { buildingCost, epochCost, trainingDataCost, trainingStepCost } from "../../../../runtime/meter/tensors.js";
import { checkWeightShape, nnSetWeights } from "../../../../runtime/networks/building.js";
import { trainingKeys, trainingOf, type Training } from "../../../../runtime/networks/config.js";
import { countsOf } from "../../../../runtime/networks/layers.js";
import { openNetwork } from "../../../../runtime/networks/loading.js";
import * as loop from "../../../../runtime/networks/loop.js";
import * as optimizers from "../../../../runtime/networks/optimizers.js";
import { checkLossShapes, trainedShape, trainStep } from "../../../../runtime/networks/step.js";
import type { Json, Value } from "../../../../runtime/values.js";
import { CONSTANT } from "../../../core/costs.js";
import { Effect } from "../../../core/effects.js";
import { NESTED, NETWORK, type Known } from "../../../core/held.js";
import { param, type Example, type Param } from "../../../core/signature.js";
import { arrayOf, BOOLEAN, FINITE, join, Kind, NULL, NUMBER, OBJECT, objectOf } from "../../../core/types.js";
import { internal, operator, t } from "../../define.js";
import { p } from "../../params.js";
import { optionsLike } from "../../vetting.js";
import { bound } from "../distributions/params.js";
import { changing, list, network, numberOr, savedExample, tensor } from "./params.js";
import { outputShape, unknown } from "./rules.js";

export const configLike = (keys: readonly string[]): Param<Value> => ({
  ...param<Value>("config", Kind.object | Kind.nullish),
  vet: optionsLike(Object.fromEntries(keys.map((key) => [key, () => undefined]))),
});

export const config = configLike(trainingKeys());

/** The config as far as it is constant, if that settles the shapes. */
export function knownTraining({ value, fields }: Known): Training | undefined {
  if (!fields) return value === undefined ? undefined : trainingOf(value, "");
  if (["loss", "batchSize"].some((key) => fields.has(key) && fields.get(key)?.value === undefined)) return undefined;
  return trainingOf(Object.fromEntries([...fields].map(([key, field]) => [String(key), field.value ?? null])), "");
}

/** An example on a copy of the saved one, named `net`. */
const onCopy = (...steps: Json[]): Json => ["let", [["net", ["nn/clone", savedExample]]], ["do", ...steps]];
const slopesOnly: Json = ["train/step", "@net", [1, 0], [0.5], { optimizer: "none" }];
const weightsAfter = (steps: Json[], result: Json): Example => ({
  script: onCopy(...steps, ["nn/getWeights", "@net"]),
  result,
});

export const changes = [
  operator({
    ...changing,
    shares: undefined,
    effects: changing.effects | Effect.fresh,
    name: "nn/setWeights",
    doc: "Gives a network new weights, laid out as `nn/getWeights` has them, and returns it. Given JSON, it makes a new one.",
    params: [network(), tensor("weights")],
    returns: NETWORK,
    shapes([{ layers, unfit }, { shape }]) {
      if (layers && shape) checkWeightShape(countsOf(layers, "")[0], shape, "");
      return { layers, unfit };
    },
    example: { script: ["nn/setWeights", ["nn/linear", 2, 1], [2, -1, 0.5]], result: savedExample },
    run: nnSetWeights,
  }),
  operator({
    ...changing,
    effects: changing.effects | Effect.draws,
    name: "train/step",
    doc: "Trains on one input or one batch, by the [config](tensors.md#training). Gives the `loss` and the `output` from before the update.",
    params: [p.stream, network(), tensor("input"), tensor("target"), config],
    returns: objectOf(new Map(Object.entries({ loss: FINITE, output: join(NESTED, NUMBER) }))),
    shapes([, given, input, target, settings]) {
      const training = knownTraining(settings);
      const output = outputShape(given, input);
      if (given.layers && input.shape) trainedShape(given.layers, input.shape, "");
      if (training && output && target.shape) checkLossShapes(training, output, target.shape, "");
    },
    example: { script: onCopy(["train/step", "@net", [1, 0], [0.5], {}]), result: { loss: 4, output: [2.5] } },
    cost: { price: trainingStepCost },
    run: trainStep,
  }),
  operator({
    ...changing,
    name: "train/sgd",
    doc: "Moves the weights against the gradients of the last step.",
    params: [network(), t.number("rate"), numberOr("momentum", 0)],
    returns: NULL,
    shapes: unknown,
    example: weightsAfter([slopesOnly, ["train/sgd", "@net", 0.25]], [1, -1, -0.5]),
    run: optimizers.trainSgd,
  }),
  operator({
    ...changing,
    name: "train/adam",
    doc: "Makes Adam's update from the gradients of the last step. The betas are 0.9 and 0.999 unless given.",
    params: [network(), t.number("rate"), numberOr("beta1", 0.9), numberOr("beta2", 0.999)],
    returns: NULL,
    shapes: unknown,
    example: weightsAfter([slopesOnly, ["train/adam", "@net", 0.125]], [1.875, -1, 0.375]),
    run: optimizers.trainAdam,
  }),
  operator({
    ...changing,
    name: "train/clipGradients",
    doc: "Scales the gradients down to a norm of at most `maxNorm`, and gives their norm before.",
    params: [network(), bound("maxNorm")],
    returns: NUMBER,
    shapes: unknown,
    example: { script: onCopy(slopesOnly, ["math/round", ["train/clipGradients", "@net", 1], 2]), result: 5.66 },
    run: optimizers.trainClipGradients,
  }),
  operator({
    ...changing,
    name: "train/clipWeights",
    doc: "Brings each weight and bias within ±`maxMagnitude`.",
    params: [network(), bound("maxMagnitude")],
    returns: NULL,
    shapes: unknown,
    example: weightsAfter([["train/clipWeights", "@net", 0.75]], [0.75, -0.75, 0.5]),
    run: optimizers.trainClipWeights,
  }),
];

/** A copy of the network in a field, to change and write back. */
export const opening = internal({
  name: "openNetwork",
  params: [network()],
  returns: NETWORK,
  effects: Effect.fails | Effect.reads | Effect.fresh,
  shapes: unknown,
  cost: { reads: ["inner"], price: buildingCost },
  run: openNetwork,
});

/** The start of `train/loop`. The three operators after it do the rest. */
export const loopStart = operator({
  name: "train/loop",
  doc: "Trains for some epochs on rows of `{input, target}`, by the [config](tensors.md#training). Gives each epoch's mean loss and its count of forbidden outputs.",
  params: [network(), list("rows"), config],
  returns: OBJECT,
  effects: changing.effects,
  shapes([given, { value: rows }, settings]) {
    const training = knownTraining(settings);
    outputShape(given, {});
    if (given.layers && training && Array.isArray(rows)) loop.trainingData(given.layers, rows, training, "");
  },
  example: {
    script: onCopy([
      "train/loop",
      "@net",
      [{ input: [1, 0], target: [0.5] }],
      { optimizer: "sgd", lr: 0.125, epochs: 2 },
    ]),
    result: { finalLoss: 1, losses: [4, 1], constraintViolations: [0, 0], epochs: 2 },
  },
  cost: { price: trainingDataCost },
  run: loop.openTraining,
});

const run = param<loop.TrainingRun>("run", Kind.any);

export const loopLength = internal({
  name: "trainingEpochs",
  params: [run],
  returns: FINITE,
  cost: CONSTANT,
  run: loop.trainingEpochs,
});

export const loopEpoch = internal({
  name: "trainEpoch",
  params: [p.stream, run],
  returns: BOOLEAN,
  effects: changing.effects | Effect.draws,
  shapes: unknown,
  cost: { reads: ["none"], price: epochCost },
  run: loop.trainEpoch,
});

const counts = arrayOf(FINITE);

export const loopEnd = internal({
  name: "closeTraining",
  params: [run],
  returns: objectOf(
    new Map(Object.entries({ finalLoss: FINITE, losses: counts, constraintViolations: counts, epochs: FINITE })),
  ),
  effects: Effect.fails | Effect.reads,
  cost: CONSTANT,
  run: loop.closeTraining,
});
