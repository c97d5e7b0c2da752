// The tensor workloads: a 16-64-64-4 network, its training data, and two matrices. tensors-tfjs.js has the peer's side.
import { parsed, random, times } from "./data.js";

const { next } = random(8);
const vector = (size, scale = 1) => times(size, () => Math.fround((2 * next() - 1) * scale));

export const WIDTHS = [16, 64, 64, 4];
export const BATCH_SIZE = 32;
export const RATE = 0.001;

/** Each layer's weight, as `[out, in]`, and its bias. */
export const parameters = WIDTHS.slice(1).map((outputs, i) => ({
  weight: times(outputs, () => vector(WIDTHS[i], WIDTHS[i] ** -0.5)),
  bias: vector(outputs, WIDTHS[i] ** -0.5),
}));

const relu = { type: "relu", args: [] };

export const saved = parsed({
  version: 1,
  layers: parameters.flatMap((_, i) => [relu, { type: "linear", args: WIDTHS.slice(i, i + 2) }]).slice(1),
  weights: parameters.flatMap(({ weight, bias }) => [...weight.flat(), ...bias]),
  stats: [],
});

export const inputs = parsed(times(20, () => vector(WIDTHS[0])));
export const rows = parsed(times(1024, () => ({ input: vector(WIDTHS[0]), target: vector(WIDTHS.at(-1)) })));
export const matrices = parsed(times(2, () => times(256, () => vector(256))));

export const forward = ["nn/forward", saved, "@payload.input"];

const forwards = inputs.map((input) => [{ payload: { input } }]);

/** `peer` names the workload of tensors-tfjs.js. */
export const tensorRows = [
  { name: "forward pass", peer: "forward", script: forward, calls: forwards },
  {
    name: "forward pass, from saved JSON",
    peer: "forward",
    script: ["nn/forward", "@entity.net", "@payload.input"],
    calls: forwards.map(([context]) => [{ ...context, entity: { net: saved } }]),
  },
  {
    name: "256 × 256 product",
    peer: "product",
    script: ["tensor/matmul", ...matrices],
    calls: [[{}]],
  },
  {
    name: "256 × 256 product, from JSON",
    peer: "product",
    script: ["tensor/matmul", "@payload.a", "@payload.b"],
    calls: [[{ payload: { a: matrices[0], b: matrices[1] } }]],
  },
  {
    name: "training epoch",
    peer: "epoch",
    script: [
      "let",
      [["net", ["nn/clone", saved]]],
      [
        "do",
        ["train/loop", "@net", "@payload.rows", { epochs: 1, batchSize: BATCH_SIZE, learningRate: RATE }],
        ["nn/forward", "@net", inputs[0]],
      ],
    ],
    calls: [[{ payload: { rows } }]],
  },
];
