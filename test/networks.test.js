import { readFileSync } from "node:fs";
import { check, compile, load } from "sexpc";
import { describe, expect, test } from "vitest";
import { ALMADAR, errorOf } from "./support/back-ends.js";
import { recorder } from "./support/host.js";
import { APPS, handlers, schemaOf } from "./support/schemas.js";
import { expectNear, line } from "./support/tensors.js";

const almadar = { dialect: "almadar" };
const loaded = (script, options) => load(JSON.stringify(script), { ...almadar, seed: 1, ...options });
const weightsOf = (net) => ["nn/getWeights", net];
const rows = [{ input: [1, 0], target: [0.5] }];
/** Each epoch on `rows` halves the error of `line()`, which starts at 2. */
const halving = { optimizer: "sgd", lr: 0.125, epochs: 1 };

describe.each(ALMADAR)("%s", (_, { create, run }) => {
  test("a network that version 1 saved opens whole, and gives the same outputs", async () => {
    const { saved, input, output } = JSON.parse(
      readFileSync(new URL("fixtures/network-v1.json", import.meta.url), "utf8"),
    );
    const context = { entity: { net: structuredClone(saved) }, payload: input };
    expectNear(
      await run(["do", ["train/clipWeights", "@entity.net", null], ["nn/forward", "@entity.net", "@payload"]], context),
      output,
      1e-6,
    );
    expect(context.entity.net).toEqual(saved);
  });

  test("training in an entity, through JSON between steps, is training in place", async () => {
    const made = ["nn/sequential", ["nn/linear", 2, 3], ["nn/batchnorm", 3], ["nn/tanh"], ["nn/linear", 3, 1]];
    const step = (net) => [
      "train/step",
      net,
      [
        [1, 2],
        [3, -1],
        [0, 1],
      ],
      [[1], [0], [2]],
      { lr: 0.05 },
    ];
    const inPlace = await run(
      ["let", { net: made }, ["do", step("@net"), step("@net"), step("@net"), "@net"]],
      {},
      { seed: 0 },
    );
    const once = await create(step("@entity.model.net"));
    let entity = { model: { name: "tide", net: made } };
    for (let i = 0; i < 3; i++) {
      once({ entity });
      entity = JSON.parse(JSON.stringify(entity));
    }
    expect(entity).toEqual({ model: { name: "tide", net: inPlace } });
  });

  test("a network is one thing under all its names, in lists, objects and lambdas", async () => {
    const script = [
      "let*",
      {
        net: ["nn/clone", line()],
        team: { nets: ["array/append", [], "@net"] },
        clip: ["fn", ["n", "to"], ["train/clipWeights", "@n", "@to"]],
      },
      [
        weightsOf("@net"),
        ["do", ["invoke", "@clip", "@team.nets.0", 1.5], weightsOf("@net")],
        ["do", ["array/map", "@team.nets", ["invoke", "@clip", "@item", 1]], "@net.weights"],
        ["do", ["invoke", "@clip", ["object/get", "@team", "@payload"], 0.25], "@team.nets.0.weights"],
      ],
    ];
    expect(await run(script, { payload: "nets.0" })).toEqual([
      [2, -1, 0.5],
      [1.5, -1, 0.5],
      [1, -1, 0.5],
      [0.25, -0.25, 0.25],
    ]);
  });

  test("searches find a network, or an object that holds one, and what they keep can still change", async () => {
    const names = {
      a: ["nn/clone", line()],
      b: ["nn/clone", line()],
      entry: { net: "@b" },
      all: ["@a", "@entry", "@a"],
    };
    const clipped = (net, to) => ["do", ["train/clipWeights", net, to], "@b.weights.0"];
    const uses = [
      [
        ["array/includes", "@all", "@a"],
        ["contains", "@all", "@b"],
        ["validate/oneOf", "@entry", "@all"],
        ["array/includes", [1, 2], "@a"],
      ],
      [
        ["array/indexOf", "@all", "@entry"],
        ["array/len", ["array/unique", "@all"]],
      ],
      clipped(["object/get", ["array/removeItem", "@all", "@a"], "0.net"], 1),
      clipped(["object/get", ["object/fromEntries", [["list", "best", "@b"]]], "best"], 0.5),
      ["try", ["array/includes", ["@a", ["fn", "x", 1]], "@a"], "refused"],
    ];
    expect(await run(["let*", names, uses])).toEqual([[true, false, true, false], [1, 2], 1, 0.5, "refused"]);
  });

  test("a distribution's outcomes are saved forms", async () => {
    const made = [
      ["dist/categorical", ["@net"]],
      ["dist/point", "@net"],
      ["dist/map", ["dist/bernoulli", 0.5], ["fn", "x", "@net"]],
    ];
    const script = ["let", { net: ["nn/clone", line()] }, made.map((each) => ["dist/sample", each])];
    expect(await run(script)).toEqual([line(), line(), line()]);
  });

  test("reads stay in their place among the changes of a loop", async () => {
    const round = [
      "let",
      { before: ["nn/forward", "@net", [1, 0]] },
      ["do", ["train/loop", "@net", rows, halving], "@before.0"],
    ];
    const script = [
      "let",
      { net: ["nn/clone", line()] },
      ["array/map", ["array/map", [1, 2, 3], round], ["+", "@item", "@net.weights.2"]],
    ];
    const twice = await create(script);
    expect([twice(), twice()]).toEqual(Array(2).fill([2.125, 1.125, 0.625]));
  });

  test("a handler gets the network as it is then, and display gives the network itself", async () => {
    const { log, effects } = recorder();
    const script = [
      "let",
      { net: ["nn/clone", line()] },
      ["do", ["emit", "SAVED", { net: "@net" }], ["train/clipWeights", ["display", "@net"], 0], "@net"],
    ];
    expect(await run(script, {}, { effects })).toEqual(line([0, 0, 0]));
    expect(log).toEqual([
      ["emit", "SAVED", { net: line() }],
      ["display", line()],
    ]);
  });

  test("a local named entity is a network like any other, and JSON under another name is not", async () => {
    const context = { entity: { net: line() } };
    const local = [
      "let",
      { entity: { net: ["nn/clone", line()] } },
      ["do", ["train/clipWeights", "@entity.net", 0], "@entity.net.weights"],
    ];
    expect(await run(local, context)).toEqual([0, 0, 0]);
    const renamed = await create(["let", { net: "@entity.net" }, ["train/clipWeights", "@net", 0]]);
    expect(errorOf(() => renamed(context))).toMatchObject({
      code: "INVALID_ARGUMENT",
      message: expect.stringContaining("nn/clone"),
    });
    expect(context.entity.net).toEqual(line());
  });

  test("an argument that writes the field is not undone", async () => {
    const context = { entity: { net: line() } };
    await run(["train/clipWeights", "@entity.net", ["do", ["nn/setWeights", "@entity.net", [9, 0, -9]], 4]], context);
    expect(context.entity.net).toEqual(line([4, 0, -4]));
  });

  test.each([
    ["a loss", { optimizer: "sgd", lr: 0.125 }, [...rows, { input: [NaN, 0], target: [0] }], [1.5, -1, 0]],
    ["a loss, under Adam", { lr: 0.25 }, [...rows, { input: [1e30, 0], target: [0] }], [1.75, -1, 0.25]],
    ["a weight", { optimizer: "sgd", lr: 1e39, momentum: 0.5 }, rows, [2, -1, 0.5]],
  ])("%s that is not finite stops training, and leaves the last good weights", async (_, config, data, weights) => {
    const context = { entity: { net: line() }, payload: { data, config } };
    const loop = (net) => ["train/loop", net, "@payload.data", "@payload.config"];
    const inEntity = await create(loop("@entity.net"));
    expect(errorOf(() => inEntity(context))).toMatchObject({
      code: "NOT_FINITE",
      message: expect.stringMatching(/^Epoch 1: /),
    });
    expect(context.entity.net.weights).toEqual(weights);
    expect(await run(["let", { net: ["nn/clone", line()] }, ["try", loop("@net"), "@net"]], context)).toEqual(
      context.entity.net,
    );
    expect(JSON.parse(JSON.stringify(context.entity.net))).toEqual(
      JSON.parse(JSON.stringify(context.entity.net), (_, x) => x ?? 0),
    );
  });

  test("each epoch counts against maxSteps", async () => {
    const script = await create(["train/loop", ["nn/clone", line()], rows, { epochs: 10000000 }], { maxSteps: 100 });
    expect(errorOf(script).code).toBe("STEP_LIMIT");
  });
});

describe.each(APPS)("a schema, %s", (_, build) => {
  test("keeps a network in a field, and trains it on events", async () => {
    const entity = {
      name: "Crate",
      fields: [
        { name: "net", type: "object", default: line() },
        { name: "guess", type: "array", default: [] },
      ],
    };
    const effects = [
      ["train/loop", "@entity.net", "@payload.rows", halving],
      ["set", "@entity.guess", ["nn/forward", "@entity.net", [1, 0]]],
    ];
    const app = (await build(schemaOf([handlers("Scale", { LEARN: effects })], { entity })))();
    expect((await app.send("Scale", "LEARN", { rows })).entity.guess).toEqual([1.5]);
    expect((await app.send("Scale", "LEARN", { rows })).entity.guess).toEqual([1]);
  });
});

test("a schema's check finds a network in a field that the entity lacks", () => {
  const schema = schemaOf([handlers("Scale", { CLIP: [["train/clipWeights", "@entity.net", 1]] })]);
  expect(check(JSON.stringify(schema)).filter(({ severity }) => severity === "error")).toHaveLength(1);
});

test.each([
  [{ ...line(), version: 2 }, '"version" 1, but got 2'],
  [{ weights: [1] }, '"version" 1, but got undefined'],
  [line([1, 2]), `Expected 3 numbers in the network's "weights", for its layers, but got 2.`],
  [line([1, null, 3]), 'at [1] in the network\'s "weights", but got null'],
  [line([1, 2, 1e39]), "a finite float32 at [2]"],
  [
    { ...line(), layers: [{ type: "conv" }] },
    'Layer 0 of the network: Expected linear, relu, tanh, sigmoid, softmax, dropout, batchnorm or layernorm, but got "conv".',
  ],
  [{ ...line(), layers: [{ type: "linear", args: [2, 0] }] }, "the number of outputs"],
  [{ ...line(), adam: { m: [0, 0, 0], v: [0, -1, 0], steps: 1 } }, "0 or more at [1]"],
  [{ version: 1, layers: [{ type: "batchnorm", args: [1] }], weights: [1, 0], stats: [-1, -5] }, "0 or more at [1]"],
  [{ ...line(), velocity: [1] }, '"velocity"'],
  [{ ...line(), adam: { m: [0, 0, 0], v: [0, 0, 0] } }, '"adam.steps"'],
  [["nn/sequential", ["nn/relu"], ["nn/relu", 1]], "Layer 1"],
])("the stored network %j is refused", (payload, message) => {
  const error = errorOf(() => loaded(["nn/paramCount", "@payload"])({ payload }));
  expect(error).toMatchObject({ code: "INVALID_NETWORK", message: expect.stringContaining(message) });
});

test("a network past the limits is refused before any of it is made", () => {
  const count = loaded(["nn/paramCount", "@payload"]);
  expect(() => count({ payload: ["nn/sequential", ...Array(5000).fill(["nn/linear", 8000, 8000])] })).toThrow(
    "at most 67,108,864 weights",
  );
  expect(() => count({ payload: ["nn/sequential", ...Array(10001).fill(["nn/relu"])] })).toThrow("10,000 layers");
});

test.each([
  [rows, { optimizer: "rmsprop" }, 'one of "adam", "sgd", "none" as optimizer'],
  [rows, { learning_rate: 1 }, 'no key "learning_rate"'],
  [rows, { lr: 1, learningRate: 2 }, "both learningRate and lr"],
  [rows, { lr: "0.1" }, "a number as learningRate"],
  [rows, { epochs: 0 }, "from 1 to 10,000,000 as epochs"],
  [rows, { beta2: 1 }, "under 1 as beta2"],
  [rows, { forbiddenOutputRegions: [{ dim: 1, min: 0 }] }, "the dim of region 0"],
  [rows, { forbiddenOutputRegions: [{ dim: 0 }] }, "a min or a max in region 0"],
  [[...rows, { input: [1], target: [1] }], {}, 'a list of 2 as the "input" of row 1'],
  [[...rows, { input: [1, 2] }], {}, 'as the "target" of row 1, but got undefined'],
  [[...rows, [1, 2]], {}, 'an object with "input" as row 1'],
  [[{ input: [1, 2], target: 1 }], {}, "[1, 1] and [1]"],
  [[0, 0, 1].map((target) => ({ input: [1, 2], target })), { loss: "crossEntropy" }, "from 0 to 0 as label 2"],
])("train/loop refuses %j with %j, before its first step", (data, config, message) => {
  const script = [
    "let",
    { net: ["nn/clone", line()] },
    ["try", ["train/loop", "@net", "@payload.data", "@payload.config"], "@net"],
  ];
  const context = { entity: { net: line() }, payload: { data, config } };
  expect(loaded(script)(context)).toEqual(line());
  expect(() => loaded(["train/loop", "@entity.net", "@payload.data", "@payload.config"])(context)).toThrow(message);
  expect(context.entity.net).toEqual(line());
});

test("a row's class index may be a list of one", () => {
  const train = loaded(["train/loop", ["nn/linear", 1, 3], "@payload", { loss: "crossEntropy", epochs: 2 }]);
  expect(train({ payload: [{ input: [1], target: [2] }] })).toEqual(train({ payload: [{ input: [1], target: 2 }] }));
});

test("an output that is NaN does not pass for a safe one", () => {
  const checked = loaded(["train/checkForbiddenOutputs", line(), "@payload", [{ dim: 0, min: 100 }]]);
  expect(checked({ payload: [[NaN, 0]] })).toEqual({
    satisfied: false,
    violations: [{ index: 0, dim: 0, value: NaN }],
  });
});

test("a last batch of one row is refused for batchnorm", () => {
  const data = [1, 2, 3].map((x) => ({ input: [x], target: [x] }));
  expect(() => loaded(["train/loop", ["nn/batchnorm", 1], "@payload", { batchSize: 2 }])({ payload: data })).toThrow(
    "2 rows or more",
  );
});

test("a network learns exclusive or, from shuffled batches", () => {
  const inputs = [
    [0, 0],
    [0, 1],
    [1, 0],
    [1, 1],
  ];
  const data = inputs.map(([a, b]) => ({ input: [a, b], target: a ^ b }));
  const net = ["nn/sequential", ["nn/linear", 2, 8], ["nn/tanh"], ["nn/linear", 8, 2]];
  const config = { loss: "crossEntropy", lr: 0.05, batchSize: 3, shuffle: true, epochs: 150 };
  const script = [
    "let",
    { net },
    ["do", ["train/loop", "@net", data, config], ["tensor/argmax", ["nn/forward", "@net", inputs], 1]],
  ];
  expect(loaded(script)()).toEqual([0, 1, 1, 0]);
});

test("train/sampleBatch gives each item an equal chance", () => {
  const batches = loaded(["array/map", ["array/range", 1, 3000], ["train/sampleBatch", [0, 1, 2, 3, 4], 3]])();
  expect(batches.every((batch) => new Set(batch).size === 3)).toBe(true);
  for (const item of [0, 1, 2, 3, 4])
    expect(batches.filter((batch) => batch[2] === item).length / 3000).toBeCloseTo(0.2, 1);
});

test("an explanation and the declared types show JSON", () => {
  const guard = [
    "and",
    ["tensor/allInRange", ["nn/forward", "@entity.net", "@payload"], [0, 1]],
    ["=", ["nn/clone", "@entity.net"], 1],
  ];
  const explanation = loaded(guard, { explain: true }).explain({ entity: { net: line() }, payload: [1, 0] });
  expect(JSON.stringify(explanation)).toContain("[2.5]");
  const { dts } = compile(JSON.stringify({ y: ["nn/forward", "@entity.net", [1, 2]] }), almadar);
  expect(dts).toContain("y: Array<number | Array<Json>>");
});
