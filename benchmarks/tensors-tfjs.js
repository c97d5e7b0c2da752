// The workloads of tensors.js in TensorFlow.js: in production mode, on one thread, with weights and data already in tensors.
import * as tf from "@tensorflow/tfjs";
import { setThreadsCount } from "@tensorflow/tfjs-backend-wasm";
import { BATCH_SIZE, inputs, matrices, parameters, RATE, rows, WIDTHS } from "./tensors.js";

tf.enableProdMode();
setThreadsCount(1);

const weights = () => parameters.flatMap(({ weight, bias }) => [tf.tensor(weight).transpose(), tf.tensor(bias)]);
const variables = () => weights().map((tensor) => tf.variable(tensor));
const activationOf = (layer) => (layer < parameters.length - 1 ? "relu" : "linear");

const fused = (own, x) =>
  parameters.reduce(
    (a, _, i) => tf.fused.matMul({ a, b: own[2 * i], bias: own[2 * i + 1], activation: activationOf(i) }),
    x,
  );

function model() {
  const layers = parameters.map((_, i) =>
    tf.layers.dense({ inputShape: [WIDTHS[i]], units: WIDTHS[i + 1], activation: activationOf(i) }),
  );
  const made = tf.sequential({ layers });
  made.setWeights(weights());
  return made;
}

/** The numbers are read outside `tidy`, which would search each of them for a tensor. */
function numbersOf(make) {
  const tensor = tf.tidy(make);
  const numbers = tensor.dataSync();
  tensor.dispose();
  return numbers;
}

const outputOf = (predict, input) => numbersOf(() => predict(tf.tensor2d(Float32Array.from(input), [1, input.length])));
const adam = () => tf.train.adam(RATE, 0.9, 0.999, 1e-8);
const columnsOf = (some) => [tf.tensor(some.map(({ input }) => input)), tf.tensor(some.map(({ target }) => target))];

function productBy(multiply) {
  const [a, b] = matrices.map((matrix) => tf.variable(tf.tensor(matrix)));
  return () => numbersOf(() => multiply(a, b));
}

/** For each workload, ways to make a function that takes sexpc's context and gives the same numbers. */
const WAYS = {
  forward: {
    "fused.matMul"() {
      const own = variables();
      return ({ payload }) => outputOf((x) => fused(own, x), payload.input);
    },
    predict() {
      const made = model();
      return ({ payload }) => outputOf((x) => made.predictOnBatch(x), payload.input);
    },
  },
  product: {
    matMul: () => productBy(tf.matMul),
    "fused.matMul": () => productBy((a, b) => tf.fused.matMul({ a, b })),
  },
  epoch: {
    minimize() {
      const [own, optimizer] = [variables(), adam()];
      const batches = rows.flatMap((_, i) => (i % BATCH_SIZE ? [] : [columnsOf(rows.slice(i, i + BATCH_SIZE))]));
      return () => {
        for (const [x, y] of batches)
          optimizer.minimize(() => tf.squaredDifference(fused(own, x), y).mean(), false, own);
        return outputOf((x) => fused(own, x), inputs[0]);
      };
    },
    fit() {
      const [made, [x, y]] = [model(), columnsOf(rows)];
      made.compile({ optimizer: adam(), loss: "meanSquaredError" });
      return async () => {
        await made.fit(x, y, { epochs: 1, batchSize: BATCH_SIZE, shuffle: false, verbose: 0, yieldEvery: "never" });
        return outputOf((given) => made.predictOnBatch(given), inputs[0]);
      };
    },
  },
};

/** Each way on each back end, under a name like "wasm: fit". */
export async function tfjsWays(workload) {
  const ways = {};
  for (const backEnd of ["cpu", "wasm"]) {
    if (!(await tf.setBackend(backEnd))) throw new Error(`TensorFlow.js cannot start its ${backEnd} back end.`);
    for (const [way, make] of Object.entries(WAYS[workload])) {
      const run = make();
      ways[`${backEnd}: ${way}`] = (context) => {
        // This takes effect at once for a back end that has started, and happens once a round.
        if (tf.getBackend() !== backEnd) void tf.setBackend(backEnd);
        return run(context);
      };
    }
  }
  if (!(await tf.env().getAsync("WASM_HAS_SIMD_SUPPORT"))) throw new Error("TensorFlow.js is not using SIMD.");
  return ways;
}
