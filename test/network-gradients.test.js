// Each gradient of a training step, against the central difference of the loss that the step reports.
import { load } from "sexpc";
import { expect, test } from "vitest";
import { expectNear, tensorSource } from "./support/tensors.js";

const step = load(JSON.stringify(["train/step", "@entity.net", "@payload.x", "@payload.y", "@payload.config"]), {
  dialect: "almadar",
  // Dropout then has the same mask at every call.
  seed: 5,
});
const saved = load('["nn/clone", "@payload"]', { dialect: "almadar" });
const STEP = 2 ** -8;

function expectGradients(layers, x, y, config) {
  const net = saved({ payload: ["nn/sequential", ...layers] });
  const weights = tensorSource(11).nested([net.weights.length]);
  const stepAt = (changed) => {
    const context = {
      entity: { net: { ...net, weights: changed } },
      payload: { x, y, config: { ...config, optimizer: "none" } },
    };
    return { ...step(context), gradients: context.entity.net.gradients };
  };
  const differences = weights.map((weight, i) => {
    const [up, down] = [STEP, -STEP].map((by) => stepAt(weights.with(i, weight + by)).loss);
    return (up - down) / (2 * STEP);
  });
  expectNear(stepAt(weights).gradients, differences, 1e-3);
  // The first layer's gradients come back through all the others.
  expect(Math.max(...differences.slice(0, 12).map(Math.abs))).toBeGreaterThan(5e-3);
}

const { nested } = tensorSource(7);
const around = (layer) => [["nn/linear", 3, 4], layer, ["nn/linear", 4, 2]];

const LAYERS = [
  [["nn/linear", 4, 4], [5]],
  [["nn/linear", 4, 4], []],
  [
    ["nn/linear", 4, 4],
    [2, 3],
  ],
  [["nn/relu"], [5]],
  [["nn/tanh"], [5]],
  [["nn/sigmoid"], [2]],
  [["nn/softmax"], [2]],
  [["nn/softmax", 0], [2]],
  [
    ["nn/softmax", 1],
    [1, 3],
  ],
  [["nn/dropout", 0.3], [5]],
  [["nn/batchnorm", 4], [5]],
  [["nn/layernorm", 4], [5]],
  [
    ["nn/layernorm", [3, 4]],
    [2, 3],
  ],
];

test.each(LAYERS)("%j, on a batch of the shape %j", (layer, batch) => {
  expectGradients(around(layer), nested([...batch, 3]), nested([...batch, 2]), {});
});

const chances = (rows) => rows.map((row) => row.map(Math.abs));

test.each([
  ["mse", {}, [5], nested([5, 2])],
  ["huber", { loss: "huber", delta: 0.4 }, [5], nested([5, 2])],
  ["crossEntropy of indices", { loss: "crossEntropy" }, [5], [0, 1, 1, 0, 1]],
  ["crossEntropy of one row", { loss: "crossEntropy" }, [], 1],
  ["crossEntropy of probabilities", { loss: "crossEntropy" }, [5], chances(nested([5, 2]))],
  [
    "crossEntropy at rank 3",
    { loss: "crossEntropy" },
    [2, 3],
    [
      [0, 2],
      [1, 1],
    ],
  ],
  [
    "the penalty for a forbidden output",
    {
      forbiddenOutputRegions: [
        { dim: 0, min: -9, max: 3 },
        { dim: 1, min: -9 },
      ],
    },
    [5],
    nested([5, 2]),
  ],
])("%s", (_, config, batch, y) => expectGradients(around(["nn/tanh"]), nested([...batch, 3]), y, config));

test("layers wide enough for the WebAssembly kernel", () => {
  expectGradients([["nn/linear", 5, 11], ["nn/tanh"], ["nn/linear", 11, 9]], nested([6, 5]), nested([6, 9]), {});
});
