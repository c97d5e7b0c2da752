import { check, compile, load } from "sexpc";
import { describe, expect, test } from "vitest";
import { ALMADAR, errorOf } from "./support/back-ends.js";
import { expectNear, line, tensorSource } from "./support/tensors.js";

const almadar = { dialect: "almadar" };
/** The operator as a function of its arguments, none of which the compiler sees. */
const operator = (name, count) => {
  const run = load(JSON.stringify([name, ...Array.from({ length: count }, (_, i) => `@payload.${i}`)]), almadar);
  return (...payload) => run({ payload });
};
const call = (name, ...args) => operator(name, args.length)(...args);

describe("against plain loops", () => {
  const { nested, below } = tensorSource(3);
  const rankOf = (value) => (Array.isArray(value) ? 1 + rankOf(value[0]) : 0);

  function broadcast(a, b, f) {
    const [x, y] = [rankOf(a), rankOf(b)];
    if (x + y === 0) return Math.fround(f(a, b));
    const [left, right] = [x < y ? [a] : a, y < x ? [b] : b];
    const length = Math.max(left.length, right.length);
    return Array.from({ length }, (_, i) => broadcast(left[i % left.length], right[i % right.length], f));
  }

  test.each(Object.entries({ add: (a, b) => a + b, sub: (a, b) => a - b, mul: (a, b) => a * b, div: (a, b) => a / b }))(
    "tensor/%s broadcasts",
    (name, f) => {
      const run = operator(`tensor/${name}`, 2);
      for (let round = 0; round < 200; round++) {
        const shape = Array.from({ length: below(5) }, () => 1 + below(4));
        const operand = () => nested(shape.slice(below(2) * below(5)).map((size) => (below(3) ? size : 1)));
        const [a, b] = [operand(), operand()];
        expect(run(a, b)).toEqual(broadcast(a, b, f));
      }
    },
  );

  const along = (value, dim, f) => {
    if (dim > 0) return value.map((row) => along(row, dim - 1, f));
    return Array.isArray(value[0])
      ? value[0].map((_, i) =>
          along(
            value.map((row) => row[i]),
            0,
            f,
          ),
        )
      : f(value);
  };
  const sum = (xs) => xs.reduce((a, b) => a + b);

  test.each(
    Object.entries({
      sum,
      mean: (xs) => sum(xs) / xs.length,
      max: (xs) => Math.max(...xs),
      min: (xs) => Math.min(...xs),
      argmax: (xs) => xs.indexOf(Math.max(...xs)),
    }),
  )("tensor/%s reduces along each axis, and all", (name, f) => {
    const run = operator(`tensor/${name}`, 2);
    for (const shape of [[5], [3, 1], [2, 3, 4], [2, 1, 3, 2]]) {
      const value = nested(shape);
      expectNear(run(value, null), f(value.flat(Infinity)), 1e-6);
      for (const dim of shape.keys()) {
        expectNear(run(value, dim), along(value, dim, f), 1e-6);
        expect(run(value, dim - shape.length)).toEqual(run(value, dim));
      }
    }
  });
});

test.each([
  ["tensor/shape", [7], []],
  ["tensor/add", [1, 2], 3],
  ["tensor/add", [[], 2], []],
  ["tensor/div", [[1, -1, 0], 0], [Infinity, -Infinity, NaN]],
  ["tensor/zeros", [[2, 0]], [[], []]],
  ["tensor/ones", [[]], 1],
  ["tensor/reshape", [[5], []], 5],
  ["tensor/matmul", [[[], []], []], [0, 0]],
  ["tensor/slice", [[1, 2, 3], 2, 1], []],
  ["tensor/slice", [[1, 2, 3], -9, null], [1, 2, 3]],
  ["tensor/sum", [[], null], 0],
  ["tensor/max", [[1, NaN, 3], null], NaN],
  ["tensor/argmax", [[-Infinity, -Infinity], null], 0],
  ["tensor/norm", [[3e30, 4e30], 2], Math.fround(5e30)],
  ["tensor/norm", [[1e30, 2], 50], Math.fround(1e30)],
  ["tensor/norm", [[1, -7, 0], Infinity], 7],
  ["tensor/norm", [[1, -7, 0], 0], 2],
  ["tensor/allInRange", [[NaN], [null, null]], false],
  [
    "tensor/allInRange",
    [
      [0.1, 9],
      [0.1, null],
    ],
    true,
  ],
  ["tensor/clampPerDim", [[[5, 5]], { "-1": { max: 2 } }], [[5, 2]]],
  ["tensor/from", [[2n ** 70n]], [2 ** 70]],
])("%s of %o", (name, args, result) => expect(call(name, ...args)).toEqual(result));

test("long sums do not stall, as they would in float32", () => {
  const ones = ["tensor/ones", [2 ** 24 + 2 ** 12]];
  const script = [
    "let",
    { ones },
    [
      ["tensor/sum", "@ones"],
      ["tensor/dot", "@ones", "@ones"],
    ],
  ];
  expect(load(JSON.stringify(script), almadar)()).toEqual([2 ** 24 + 2 ** 12, 2 ** 24 + 2 ** 12]);
});

test("tensor/rand stays under 1", () => {
  expect(load('["tensor/rand", [1]]', { ...almadar, random: () => 1 - 2 ** -32 })()[0]).toBeLessThan(1);
});

test.each([
  [
    "tensor/from",
    [[[1, 2], [3]]],
    "WRONG_SHAPE",
    "Expected a list of 2 at [1] in the tensor, for the shape [2, 2], but got a list of 1.",
  ],
  ["tensor/from", [[[1, 2], 3]], "WRONG_SHAPE", "a list of 2 at [1]"],
  ["tensor/from", [[1, [2]]], "WRONG_SHAPE", "a number at [1]"],
  ["tensor/add", [1, [[1, "2"]]], "WRONG_TYPE", 'Expected a number at [0, 1] in the second operand, but got "2".'],
  ["tensor/from", [[1, null]], "WRONG_TYPE", "at [1]"],
  ["tensor/from", [{ 0: 1 }], "WRONG_TYPE", "Expected a tensor, but got an object."],
  ["tensor/add", [[[1, 2, 3]], [1, 2]], "WRONG_SHAPE", "[1, 3] and [2]"],
  ["tensor/matmul", [[[1, 2]], [[1, 2]]], "WRONG_SHAPE", "[1, 2] and [1, 2]"],
  ["tensor/matmul", [2, [1]], "WRONG_SHAPE", "vectors or matrices"],
  ["tensor/zeros", [[8193, 8192]], "INVALID_ARGUMENT", "at most 67,108,864 elements"],
  ["tensor/zeros", [[1e9, 1e9, 0]], "INVALID_ARGUMENT", "at most 67,108,864 elements"],
  ["tensor/zeros", [Array(33).fill(1)], "INVALID_ARGUMENT", "32 axes"],
  ["tensor/zeros", [[2 ** 24, 0]], "INVALID_ARGUMENT", "10,000,000 nested arrays"],
  ["tensor/add", [Array(9000).fill([1]), Array(9000).fill(1)], "INVALID_ARGUMENT", "[9000, 9000]"],
  ["tensor/zeros", [[1.5]], "INVALID_ARGUMENT", "a whole number"],
  [
    "tensor/reshape",
    [
      [1, 2, 3],
      [2, -1],
    ],
    "WRONG_SHAPE",
    "3 elements of [3], but got [2, -1]",
  ],
  [
    "tensor/reshape",
    [
      [1, 2],
      [-1, -1],
    ],
    "WRONG_SHAPE",
    "at most one -1",
  ],
  ["tensor/reshape", [[], [0, -1]], "WRONG_SHAPE", "0 elements"],
  ["tensor/get", [[[1, 2]], 0], "WRONG_SHAPE", "an index for each axis of [1, 2]"],
  ["tensor/get", [[1, 2], -3], "WRONG_SHAPE", "within axis 0 of [2]"],
  ["tensor/sum", [[1], 1], "WRONG_SHAPE", "a dim from -1 to 0"],
  ["tensor/max", [[], null], "EMPTY_ARRAY", "[0]"],
  ["tensor/clamp", [[1], 2, 1], "INVALID_ARGUMENT", "min <= max"],
  ["tensor/clampPerDim", [[1], { speed: {} }], "WRONG_SHAPE", 'but got "speed"'],
])("%s refuses bad input (%#)", (name, args, code, message) => {
  expect(errorOf(() => call(name, ...args))).toMatchObject({
    code,
    message: expect.stringContaining(message),
    pointer: "",
  });
});

describe("shapes at compile time", () => {
  const found = (script, options) => check(JSON.stringify(script), { ...almadar, ...options });
  const zeros = (...shape) => ["tensor/zeros", shape];
  const net = ["nn/sequential", ["nn/linear", 3, 5], ["nn/relu"], ["nn/linear", 5, 2]];
  const unfit = ["tensor/matmul", zeros(2, 3), zeros(4, 5)];

  test.each([
    [unfit, "[2, 3] and [4, 5]"],
    [
      ["let*", { n: 2, a: zeros("@n", ["+", "@n", 1]) }, ["tensor/add", ["tensor/mul", "@a", 2], [1, 2]]],
      "[2, 3] and [2]",
    ],
    [["tensor/dot", ["tensor/sum", zeros(2, 3), 0], ["tensor/slice", zeros(9), 1, 3]], "[3] and [2]"],
    [["tensor/add", ["tensor/reshape", "@payload.x", [2, 2]], zeros(3)], "[2, 2] and [3]"],
    [["tensor/add", ["if", "@payload.x", zeros(2), ["tensor/ones", [2]]], zeros(3)], "[2] and [3]"],
    [["tensor/add", [["+", "@payload.x", 1], "@payload.y"], zeros(3)], "[2] and [3]"],
    [
      ["let", { o: { a: zeros(2) }, f: ["fn", "x", zeros(3)] }, ["tensor/add", "@o.a", ["invoke", "@f", 1]]],
      "[2] and [3]",
    ],
    [["tensor/from", [[1, 2], [3]]], "a list of 2 at [1]"],
    [["tensor/from", [zeros(2), zeros(3)]], "[2] and [3]"],
    [["nn/forward", net, zeros(8, 4)], "[..., 3] for layer 0 (linear), but got [8, 4]"],
    [["nn/forward", line(), [1, 2, 3]], "[..., 2] for layer 0 (linear), but got [3]"],
    [["train/mse", ["nn/forward", ["nn/clone", net], zeros(3)], zeros(4)], "[2] and [4]"],
    [["nn/setWeights", net, zeros(31)], "[32] for this network's weights, but got [31]"],
    [["train/step", net, zeros(3), zeros(4), { lr: "@payload.lr" }], "[2] and [4]"],
    [["train/validate", net, [{ input: [1, 2, 3], expected: [1] }]], "[2] and [1]"],
    [["train/checkRegression", [1, 2], net, "@payload.cases"], "[32] for this network's weights, but got [2]"],
    [["train/checkForbiddenOutputs", net, [[1, 2, 3]], [{ dim: 2 }]], "the last axis of [2]"],
    [["tensor/dot", ["if", "@payload.on", [1, 2], [3, 4]], [1, 2, 3]], "[2] and [3]"],
    [["let", { m: zeros(2, 3) }, ["tensor/dot", "@m.0", [1, 2]]], "[3] and [2]"],
    [["train/step", net, zeros(4, 3), zeros(4), {}], "[4, 2] and [4]"],
    [["train/loop", net, [{ input: [1, 2], target: [1, 2] }], {}], "but got [1, 2]"],
  ])("%j is an error", (script, message) => {
    expect(found(script)).toMatchObject([
      { severity: "error", code: "WRONG_SHAPE", message: expect.stringContaining(message) },
    ]);
    expect(() => compile(JSON.stringify(script), almadar)).toThrow(message);
  });

  test.each([[["if", "@payload.x", unfit, 0]], [["try", unfit, 0]], [["array/map", "@payload.x", ["fn", "x", unfit]]]])(
    "%j, which a run may avoid, is a warning",
    (script) => expect(found(script)).toMatchObject([{ severity: "warning", code: "WRONG_SHAPE" }]),
  );

  test("layers that cannot meet are named, whatever the input", () => {
    const script = [
      "nn/forward",
      ["nn/sequential", ["nn/linear", 3, 4], ["nn/tanh"], ["nn/linear", 5, 2]],
      "@payload.x",
    ];
    const message = "Expected the shape [..., 5] for layer 2 (linear), but layer 0 gives [..., 4].";
    expect(found(script)).toMatchObject([
      { severity: "error", pointer: "", message },
      { severity: "warning", pointer: "/1", message },
    ]);
  });

  test("a value that doubles at each step does not make the check slow", () => {
    const doubled = (first, twice, use) => ["let*", [["a", first], ...Array(40).fill(["a", twice])], use];
    expect(found(doubled("@payload.x", ["@a", "@a"], ["tensor/sum", "@a"]))).toEqual([]);
    expect(found(doubled(["nn/relu"], ["nn/sequential", "@a", "@a"], 1))[0].message).toContain("10,000 layers");
  });

  test("finding the dialect does not run the script", () => {
    const huge = ["tensor/ones", [8000, 8000]];
    expect(check(JSON.stringify(["tensor/sum", ["tensor/matmul", huge, huge]]))).toEqual([]);
  });

  test("an imported network is checked too", () => {
    const script = ["nn/forward", ["import", "./net.json"], zeros(5)];
    expect(found(script, { resolve: () => JSON.stringify(line()) })).toMatchObject([{ code: "WRONG_SHAPE" }]);
  });

  test("a misspelt key of a config is an error, though its value is computed", () => {
    expect(found(["train/step", net, "@payload.x", "@payload.y", { learningrate: "@payload.rate" }])).toMatchObject([
      { severity: "error", hint: 'Did you mean "learningRate"?' },
    ]);
  });

  test.each([
    [["tensor/add", "@payload.x", zeros(3)]],
    [
      [
        "let",
        { pair: ["if", "@payload.on", ["@payload.x", 1], ["@payload.y", 2]] },
        ["tensor/dot", "@pair.0", zeros(3)],
      ],
    ],
    [["train/step", net, zeros(4, 3), zeros(4), { loss: "@payload.loss" }]],
    [["tensor/add", ["if", "@payload.x", zeros(2), zeros(3)], zeros(3)]],
    [["tensor/add", ["array/append", zeros(2), 1], zeros(3)]],
    [["tensor/add", ["tensor/toArray", zeros(0, 2)], zeros(3, 0)]],
    [["array/reduce", [1, 2], ["fn", ["acc", "x"], ["tensor/add", "@acc", zeros(3, 2)]], zeros(2)]],
  ])("%j may fit", (script) => expect(found(script)).toEqual([]));
});

describe.each(ALMADAR)("%s", (_, { create, run }) => {
  test("a constant is loaded once, and no caller can change it", async () => {
    const script = await create([
      ["tensor/from", [[1, 2]]],
      ["nn/clone", line()],
      ["tensor/shape", [1, 2]],
    ]);
    const [tensor, network, shape] = script();
    tensor[0][0] = network.weights[0] = network.layers[0].args[0] = shape[0] = 9;
    expect(script()).toEqual([[[1, 2]], line(), [2]]);
  });

  test("a faulty constant fails only after the effects of the other arguments", async () => {
    const noted = (mark) => ["do", ["set", "@entity.log", mark, "append"], 0];
    const script = [
      ["try", ["tensor/add", [1, "2"], noted(1)], 0],
      ["try", ["nn/forward", { version: 2 }, noted(2)], 0],
      "@entity.log",
    ];
    expect(await run(script, {})).toEqual([0, 0, [1, 2]]);
  });

  test("an input is read anew at each call", async () => {
    const script = await create(["nn/forward", "@entity.net", "@payload"]);
    const context = { entity: { net: line() }, payload: [1, 0] };
    expect(script(context)).toEqual([2.5]);
    context.entity.net.weights[0] = context.payload[0] = 3;
    expect(script(context)).toEqual([9.5]);
  });

  test("a model's draws are its choices", async () => {
    const model = [
      "let",
      { x: ["tensor/rand", [2]] },
      ["do", ["prob/condition", [">", ["tensor/sum", "@x"], 1]], ["tensor/get", "@x", 0]],
    ];
    const mean = await run(["dist/mean", ["infer/mh", model, { samples: 4000 }]], {}, { seed: 1 });
    expect(mean).toBeCloseTo(2 / 3, 1);
  });
});

test("a script without tensors imports nothing of them, and one with tensors nothing of networks", () => {
  const standalone = (script) => compile(JSON.stringify(script), { ...almadar, standalone: true }).code;
  expect(standalone(["array/map", "@payload.x", ["fn", "x", ["*", "@x", 2]]])).not.toMatch(
    /tensor|network|WebAssembly/i,
  );
  expect(standalone(["tensor/add", "@payload.x", 1])).not.toMatch(/network|WebAssembly/i);
  expect(standalone(["nn/forward", "@entity.net", "@payload.x"])).not.toMatch(/adamUpdate|gradientsOf/);
});
