import { check } from "sexpc";
import { describe, expect, test } from "vitest";
import { ALMADAR, BACK_ENDS, errorOf } from "./support/back-ends.js";
import { planOf } from "./support/plans.js";

const fn = (params, body) => ["fn", params, body];
const flip = (p = 0.5) => ["prob/flip", p];
const observe = (mean, value) => ["prob/observe", ["dist/normal", mean, 1], value];
const mean = (method, model, options = null) => ["dist/mean", [`infer/${method}`, model, options]];
const diagnostics = (method, model, options = null) => ["infer/diagnostics", [`infer/${method}`, model, options]];

const SAMPLERS = [
  ["rejection", { samples: 4000 }],
  ["importance", { samples: 8000 }],
  ["mh", { samples: 20000 }],
  ["smc", { particles: 8000 }],
];
const geometric = (p) => [
  "letrec",
  { g: fn("n", ["if", flip(p), "@n", ["invoke", "@g", ["+", "@n", 1]]]) },
  ["invoke", "@g", 0],
];

// A compiled file has the code of a standalone one, and the runtime of a loaded one. Sampling with it would only repeat those.
const WAYS = ALMADAR.filter(([name]) => name !== "compiled");

describe.each(WAYS)("%s", (_, { create, run: runWith }) => {
  const run = (script, context = {}, options = {}) => runWith(script, context, { seed: 3, ...options });
  const failureOf = async (script) => errorOf(await create(script, { seed: 3 }));

  describe.each([
    [
      "uniform-draw",
      ["let", { x: ["prob/uniform-draw", [1, 2, 3, 4]] }, ["do", ["prob/condition", [">", "@x", 1]], ["/", "@x", 4]]],
      0.75,
    ],
    [
      "categorical",
      [
        "let",
        { x: ["prob/categorical", ["a", "b"], [1, 3]] },
        ["do", ["prob/factor", ["if", ["=", "@x", "b"], ["math/log", 1 / 3], 0]], ["=", "@x", "a"]],
      ],
      0.5,
    ],
    [
      "an observed category",
      [
        "let",
        { p: ["prob/uniform-draw", [0.2, 0.8]] },
        ["do", ["prob/observe", ["dist/categorical", ["up", "down"], ["list", "@p", ["-", 1, "@p"]]], "up"], "@p"],
      ],
      0.68,
    ],
    ["a count", ["let", { n: ["prob/poisson", 1] }, ["do", ["prob/condition", ["<", "@n", 2]], "@n"]], 0.5],
    ["a function from outside", null, 2 / 3],
    [
      "a condition in a loop",
      [
        "let",
        { xs: ["prob/sample", 2, flip()] },
        ["do", ["array/map", [0], fn("i", ["prob/condition", ["or", "@xs.0", "@xs.1"]])], "@xs.0"],
      ],
      2 / 3,
    ],
    [
      "a condition that guards what follows",
      [
        "let",
        { s: ["prob/uniform-draw", [-1, 1]] },
        [
          "do",
          ["array/map", [0], fn("i", ["prob/condition", [">", "@s", 0]])],
          ["dist/sample", ["dist/bernoulli", ["/", "@s", 4]]],
        ],
      ],
      0.25,
    ],
    ["a condition under try", ["let", { x: flip() }, ["do", ["try", ["prob/condition", "@x"], null], "@x"]], 1],
    [
      "an entity of its own",
      [
        "do",
        ["when", flip(), ["set", "@entity.n", 1, "increment"]],
        ["prob/factor", 0],
        ["when", flip(), ["set", "@entity.n", 1, "increment"]],
        ["/", "@entity.n", 2],
      ],
      0.5,
    ],
    [
      "mem",
      [
        "let",
        { f: ["prob/mem", fn("k", flip())] },
        [
          "do",
          ["prob/condition", ["or", ["invoke", "@f", "a"], ["invoke", "@f", "b"]]],
          ["prob/factor", 0],
          ["invoke", "@f", "a"],
        ],
      ],
      2 / 3,
    ],
  ])("a model with %s", (_, written, wanted) => {
    const either = fn(["a", "b"], ["prob/condition", ["or", "@a", "@b"]]);
    const model = written ?? [
      "let",
      { a: ["invoke", "@coin"] },
      ["do", ["invoke", "@either", "@a", ["invoke", "@coin"]], "@a"],
    ];
    const around = (inference) => (written ? inference : ["let", { coin: fn([], flip()), either }, inference]);

    test("is enumerated exactly", async () => {
      const context = { entity: { n: 0 } };
      expect(await run(around(mean("enumerate", model)), context)).toBeCloseTo(wanted, 12);
      expect(context).toEqual({ entity: { n: 0 } });
    });

    test.each(SAMPLERS)("is sampled by %s", async (method, options) => {
      expect(Math.abs((await run(around(mean(method, model, options)), { entity: { n: 0 } })) - wanted)).toBeLessThan(
        0.035,
      );
    });
  });

  test.each([
    [
      "a Dirichlet",
      [
        "let",
        { w: ["dist/sample", ["dist/dirichlet", [1, 1, 1]]] },
        ["do", ["prob/observe", ["dist/categorical", [0, 1, 2], "@w"], 0], "@w.0"],
      ],
      0.5,
    ],
    [
      "a truncated prior",
      [
        "let",
        { p: ["dist/sample", ["dist/truncate", ["dist/uniform", -1, 1], 0, null]] },
        ["do", ["prob/observe", ["dist/bernoulli", "@p"], true], "@p"],
      ],
      2 / 3,
    ],
    [
      "math/random",
      ["let", { p: ["math/random"] }, ["do", ["prob/factor", ["math/log", "@p"]], ["prob/factor", 0], "@p"]],
      2 / 3,
    ],
    [
      "recursion",
      [
        "letrec",
        { f: fn("n", ["if", ["<", "@n", 1], 0, ["+", ["prob/gaussian", 0, 0.5], ["invoke", "@f", ["-", "@n", 1]]]]) },
        ["let", { x: ["invoke", "@f", 2] }, ["do", observe("@x", 1.5), "@x"]],
      ],
      0.5,
    ],
  ])("the continuous methods agree on a model with %s", async (_, model, wanted) => {
    for (const [method, options] of [...SAMPLERS.slice(1), ["nuts", { samples: 2000, burn: 300 }]])
      expect(Math.abs((await run(mean(method, model, options))) - wanted), method).toBeLessThan(0.05);
  });

  test("a choice with no exact density is still drawn rightly", async () => {
    const product = ["*", ["dist/uniform", 0, 1], ["dist/uniform", 0, 1]];
    const model = [
      "let",
      { p: ["dist/sample", "@d"] },
      ["do", ["prob/observe", ["dist/bernoulli", "@p"], 1], ["prob/factor", 0], "@p"],
    ];
    for (const [method, options] of SAMPLERS)
      expect(Math.abs((await run(["let", { d: product }, mean(method, model, options)])) - 4 / 9), method).toBeLessThan(
        0.03,
      );
  });

  test.each([
    ["+", 1, ["*", -2, ["dist/student-t", 4]], 0.5],
    ["*", 3, ["+", ["dist/exponential", 2], -1]],
    ["*", 2, ["dist/poisson", 2]],
    ["if", "@payload", ["dist/gamma", 2, 1], ["dist/normal", 0, 1]],
    [
      "dist/mixture",
      [
        ["dist/normal", 0, 1],
        ["dist/cauchy", 1, 2],
      ],
    ],
  ])("an observation of [%s, %j, %j] weighs by its density", async (...distribution) => {
    const found = diagnostics("enumerate", ["prob/observe", distribution, 2]);
    const [{ logEvidence }, wanted] = await run(["list", found, ["dist/logpdf", distribution, 2]], { payload: true });
    expect(logEvidence).toBeCloseTo(wanted, 9);
  });

  test("a guide is a proposal, and finds what is rare", async () => {
    const tail = [">", ["dist/sample", ["dist/normal", 0, 1], ["dist/normal", 5, 1]], 5];
    const { logEvidence } = await run(diagnostics("importance", ["prob/condition", tail]));
    expect(Math.exp(logEvidence) / 2.8665e-7).toBeCloseTo(1, 1);
    expect(await run(mean("forward", tail))).toBe(0);
  });

  test("a seed repeats a run, and two inferences in one run differ", async () => {
    const twice = ["list", ...Array(2).fill(mean("mh", ["prob/gaussian", 0, 1], { samples: 50 }))];
    const [first, second] = await run(twice);
    expect(await run(twice)).toEqual([first, second]);
    expect(first).not.toBe(second);
  });

  test("outside a model, samplers keep their streams and weights do nothing", async () => {
    const drawn = [
      "list",
      ["invoke", "@f"],
      ["prob/beta", 2, 3],
      ["prob/factor", -1],
      observe(0, 1),
      ["prob/condition", false],
    ];
    const f = fn([], ["list", flip(), ["prob/gaussian", 0, 1], ["prob/uniform-draw", [1, 2, 3]]]);
    const withModel = ["letrec", { f }, ["do", ["infer/forward", ["invoke", "@f"], { samples: 3 }], drawn]];
    expect(await run(withModel)).toEqual(await run(["letrec", { f }, drawn]));
  });

  test("a condition speaks to the nearer of a trial and a model", async () => {
    const inTrial = ["array/len", ["prob/posterior", ["prob/condition", false], true, 1, 3]];
    expect(await run(mean("enumerate", inTrial))).toBe(0);
    const model = mean("enumerate", ["let", { x: flip() }, ["do", ["prob/condition", "@x"], "@x"]]);
    expect(await run(["prob/posterior", null, true, model, 2])).toEqual([1, 1]);
  });

  test("an inner model starts with what mem has fixed in the outer one, and fixes nothing there", async () => {
    const inner = mean("enumerate", ["invoke", "@f", 1]);
    const script = (model) => [
      "let",
      { f: ["prob/mem", fn("k", flip(0.25))] },
      ["dist/support", ["infer/enumerate", model]],
    ];
    expect(await run(script(["do", ["invoke", "@f", 1], inner]))).toEqual([0, 1]);
    expect(await run(script(["do", inner, inner]))).toEqual([0.25]);
  });

  test("inference by sampling nests in any method", async () => {
    const inner = ["dist/sample", ["infer/rejection", ["if", flip(["if", "@a", 0.9, 0.1]), 1, 0], { samples: 3 }]];
    const model = ["let", { a: flip() }, ["do", ["prob/condition", ["=", inner, 1]], ["prob/factor", 0], "@a"]];
    for (const [method, options] of SAMPLERS)
      expect(Math.abs((await run(mean(method, model, options))) - 0.9), method).toBeLessThan(0.03);
  });

  test("fn/cache keeps the arguments used last, across executions", async () => {
    const calls = [];
    const host = { effects: { emit: (_, n) => calls.push(n) } };
    const f = ["fn/cache", "@noting", 2];
    const uses = [1, 2, 1, 3, 1, 2].map((n) => ["invoke", "@f", n]);
    const around = (body) => ["let*", { noting: fn("n", ["do", ["emit", "RAN", "@n"], "@n"]), f }, body];
    expect(await run(around(["list", ...uses]), {}, host)).toEqual([1, 2, 1, 3, 1, 2]);
    expect(calls.splice(0)).toEqual([1, 2, 3, 2]);
    await run(around(mean("forward", ["invoke", "@f", ["prob/uniform-draw", [1, 2]]], { samples: 50 })), {}, host);
    expect(calls.sort()).toEqual([1, 2]);
  });

  test("mem takes a function that is only known as the script runs", async () => {
    const functions = ["list", fn([], flip()), fn(["a", "b"], ["prob/uniform", "@a", "@b"])];
    const script = [
      "let",
      { f: ["prob/mem", ["nth", functions, "@payload"]] },
      ["-", ["invoke", "@f", 0, 9], ["invoke", "@f", 0, 9]],
    ];
    expect(await run(script, { payload: 1 })).toBe(0);
    expect(errorOf(await create(["prob/mem", "@payload"])).code).toBe("WRONG_TYPE");
  });

  test("enumeration keeps chances that a double could not hold", async () => {
    const heads = ["array/map", ["array/range", 1, 700], fn("i", ["prob/condition", flip(0.25)])];
    const { logEvidence } = await run(diagnostics("enumerate", heads));
    expect(logEvidence).toBeCloseTo(700 * Math.log(0.25), 6);
  });

  test("capped enumeration takes the likeliest executions", async () => {
    const model = ["list", flip(0.9), ["prob/categorical", ["x", "y", "z"], [2, 7, 1]]];
    const outcomes = await run(["infer/enumerate", model, { maxExecutions: 3 }]);
    expect(outcomes.map(({ value }) => value.join())).toEqual(["true,y", "true,x", "true,z"]);
    expect(await run(mean("enumerate", ["array/len", ["prob/sample", 40, flip()]], { maxExecutions: 5 }))).toBe(40);
  });

  test.each([
    ["enumerate", ["+", 1, ["prob/gaussian", 0, 1]], null, "/1/2", /continuous.*"infer\/mh"/],
    ["enumerate", ["math/randomInt", 1, 6], null, "/1", /continuous/],
    ["enumerate", ["do", 1, ["prob/condition", false]], null, "/1/2", /none of 1 .*"infer\/forward"/],
    ["nuts", ["+", 1, ["prob/poisson", 2]], null, "/1/2", /"infer\/nuts".*"infer\/mh"/],
    ["nuts", ["prob/factor", ["math/sqrt", ["prob/gaussian", 0, 1]]], null, "/1", /NaN.*"infer\/forward"/],
    ...["enumerate", "rejection", "importance", "mh", "smc", "ais"].flatMap((method) => [
      [method, ["do", flip(), ["prob/factor", ["math/sqrt", -1]]], null, "/1/2", /NaN.*"infer\/forward"/],
      [
        method,
        ["do", flip(), ["prob/observe", ["dist/bernoulli", 0], 1]],
        method === "rejection" ? { maxAttempts: 500 } : null,
        "/1/2",
        /"infer\/\w+".*"infer\/\w+"/,
      ],
    ]),
    ["rejection", ["prob/factor", -99], { maxAttempts: 9 }, "", /none of 9 executions of its model\. .*"maxScore"/],
    ["rejection", ["prob/factor", 1], null, "", /"maxScore".*"infer\/importance"/],
    ["rejection", ["prob/condition", flip(0.1)], { samples: 100, maxAttempts: 200 }, "", /only \d+ of 200/],
  ])("infer/%s of %j says what is wrong, and where", async (method, model, options, pointer, message) => {
    const error = await failureOf([`infer/${method}`, model, options]);
    expect(error).toMatchObject({ code: "INFERENCE_FAILED", pointer, message: expect.stringMatching(message) });
  });

  test.each([
    [["infer/mh", ["prob/gaussian", 0, ["-", 1]]], "INVALID_ARGUMENT"],
    [["infer/enumerate", flip(["/", 3, 2])], "INVALID_ARGUMENT"],
    [["infer/forward", ["prob/uniform-draw", ["list"]]], "INVALID_ARGUMENT"],
    [["infer/smc", observe(0, ["str/trim", "1"])], "WRONG_TYPE"],
    [["infer/forward", fn("x", "@x")], "WRONG_TYPE"],
    [["infer/forward", 1, { samples: ["-", 1] }], "INVALID_ARGUMENT"],
  ])("%j fails with %s", async (script, code) => {
    expect((await failureOf(script)).code).toBe(code);
  });

  test("maxSteps counts the executions of a model", async () => {
    for (const method of ["forward", "mh", "smc", "nuts"]) {
      const limited = await create([`infer/${method}`, ["prob/gaussian", 0, 1]], { maxSteps: 100 });
      expect(errorOf(limited).code, method).toBe("STEP_LIMIT");
    }
  });
});

test.each(BACK_ENDS)("%s: Computo has models too", async (_, build) => {
  const coin = ["prob/mem", ["lambda", ["k"], flip()]];
  const [a, b] = [1, 2].map((k) => ["invoke", ["$", "/coin"], k]);
  const model = ["letrec", [["coin", coin]], ["let", [["_", ["prob/condition", ["||", a, b]]]], a]];
  expect((await build(mean("enumerate", model), { dialect: "computo" }))()).toBeCloseTo(2 / 3, 12);
});

test("a model without end meets a stated limit", async () => {
  const [, { create }] = ALMADAR[1];
  expect(errorOf(await create(["infer/enumerate", geometric(0.5)])).message).toMatch(/10,000 choices.*"maxExecutions"/);
  const nested = ["letrec", { g: fn([], ["if", flip(), 0, ["+", 1, ["invoke", "@g"]]]) }, ["invoke", "@g"]];
  for (const [, backEnd] of ALMADAR)
    expect(errorOf(await backEnd.create(["infer/enumerate", nested])).message).toMatch(/"maxExecutions"/);
});

test.each([
  [["infer/mh", ["async/delay", 1]], "CANNOT_WAIT"],
  [["let", { f: fn([], ["async/delay", 1]) }, ["infer/forward", ["invoke", "@f"]]], "CANNOT_WAIT"],
  [["infer/mh", ["dist/normal", 0, 1]], "SUSPECT_VALUE"],
  [["infer/mh", fn([], flip())], "SUSPECT_VALUE"],
  [["infer/mh", ["prob/observe", ["prob/gaussian", 0, 1], 2]], "SUSPECT_VALUE"],
  [["infer/mh", 1, { sample: 5 }], "INVALID_LITERAL"],
  [["infer/smc", 1, { particles: 0 }], "INVALID_LITERAL"],
  [["infer/smc", 1, 100], "INVALID_LITERAL"],
  [["invoke", ["fn/cache", fn("x", ["prob/factor", "@x"])], 1], "SUSPECT_VALUE"],
  [["+", ["meta/unit", "s", 1], mean("mh", ["prob/gaussian", ["meta/unit", "m", 0], 1])], "UNIT_MISMATCH"],
])("%j is found at compile time", (script, code) => {
  expect(check(JSON.stringify(script), { dialect: "almadar" }).map((fault) => fault.code)).toEqual([code]);
});

describe("the state machine of infer/smc", () => {
  const step = ["let", { next: ["prob/gaussian", "@x", 1] }, ["do", ["emit", "STEP"], observe("@next", 0), "@next"]];
  const again = (more) => [
    "letrec",
    { go: fn(["n", "x"], ["if", ["<", "@n", 1], "@x", more]) },
    ["invoke", "@go", 30, 0],
  ];

  test.each([
    ["a fold", ["array/reduce", ["array/range", 1, 30], fn(["x", "i"], step), 0]],
    ["a map", ["let", { x: 0 }, ["array/sum", ["prob/sample", 30, step]]]],
    ["tail calls", again(["invoke", "@go", ["-", "@n", 1], step])],
    ["other calls", again(["let", { x: ["invoke", "@go", ["-", "@n", 1], "@x"] }, step])],
    [
      "a function that is passed to a recursive one",
      [
        "letrec",
        {
          times: fn(
            ["n", "f", "x"],
            ["if", ["<", "@n", 1], "@x", ["invoke", "@f", ["invoke", "@times", ["-", "@n", 1], "@f", "@x"]]],
          ),
        },
        ["invoke", "@times", 30, fn("x", step), 0],
      ],
    ],
    [
      "mem",
      [
        "letrec",
        {
          at: ["prob/mem", fn("t", ["if", ["<", "@t", 1], 0, ["let", { x: ["invoke", "@at", ["-", "@t", 1]] }, step]])],
        },
        ["invoke", "@at", 30],
      ],
    ],
  ])("runs each step of %s once for each particle, and resamples there", async (_, model) => {
    let steps = 0;
    const [, { run }] = ALMADAR[1];
    const { ess } = await run(
      diagnostics("smc", model, { particles: 200 }),
      {},
      { seed: 1, effects: { emit: () => steps++ } },
    );
    expect(steps).toBe(30 * 200);
    expect(ess).toBeGreaterThan(100);
  });
});

test.each([
  [
    true,
    [
      "let",
      { xs: ["array/map", "@payload", fn("y", ["prob/gaussian", 0, 1])] },
      ["array/map", "@xs", fn("x", ["prob/gaussian", "@x", 1])],
    ],
  ],
  [true, ["if", "@payload.0", flip(), ["prob/beta", 1, 1]]],
  [true, ["if", flip(), observe(0, 1), 2]],
  [false, ["if", flip(), flip(), false]],
  [false, ["prob/sample", ["prob/poisson", 2], flip()]],
  [false, geometric(0.5)],
])("a fixed structure is %s of %j", async (isFixed, model) => {
  expect((await planOf(["infer/mh", model], { payload: [1] })).plan).toBe(isFixed);
});
