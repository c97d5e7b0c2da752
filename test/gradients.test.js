import { compile, interpret, load } from "sexpc";
import { describe, expect, test } from "vitest";
import { probeNuts } from "../dist/runtime/inference/nuts.js";
import { almadarNames } from "../dist/src/parse/almadar/names.js";
import { computoNames } from "../dist/src/parse/computo/names.js";
import { planOf } from "./support/plans.js";

/** Compares the compiler's gradient with central differences of the model's own log density, at a few positions. */
async function expectGradient(model, input, options) {
  const { world, model: run, plan } = await planOf(["infer/nuts", model], input, options);
  expect(plan, "a derived gradient").toBeTypeOf("function");
  const probe = probeNuts(world, run, plan);
  const { dimension } = probe;
  for (const turn of [1, 2, 3]) {
    const position = Float64Array.from({ length: dimension }, (_, i) => Math.sin(turn * 2.3 + i * i * 1.7 + i));
    const gradient = new Float64Array(dimension);
    expect(probe.derived(position, gradient)).toBeCloseTo(probe.logDensity(position), 9);
    for (let i = 0; i < dimension; i++) {
      const at = (step) => probe.logDensity(position.map((q, k) => (k === i ? q + step : q)));
      const difference = (at(1e-6) - at(-1e-6)) / 2e-6;
      expect(Math.abs(gradient[i] - difference), `choice ${i}`).toBeLessThan(1e-5 * (1 + Math.abs(difference)));
    }
  }
}

const normal = (mean = 0, deviation = 1) => ["prob/gaussian", mean, deviation];
const observe = (mean, value, deviation = 1) => ["prob/observe", ["dist/normal", mean, deviation], value];
const fn = (params, body) => ["fn", params, body];

describe.each([
  ["almadar", almadarNames],
  ["computo", computoNames],
])("the arithmetic of %s", (dialect, names) => {
  const entries = [...new Set(names.values())];
  const smooth = entries.filter(({ slopes }) => slopes);

  test("has slopes wherever it takes distributions, dates aside", () => {
    const numeric = entries.filter(({ lifts, returns }) => lifts && !(returns.kinds & 2));
    expect(numeric.filter(({ slopes }) => !slopes).map(({ name }) => name)).toEqual(["time/make"]);
  });

  // Each argument is a choice, within a range where the operator has a value.
  const whole = (choice) => ["math/ceil", ["*", 5, choice]];
  const SHAPES = {
    "math/factorial": (choices) => choices.map(whole),
    "math/choose": (choices) => choices.map(whole),
    "math/round": ([x]) => [x, 1],
    "math/roundDecimal": ([x]) => [x, 1],
    "math/laplace": ([x, y]) => [x, ["+", 1, y]],
    "meta/domain": ([low, high, x]) => [["-", low], ["+", 1, high], x],
    ...(dialect === "computo" && { "%": (choices) => choices.map(whole) }),
  };
  const arities = ({ params }) => {
    const { min = 1, max = 1 } = params.at(-1).repeats ?? {};
    return [1, 2, 3].filter((count) => count >= min && count <= max).map((count) => params.length - 1 + count);
  };

  test.each(smooth.flatMap((entry) => arities(entry).map((count) => [entry.name, count])))(
    "%s of %i",
    async (name, count) => {
      const choices = Array.from({ length: count }, () => ["prob/uniform", 0.1, 0.9]);
      await expectGradient(["prob/factor", ["*", 3, [name, ...(SHAPES[name]?.(choices) ?? choices)]]], null, {
        dialect,
      });
    },
  );
});

describe("each family", () => {
  const families = [...almadarNames.values()].filter(({ kernel }) => kernel);
  const within = (low, high) => ["prob/uniform", low, high];
  const PARAMETERS = { "dist/bernoulli": [within(0, 1)], "dist/binomial": [6, within(0, 1)] };
  const parametersOf = ({ name, kernel }) =>
    PARAMETERS[name] ?? [within(0.5, 0.9), within(2, 3), within(4, 5)].slice(0, kernel.parameters);

  test.each(families.map((entry) => [entry.name, entry]))("%s, observed and chosen", async (name, entry) => {
    const distribution = [name, ...parametersOf(entry)];
    const isReal = entry.kernel.of().kind === "real";
    const value = !isReal ? 1 : name === "dist/beta" ? within(0, 1) : within(1, 1.9);
    await expectGradient(["prob/observe", distribution, value]);
    if (isReal) await expectGradient(observe(["dist/sample", distribution], 1));
  });
});

const rows = [
  { x: [0.5, -1, 2], y: 1.5, group: 0 },
  { x: [1.5, 0.25, -1], y: -0.5, group: 2 },
  { x: [-2, 1, 0.5], y: 0.75, group: 1 },
];
const three = ["prob/sample", 3, normal()];
const dot = (a, b) => ["array/sum", ["array/map", a, fn(["x", "j"], ["*", "@x", ["array/nth", b, "@j"]])]];
const eachRow = (body) => ["array/map", "@payload.rows", fn("row", body)];

test.each([
  [
    "a regression",
    [
      "let*",
      { w: three, s: ["dist/sample", ["dist/gamma", 2, 1]] },
      eachRow(observe(dot("@row.x", "@w"), "@row.y", "@s")),
    ],
  ],
  ["a loop over the weights", ["let", { w: three }, eachRow(observe(dot("@w", "@row.x"), "@row.y"))]],
  [
    "a hierarchy",
    [
      "let*",
      { mu: normal(), tau: ["prob/beta", 2, 2], means: ["prob/sample", 3, normal("@mu", "@tau")] },
      eachRow(observe(["array/nth", "@means", "@row.group"], "@row.y")),
    ],
  ],
  ["choices in the loop over the data", ["let", { mu: normal() }, eachRow(observe(normal("@mu"), "@row.y"))]],
  [
    "a chain of states",
    [
      "let",
      { rate: normal() },
      observe(
        [
          "array/reduce",
          "@payload.rows",
          fn(
            ["x", "row"],
            ["let", { next: normal(["*", "@rate", "@x"]) }, ["do", observe("@next", "@row.y"), "@next"]],
          ),
          normal(),
        ],
        1,
      ),
    ],
  ],
  [
    "a state that is a record",
    [
      "array/reduce",
      three,
      fn(
        ["s", "push"],
        ["do", observe("@s.at", 1), { at: ["+", "@s.at", "@s.speed"], speed: ["*", "@s.speed", "@push"] }],
      ),
      { at: normal(), speed: normal() },
    ],
  ],
  [
    "a list that grows",
    [
      "let",
      {
        path: [
          "array/reduce",
          [1, 2, 3],
          fn(["all", "k"], ["array/append", "@all", normal(["array/last", "@all"], "@k")]),
          [normal()],
        ],
      },
      ["array/map", "@path", fn("x", observe("@x", 2))],
    ],
  ],
  ["a product", observe(["array/reduce", three, fn(["p", "x"], ["*", "@p", "@x"]), 1], 0.3)],
  ["the greatest and the mean", ["let", { xs: three }, observe(["array/max", "@xs"], ["array/avg", "@xs"])]],
  [
    "branches",
    [
      "let*",
      { a: normal(), b: ["if", [">", "@a", 0], normal("@a"), ["*", 2, normal(["-", "@a"])]], c: normal("@b") },
      observe("@c", 1),
    ],
  ],
  [
    "cond with weights",
    [
      "let",
      { a: normal() },
      [
        "cond",
        [[">", "@a", 0.5], observe("@a", 1)],
        [[">", "@a", 0], observe(["*", "@a", "@a"], 2)],
        ["prob/factor", "@a"],
      ],
    ],
  ],
  [
    "records",
    [
      "let",
      { p: { a: normal(), deep: { b: [normal(), normal()] } } },
      observe("@p.a", ["*", "@p.deep.b.1", "@p.deep.b.0"]),
    ],
  ],
  [
    "a matrix",
    [
      "let",
      { m: ["prob/sample", 3, three] },
      eachRow(observe(dot("@row.x", ["array/nth", "@m", "@row.group"]), "@row.y")),
    ],
  ],
  [
    "zip, reverse and slice",
    [
      "let",
      { w: three },
      [
        "array/map",
        ["array/zip", ["array/reverse", "@w"], ["array/drop", "@w", 1]],
        fn("pair", observe("@pair.0", ["*", 2, "@pair.1"])),
      ],
    ],
  ],
  [
    "concat and merge",
    [
      "let",
      { p: ["object/merge", { a: normal(), b: normal() }, { b: normal() }] },
      observe(dot(["array/concat", ["object/values", "@p"], [normal()]], [1, 2, 3]), 1),
    ],
  ],
  [
    "functions",
    [
      "let*",
      { square: fn("x", ["*", "@x", "@x"]), see: fn(["f", "y"], observe(["invoke", "@f", normal()], "@y")) },
      ["do", ["invoke", "@see", "@square", 1], ["invoke", "@see", fn("x", ["math/exp", "@x"]), 2]],
    ],
  ],
  [
    "a distribution with a name",
    [
      "let*",
      { mu: normal(), noise: ["dist/normal", ["*", 2, "@mu"], ["math/exp", normal()]] },
      eachRow(["prob/observe", "@noise", "@row.y"]),
    ],
  ],
  [
    "a robust regression",
    [
      "let",
      { a: normal(), s: normal() },
      eachRow(["prob/observe", ["+", ["*", "@a", "@row.x.0"], ["*", "@s", ["dist/student-t", 4]]], "@row.y"]),
    ],
  ],
  [
    "a scale around a shift, which is 0 for one row",
    [
      "let",
      { a: normal(), s: normal() },
      [
        "array/map",
        [0, 1, 2],
        fn("k", ["prob/observe", ["*", "@k", "@s", ["+", "@a", ["dist/normal", normal(), 1]]], "@k"]),
      ],
    ],
  ],
  ["a truncated prior", observe(0, 1, ["dist/sample", ["dist/truncate", ["dist/cauchy", 0, 2], 0, null]])],
  [
    "a bound that is a choice",
    [
      "let*",
      { top: ["dist/sample", ["dist/exponential", 1]], x: ["prob/uniform", ["-", "@top"], "@top"] },
      observe("@x", 1),
    ],
  ],
  [
    "a condition",
    ["let", { x: normal() }, ["do", ["prob/condition", [">", "@x", -5]], observe(["math/log", ["+", "@x", 5]], 1)]],
  ],
  [
    "a range as long as the choices",
    [
      "let",
      { w: three },
      [
        "array/map",
        ["array/range", 0, ["array/len", "@w"]],
        fn("i", observe(["*", "@i", ["array/nth", "@w", "@i"]], 1)),
      ],
    ],
  ],
  [
    "a key that is no path to a prototype",
    ["let", { p: JSON.parse('{"__proto__": ["prob/gaussian", 0, 1]}') }, observe("@p.__proto__", 1)],
  ],
])("the gradient of %s", (_, model) => expectGradient(model, { payload: { rows } }));

test("the gradient of a model in Computo", () => {
  const $ = (path) => ["$", path];
  const mean = [
    "reduce",
    ["map", $("/w"), ["lambda", ["x"], ["*", $("/x"), $("/row/y")]]],
    ["lambda", ["sum", "x"], ["+", $("/sum"), $("/x")]],
    ["car", $("/w")],
  ];
  const model = ["let", [["w", three]], ["map", ["$input"], ["lambda", ["row"], observe(mean, $("/row/y"))]]];
  return expectGradient(model, rows, { dialect: "computo" });
});

test.each([
  [
    "recursion",
    [
      "letrec",
      { f: fn("n", ["if", ["<", "@n", 1], 0, ["+", normal(), ["invoke", "@f", ["-", "@n", 1]]]]) },
      observe(["invoke", "@f", 2], 1),
    ],
  ],
  ["an operator with no slope", observe(["array/median", three], 1)],
  [
    "a distribution of no family that depends on a choice",
    ["prob/observe", ["dist/truncate", ["dist/normal", normal(), 1], 0, null], 1],
  ],
])("a model with %s is left to differences", async (_, model) => {
  expect((await planOf(["infer/nuts", model])).plan).toBe(null);
});

describe("a loop that is linear in its data", () => {
  // Rows of several lengths, far from 0, of which one has a number as text.
  const many = Array.from({ length: 40 }, (_, i) => ({
    x: [Math.sin(i), 1e3 + Math.cos(3 * i), i % 3].slice(0, i % 7 === 0 ? 2 : 3),
    full: [Math.sin(i), Math.cos(3 * i), i % 3],
    t: i === 5 ? "5" : i,
    y: i / 4 + Math.sin(7 * i),
  }));
  const input = { payload: { rows: many } };
  const around = (body) => [
    "let*",
    { rows: "@payload.rows", a: normal(), w: ["prob/sample", 3, normal()], s: ["prob/uniform", 500, 900] },
    ["do", ["array/map", "@rows", fn(["row", "i"], body)], "@a"],
  ];
  const scaled = (j) => ["*", ["array/nth", "@w", j], ["array/nth", "@row.full", j]];

  test.each([
    [true, observe("@a", "@row.y", "@s")],
    [true, ["prob/observe", ["+", ["*", "@a", "@row.t"], ["dist/normal", 0, "@s"]], "@row.y"]],
    [
      true,
      observe(
        ["-", ["*", "@a", "@a", "@row.t", "@i"], ["*", 2, ["+", "@w.0", ["math/sqrt", "@row.t"]]]],
        ["+", "@row.y", "@w.1"],
        ["*", 2, "@s"],
      ),
    ],
    [true, ["let*", { t: "@row.t", trend: ["*", "@a", "@t"] }, observe(["+", "@trend", "@trend", 3], "@row.y", 100)]],
    [true, observe(["+", "@a", dot("@row.x", "@w")], "@row.y", "@s")],
    [true, observe(dot("@w", "@row.full"), "@row.y", "@s")],
    [true, observe(["array/sum", ["array/map", [2, 0], fn("j", ["+", "@a", scaled("@j")])]], "@row.y", "@s")],
    [
      true,
      observe(
        ["array/reduce", "@row.x", fn(["sum", "x"], ["+", "@sum", "@a", ["*", "@a", "@x"]]), "@w.0"],
        "@row.y",
        "@s",
      ),
    ],
    [false, observe(["array/reduce", "@row.x", fn(["sum", "x"], ["+", ["*", "@a", "@sum"], "@x"]), 0], "@row.y", "@s")],
    [false, observe(["math/sin", ["*", "@a", "@row.t"]], "@row.y", "@s")],
    [false, observe(["*", "@row.t", ["+", "@a", "@row.y"]], "@row.y", "@s")],
    [false, observe(["array/nth", "@w", "@row.full.2"], "@row.y", "@s")],
    [false, observe("@a", "@row.y", ["+", "@s", "@row.t"])],
    [false, ["when", [">", "@row.t", 3], observe("@a", "@row.y", "@s")]],
  ])("is condensed (%s), and keeps its weight: %j", async (isCondensed, body) => {
    const script = JSON.stringify(["infer/diagnostics", ["infer/importance", around(body), { samples: 20 }]]);
    const options = { dialect: "almadar", seed: 2 };
    expect(compile(script, options).code.includes("condensed(")).toBe(isCondensed);
    const [wanted, found] = [interpret, load].map((backEnd) => backEnd(script, options)(input).logEvidence);
    expect(found).toBeCloseTo(wanted, 8);
    await expectGradient(around(body), input);
  });

  test("has the error of a bad row", () => {
    const script = JSON.stringify(["infer/mh", around(observe("@a", "@row.y"))]);
    expect(() => load(script, { dialect: "almadar" })({ payload: { rows: [...many, {}] } })).toThrow(/observed value/);
  });
});
