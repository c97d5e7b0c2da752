// The `train/*` operators that change nothing. The others are in changes.ts.
import { casesCost } from "../../../../runtime/meter/tensors.js";
import { checkWeightShape } from "../../../../runtime/networks/building.js";
import * as checks from "../../../../runtime/networks/checks.js";
import {
  advantagesShape,
  trainAdvantages,
  trainReturns,
  trainSampleBatch,
} from "../../../../runtime/networks/experience.js";
import { countsOf } from "../../../../runtime/networks/layers.js";
import * as losses from "../../../../runtime/networks/losses.js";
import { trainGradientNorm } from "../../../../runtime/networks/optimizers.js";
import { regionColumns, regionsOf } from "../../../../runtime/networks/regions.js";
import { rowTensor } from "../../../../runtime/networks/rows.js";
import { vectorShape } from "../../../../runtime/tensors/shapes.js";
import { tensorOf } from "../../../../runtime/tensors/tensor.js";
import { SHALLOW } from "../../../core/costs.js";
import { Effect } from "../../../core/effects.js";
import { TENSOR, type Known } from "../../../core/held.js";
import { arrayOf, BOOLEAN, FINITE, itemsOf, NUMBER, OBJECT, objectOf, type Type } from "../../../core/types.js";
import { operator, t } from "../../define.js";
import { p } from "../../params.js";
import { bound, listOf } from "../distributions/params.js";
import { config, configLike, knownTraining } from "./changes.js";
import { computing, list, network, networkOrWeights, numberOr, reading, savedExample, tensor } from "./params.js";
import { ofShapes, outputShape, unknown } from "./rules.js";

const verdict = (key: string, item: Type): Type =>
  objectOf(
    new Map([
      ["satisfied", BOOLEAN],
      [key, arrayOf(item)],
    ]),
  );
const checking = { ...reading, shapes: unknown };
const cases = [
  { input: [0, 0], expected: [0.5] },
  { input: [1, 1], expected: [0.5] },
];

/** Takes cases that are constant through the network. */
function checkCases(given: Known, { value }: Known): void {
  const rows = Array.isArray(value) ? value : [];
  for (const i of rows.keys()) {
    const output = outputShape(given, rowTensor(rows, i, "input", ""));
    if (output) losses.checkTargetShape(output, rowTensor(rows, i, "expected", "").shape, "");
  }
}

const checkers = [
  operator({
    ...checking,
    name: "train/validate",
    doc: "Counts the cases `{input, expected, tolerance}` whose mean squared error is under their tolerance, which is 0.1 unless given.",
    params: [network(), list("cases")],
    returns: objectOf(new Map(Object.entries({ total: FINITE, passed: FINITE, failed: FINITE, avg_loss: NUMBER }))),
    example: {
      script: ["train/validate", savedExample, cases],
      result: { total: 2, passed: 1, failed: 1, avg_loss: 0.5 },
    },
    shapes: ([given, rows]) => checkCases(given, rows),
    cost: { price: casesCost },
    run: checks.trainValidate,
  }),
  operator({
    ...checking,
    name: "train/checkRegression",
    doc: "The indices of the cases that only the old network passes. The new one may be flat weights for the old one's layers.",
    params: [networkOrWeights("new"), network("old"), list("cases")],
    returns: verdict("regressions", FINITE),
    example: {
      script: ["train/checkRegression", [2, -1, 3], savedExample, cases],
      result: { satisfied: false, regressions: [0] },
    },
    shapes([newer, old, rows]) {
      const isFlat = Array.isArray(newer.value) && typeof newer.value[0] === "number";
      const shape = isFlat ? tensorOf(newer.value, "").shape : newer.shape;
      if (shape && old.layers) checkWeightShape(countsOf(old.layers, "")[0], shape, "");
      for (const each of [newer, old]) checkCases(each, rows);
    },
    cost: { price: casesCost },
    run: checks.trainCheckRegression,
  }),
  operator({
    ...reading,
    name: "train/checkConstraints",
    doc: "Each layer's weight or bias that is past the config's `maxWeightMagnitude`. Flat weights may stand for the network.",
    params: [networkOrWeights("network"), config],
    returns: verdict("violations", OBJECT),
    shapes: ([, settings]) => void knownTraining(settings),
    example: {
      script: ["train/checkConstraints", savedExample, { maxWeightMagnitude: 1 }],
      result: {
        satisfied: false,
        violations: [{ type: "weight_magnitude", param: "0.weight", max_allowed: 1, actual: 2 }],
      },
    },
    run: checks.trainCheckConstraints,
  }),
  operator({
    ...checking,
    name: "train/checkWeightMagnitude",
    doc: "Whether every weight and bias is within ±`maxMagnitude`.",
    params: [network(), bound("maxMagnitude")],
    returns: BOOLEAN,
    example: { script: ["train/checkWeightMagnitude", savedExample, 2], result: true },
    run: checks.trainCheckMagnitude,
  }),
  operator({
    ...checking,
    name: "train/checkForbiddenOutputs",
    doc: "The outputs for these inputs that fall in a region `{dim, min, max}`, by input and then by region. NaN counts as in any.",
    params: [network(), list("inputs"), list("regions")],
    returns: verdict("violations", OBJECT),
    example: {
      script: [
        "train/checkForbiddenOutputs",
        savedExample,
        [
          [0, 0],
          [0, 1],
        ],
        [{ dim: 0, max: 0 }],
      ],
      result: { satisfied: false, violations: [{ index: 1, dim: 0, value: -0.5 }] },
    },
    shapes([given, inputs, regions]) {
      for (const input of Array.isArray(inputs.value) ? inputs.value : []) {
        const output = outputShape(given, tensorOf(input, ""));
        if (output && regions.value !== undefined) regionColumns(regionsOf(regions.value, ""), output, "");
      }
    },
    cost: { price: casesCost },
    run: checks.trainCheckForbidden,
  }),
  operator({
    ...checking,
    name: "train/getGradientNorm",
    doc: "The Euclidean length of the last step's gradients, or 0 before any step.",
    params: [network()],
    returns: NUMBER,
    example: { script: ["train/getGradientNorm", ["nn/linear", 2, 1]], result: 0 },
    run: trainGradientNorm,
  }),
  operator({
    ...checking,
    name: "train/getMaxWeightMagnitude",
    doc: "The largest absolute value among the weights and biases.",
    params: [network()],
    returns: NUMBER,
    example: { script: ["train/getMaxWeightMagnitude", savedExample], result: 2 },
    run: checks.trainMaxWeight,
  }),
];

const comparing = { ...computing, returns: NUMBER, shapes: ofShapes(losses.checkTargetShape) };
const compared = [tensor("predicted"), tensor("target")] as const;

const lossOperators = [
  operator({
    ...comparing,
    name: "train/mse",
    doc: "The mean squared error between two tensors of one shape.",
    params: compared,
    example: { script: ["train/mse", [1, 5], [1, 2]], result: 4.5 },
    run: losses.trainMse,
  }),
  operator({
    ...comparing,
    name: "train/huber",
    doc: "The mean of half the squared errors, where one past `delta` (1 unless given) grows only linearly.",
    params: [...compared, numberOr("delta", 1)],
    example: { script: ["train/huber", [1, 5], [1, 2]], result: 1.25 },
    run: losses.trainHuber,
  }),
  operator({
    ...comparing,
    name: "train/crossEntropy",
    doc: "The mean cross-entropy of the logits' softmax. The labels are class indices, or probabilities if they have the logits' shape.",
    params: [tensor("logits"), tensor("labels")],
    shapes: ofShapes(losses.checkLabelShape),
    example: { script: ["math/round", ["train/crossEntropy", [3, 3], 1], 3], result: 0.693 },
    cost: { times: 4 },
    run: losses.trainCrossEntropy,
  }),
];

const experience = [
  operator({
    name: "train/sampleBatch",
    doc: "That many items at random, with no repeats, or all of them if there are fewer.",
    params: [p.stream, listOf("buffer"), t.number("size")],
    returns: ([, buffer]) => arrayOf(itemsOf(buffer)),
    effects: Effect.fails | Effect.draws,
    shares: "members",
    shapes: unknown,
    example: { script: ["train/sampleBatch", [10, 20, 30, 40], 2], seed: 1, result: [30, 20] },
    cost: SHALLOW,
    run: trainSampleBatch,
  }),
  operator({
    ...computing,
    name: "train/computeReturns",
    doc: "At each step, its reward plus `gamma` times the next step's return.",
    params: [tensor("rewards"), t.number("gamma")],
    returns: TENSOR,
    shapes: ([{ shape }]) => ({ shape: shape && vectorShape(shape, "the rewards", "") }),
    example: { script: ["train/computeReturns", [1, 0, 4], 0.5], result: [2, 2, 4] },
    run: trainReturns,
  }),
  operator({
    ...computing,
    name: "train/computeAdvantages",
    doc:
      "Generalised advantage estimates, not normalised. There is a value for each reward, and perhaps one for the state " +
      "after the last, which is otherwise 0. The config has `gamma` (0.99) and `lambda` (0.95).",
    params: [tensor("rewards"), tensor("values"), configLike(["gamma", "lambda"])],
    returns: TENSOR,
    shapes: ofShapes(advantagesShape),
    example: { script: ["train/computeAdvantages", [1, 4], [2, 2], { gamma: 0.5, lambda: 1 }], result: [1, 2] },
    run: trainAdvantages,
  }),
];

export const trainOperators = [...checkers, ...lossOperators, ...experience];
