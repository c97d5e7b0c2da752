// How distributions pass through the language. Their numbers are tested in distribution-numbers.test.js.
import { check, compile } from "sexpc";
import { describe, expect, test } from "vitest";
import { ALMADAR, BACK_ENDS } from "./support/back-ends.js";
import { recorder } from "./support/host.js";

const x = ["dist/normal", 10, 2];
const withX = (body, more) => ["let*", { x, ...more }, body];
const seed = 5;
const codeOf = (script, options) => compile(JSON.stringify(script), { dialect: "almadar", ...options }).code;

describe.each(ALMADAR)("%s", (_, { run, create }) => {
  const result = (script, context, options) => run(script, context, { seed, ...options });
  const failure = (script, context) => result(script, context).then(JSON.stringify, (error) => error);

  const double = ["fn", "v", ["*", "@v", 2]];
  const count = [
    "fn",
    ["n", "v"],
    ["if", ["=", "@n", 0], "@v", ["invoke", "@count", ["-", "@n", 1], ["+", "@v", "@x"]]],
  ];
  const deep = ["fn", "n", ["if", ["=", "@n", 0], 0, ["+", "@x", ["invoke", "@deep", ["-", "@n", 1]]]]];
  test.each([
    ["a sum", ["+", "@x", "@x"]],
    ["a named function", ["let", { double }, ["invoke", "@double", "@x"]]],
    ["a function in a list", ["invoke", ["first", ["list", double]], "@x"]],
    ["a closure", ["invoke", ["invoke", ["fn", "a", ["fn", "b", ["+", "@a", "@b"]]], "@x"], "@x"]],
    ["tail calls", ["letrec", { count }, ["invoke", "@count", 2, 0]]],
    ["recursion", ["letrec", { deep }, ["invoke", "@deep", 2]]],
    ["array/sum", ["array/sum", ["list", "@x", 0, "@x"]]],
    ["a sum by key", ["array/sum", [{ v: "@x" }, { v: "@x" }], "v"]],
    ["array/avg", ["array/avg", ["list", ["*", "@x", 4], 0]]],
    ["array/max", ["array/max", ["list", ["*", "@x", 2], -1e9]]],
    ["array/product", ["array/product", ["list", 2, "@x"]]],
    ["array/cumsum", ["array/last", ["array/cumsum", ["list", "@x", "@x"]]]],
    ["array/diff", ["array/first", ["array/diff", ["list", "@x", ["*", 3, "@x"]]]]],
    ["array/reduce", ["array/reduce", [1], ["+", "@acc", "@x"], "@x"]],
    ["an object's field", ["let", { o: { inner: { v: "@x" } } }, ["*", 2, "@o.inner.v"]]],
    ["object/get", ["*", 2, ["object/get", ["object/merge", { v: "@x" }, {}], "v"]]],
    ["a branch", ["*", 2, ["if", "@payload.on", "@x", "text"]]],
    ["a bare expression", ["+", ["sum", [1], "@x"], "@x"]],
    ["try", ["try", ["*", "@x", "2"], 0]],
    ["dist/map", ["dist/map", "@x", double]],
    ["dist/map to an outer distribution", ["dist/map", "@x", ["fn", "v", ["+", "@v", "@x"]]]],
    ["dist/joint", ["dist/map", ["dist/joint", { a: "@x", b: "@x" }], ["+", "@item.a", "@item.b"]]],
    [
      "a mixture",
      [
        "dist/mixture",
        [
          ["*", 2, "@x"],
          ["+", "@x", "@x"],
        ],
      ],
    ],
    ["an idle truncation", ["*", 2, ["dist/truncate", "@x", -1e9, 1e9]]],
    ["time/span", ["time/span", ["/", "@x", 500], "second"]],
  ])("a quantity stays itself through %s", async (_, twice) => {
    const script = withX([
      ["dist/values", "@x"],
      ["dist/values", twice],
    ]);
    const [once, doubled] = await result(script, { payload: { on: true } }, { samples: 50 });
    expect(new Set(once).size).toBe(50);
    doubled.forEach((sample, i) => expect(sample).toBeCloseTo(2 * once[i], 10));
  });

  test("each evaluation of a constructor is a new quantity, even in a function that is called twice", async () => {
    const script = ["let", { make: ["fn", [], x] }, ["dist/stdev", ["-", ["invoke", "@make"], ["invoke", "@make"]]]];
    expect(await result(script)).toBeCloseTo(Math.sqrt(8), 12);
    expect(await result(["dist/stdev", ["array/sum", ["prob/sample", 9, x]]])).toBeCloseTo(6, 12);
  });

  test("arithmetic that may meet a distribution is plain where it does not", async () => {
    const script = ["/", ["if", "@payload.unsure", x, "@payload.n"], "@payload.by"];
    expect(await result(script, { payload: { n: "12 kg", by: 4 } })).toBe(3);
    expect(await result(script, { payload: { n: 1, by: 0 } })).toBe(Infinity);
    expect(await result(script, { payload: { unsure: true, by: 4 } })).toMatchObject({ mean: 2.5, stdev: 0.5 });
  });

  test("a result prints as its summary, or as its values, and has its samples", async () => {
    const { cost, late, kinds } = await result(
      withX({ cost: "@x", late: [">", "@x", 10], kinds: [["dist/categorical", ["a", { b: 1 }, "a"]]] }),
    );
    expect(Object.keys(cost)).toEqual(["mean", "stdev", "p5", "p50", "p95", "sparkline"]);
    expect(late).toEqual([
      { value: false, probability: 0.5 },
      { value: true, probability: 0.5 },
    ]);
    expect(kinds).toEqual([
      [
        { value: "a", probability: 2 / 3 },
        { value: { b: 1 }, probability: 1 / 3 },
      ],
    ]);
    expect(cost.samples).toHaveLength(10000);
    expect(late.samples).toEqual(cost.samples.map((sample) => +(sample > 10)));
    expect(new Set(kinds[0].samples)).toEqual(new Set([0, 1]));
  });

  test("effects get a distribution printed, and display gives it back", async () => {
    const host = recorder();
    const shown = [];
    const effects = { ...host.effects, display: (value) => shown.push(value) };
    const script = withX(["do", ["emit", "COST", { x: "@x" }], ["dist/stdev", ["-", ["display", "@x"], "@x"]]]);
    expect(await result(script, {}, { effects })).toBe(0);
    expect(host.log).toMatchObject([["emit", "COST", { x: { mean: 10, stdev: 2 } }]]);
    expect(shown).toMatchObject([{ mean: 10, stdev: 2 }]);
  });

  test("type-of knows one", async () => {
    expect(await result(["map", ["list", x, 1], ["type-of", "@item"]])).toEqual(["distribution", "number"]);
  });

  test.each([
    [["if", [">", "@x", 1], 1, 2], "/2/1"],
    [["and", "@x", true], "/2/1"],
    [["not", "@x"], "/2/1"],
    [["filter", [1], [">", "@x", "@item"]], "/2/2"],
    [["cond", ["@x", 1], 2], "/2/1/0"],
  ])("%j is a distribution used as a condition", async (body, pointer) => {
    const error = await failure(withX(body));
    expect(error).toMatchObject({ name: "ScriptError", code: "WRONG_TYPE", pointer });
    expect(error.message).toMatch(/dist\/sample.*dist\/map/);
  });

  test.each([
    ["@x.mean"],
    ["@o.x.length"],
    [["str/concat", "about ", "@x"]],
    [["format/number", "@x"]],
    [["object/keys", "@x"]],
    [["object/get", "@o", "x.mean", 0]],
    [["array/sum", ["list", "@x"], "mean"]],
    [["array/len", "@x"]],
    [["nth", ["dist/dirichlet", [1, 2]], 1]],
    [["array/sort", ["list", "@x", 1]]],
    [["array/take", [1, 2], "@x"]],
    [["prob/flip", "@x"]],
    [["invoke", "@x"]],
    [["set", "@entity.x", "@o"]],
    [["=", "@o", 1]],
    [["dist/quantile", "@x", "@x"]],
    [["dist/mean", ["fn", "v", "@v"]]],
    [["*", 2, ["dist/categorical", ["a", "b"]]]],
  ])("%j is refused, not taken for something else", async (body) => {
    expect(await failure(withX(body, { o: { x: "@x" } }))).toMatchObject({ name: "ScriptError", code: "WRONG_TYPE" });
  });

  test.each([
    [["dist/normal", 0, "@payload.zero"], "INVALID_ARGUMENT", ""],
    [["dist/normal", "@payload.absent", 1], "WRONG_TYPE", ""],
    [["dist/to", 0, 5], "INVALID_ARGUMENT", ""],
    [["dist/to", 5, 5], "INVALID_ARGUMENT", ""],
    [["dist/normal", 0, x.with(1, 0)], "INVALID_ARGUMENT", ""],
    [["dist/mixture", [1, 2], [0, 0]], "INVALID_ARGUMENT", ""],
    [["dist/mixture", [1, 2], [2, -1]], "INVALID_ARGUMENT", ""],
    [["dist/mixture", [1, 2], [1]], "INVALID_ARGUMENT", ""],
    [["dist/mixture", []], "INVALID_ARGUMENT", ""],
    [["dist/categorical", []], "INVALID_ARGUMENT", ""],
    [["dist/samples", []], "INVALID_ARGUMENT", ""],
    [["dist/dirichlet", [1, 0]], "INVALID_ARGUMENT", ""],
    [["dist/fit-normal", { p5: 3, p95: 1 }], "INVALID_ARGUMENT", ""],
    [["dist/fit-normal", { p5: 3, mean: 9 }], "INVALID_ARGUMENT", ""],
    [["dist/fit-lognormal", { p5: -3, p95: 1 }], "INVALID_ARGUMENT", ""],
    [["dist/fit-beta", { mean: 0.5, stdev: 0.6 }], "INVALID_ARGUMENT", ""],
    [
      [
        "dist/coordinates",
        [
          [0, 0],
          [1, 0],
        ],
      ],
      "INVALID_ARGUMENT",
      "",
    ],
    [["dist/pointwise-subtract", x, ["dist/uniform", 0, 1]], "INVALID_ARGUMENT", ""],
    [["dist/pointwise-add", x, ["/", 1, "@payload.zero"]], "INVALID_ARGUMENT", ""],
    [["dist/pointwise-divide", ["/", 1, "@payload.zero"], x], "INVALID_ARGUMENT", ""],
    [["dist/quantile", x, 1.5], "INVALID_ARGUMENT", ""],
    [["dist/draws", x, 1e9], "INVALID_ARGUMENT", ""],
    [["dist/truncate", x, 3, 2], "INVALID_ARGUMENT", ""],
    [["dist/truncate", ["dist/to", 1, 2], null, -1], "EMPTY_TRUNCATION", ""],
    [["dist/truncate", ["dist/poisson", 3], 1.2, 1.8], "EMPTY_TRUNCATION", ""],
    [["dist/truncate", ["*", x, x], 1e6, null], "EMPTY_TRUNCATION", ""],
    [["dist/mean", ["dist/cauchy", 0, 1]], "NOT_FINITE", ""],
    [["dist/expectation", ["dist/cauchy", 0, 1], ["math/abs", "@item"]], "NOT_FINITE", ""],
    [["+", 1, ["math/log", ["-", x, 10]]], "NOT_FINITE", "/2"],
    [["math/min", 5, ["/", 1, ["dist/bernoulli", 0.5]]], "NOT_FINITE", "/2"],
    [["dist/mean", [">", ["math/sqrt", ["-", x, 10]], 1]], "NOT_FINITE", "/1/1"],
    [["meta/domain", 0, 12, x], "OUT_OF_DOMAIN", ""],
    [["meta/domain", 0, 100, ["*", x, x]], "OUT_OF_DOMAIN", ""],
  ])("%j fails with %s", async (script, code, pointer) => {
    expect(await failure(script, { payload: { zero: 0 } })).toMatchObject({ name: "ScriptError", code, pointer });
  });

  test("try catches a sample that is not finite", async () => {
    expect(await result(["try", ["math/log", ["-", x, 10]], "none"])).toBe("none");
    expect(await result(["try", { list: [["math/log", ["-", x, 10]]] }, "none"])).toBe("none");
    expect(await failure(["*", 0, ["math/log", ["-", x, 10]]])).toMatchObject({ code: "NOT_FINITE" });
  });

  test("a branch of dist/map keeps out the samples that it does not choose", async () => {
    const each = ["dist/map", [">", "@n", 0], ["if", "@item", ["/", 10, "@n"], ["dist/uniform", -2, -1]]];
    const [counts, shares] = await result([
      "let",
      { n: ["dist/poisson", 1] },
      [
        ["dist/values", "@n"],
        ["dist/values", each],
      ],
    ]);
    expect(shares.map((share) => (share < 0 ? 0 : Math.round(10 / share)))).toEqual(counts);
    expect(new Set(shares.filter((share) => share < 0)).size).toBeGreaterThan(3000);
  });

  test("a function in a pattern gives the host a distribution printed", async () => {
    let pattern;
    const effects = { "render-ui": (_, given) => void (pattern = given) };
    await result(withX(["render-ui", "main", { scaled: ["fn", "k", { v: ["*", "@x", "@k"] }] }]), {}, { effects });
    expect(pattern.scaled(2)).toMatchObject({ v: { mean: 20, stdev: 4 } });
  });

  test("a seed repeats every call, and another gives other samples", async () => {
    const script = [
      ["dist/draws", ["dist/mixture", [0, ["dist/to", 1, 4]]], 20],
      ["*", x, x],
      ["dist/sample", ["*", x, x]],
    ];
    const seeded = await create(script, { seed });
    expect(seeded()).toEqual(seeded());
    expect(seeded()).not.toEqual(await result(script, {}, { seed: "other" }));
    const unseeded = await create(script, {});
    expect(unseeded()).not.toEqual(unseeded());
    const fromWithin = await create(["do", ["prob/seed", 3], script], {});
    expect(fromWithin()).toEqual(fromWithin());
  });

  test("more samples leave the first ones as they are", async () => {
    const script = ["dist/values", ["*", x, ["dist/beta", 2, 3]]];
    const [few, many] = [await result(script, {}, { samples: 1024 }), await result(script, {}, { samples: 3000 })];
    expect(many.slice(0, 1024)).toEqual(few);
    await expect(result(script, {}, { samples: 0.5 })).rejects.toMatchObject({ code: "INVALID_ARGUMENT" });
  });

  test("a long chain needs no stack", async () => {
    const script = ["dist/mean", ["array/reduce", ["array/range", 1, 20000], ["+", "@acc", ["dist/uniform", 0, 2]], 0]];
    expect((await result(script, {}, { samples: 20 })) / 20000).toBeCloseTo(1, 1);
  });

  test("changing what a run gave does not change the next", async () => {
    const draw = await create(["dist/sample", ["dist/categorical", [{ size: 1 }]]], { seed });
    draw().size = 2;
    expect(draw()).toEqual({ size: 1 });
  });

  test("explain gives what a run does", async () => {
    const script = withX({ sure: [">", "@x", 10], value: ["*", ["if", [">", "@payload.n", 1], "@x", 0], 2] });
    const explained = await create(script, { seed, explain: true });
    const { result: value, clauses } = explained.explain({ payload: { n: 2 } });
    expect(value).toEqual(explained({ payload: { n: 2 } }));
    expect(clauses).toMatchObject([{ passed: true, operands: [2, 1] }]);
  });
});

describe.each(BACK_ENDS)("Computo, %s", (_, build) => {
  const $x = ["$", "/x"];
  const result = async (body) => (await build(["let", [["x", x]], body], { dialect: "computo", seed }))();

  test("its arithmetic, comparisons and loops take distributions", async () => {
    const add = ["lambda", ["a", "b"], ["+", ["$", "/a"], ["$", "/b"]]];
    expect(await result(["-", ["reduce", [$x, $x, 1], add, 0], $x, 1])).toMatchObject({ mean: 10, stdev: 2 });
    expect(await result(["dist/mean", ["<", 8, $x, 12]])).toBeCloseTo(0.6827, 1);
    expect(await result(["dist/mean", ["==", ["dist/categorical", { array: ["a", "b"] }], "a"]])).toBe(0.5);
  });

  test("its own faults hold for each sample, and a test refuses one", async () => {
    await expect(result(["/", 1, ["dist/poisson", $x]])).rejects.toMatchObject({
      code: "DIVISION_BY_ZERO",
      pointer: "/2",
    });
    await expect(result(["filter", [1], ["lambda", ["n"], $x]])).rejects.toMatchObject({ code: "WRONG_TYPE" });
    await expect(result(["$", "/x/name"])).rejects.toMatchObject({ name: "ScriptError" });
  });
});

describe("the compiler", () => {
  test("makes one loop of a chain of arithmetic", () => {
    const code = codeOf(withX(["-", ["/", ["*", "@x", "@y"], 4], ["math/abs", "@x"]], { y: ["dist/to", 1, 2] }));
    expect(code.match(/for \(/g)).toHaveLength(1);
    expect(code.match(/formula\(/g)).toHaveLength(1);
  });

  test("leaves alone the arithmetic that no distribution can reach", () => {
    const total = ["array/reduce", "@payload.rows", ["fn", ["sum", "row"], ["+", "@sum", "@row.n"]], 0];
    const fall = ["fn", "n", ["if", ["<", "@n", 1], 1, ["*", "@n", ["invoke", "@fall", ["-", "@n", 1]]]]];
    const code = codeOf(["letrec", { fall }, ["dist/normal", total, ["invoke", "@fall", "@payload.n"]]]);
    expect(code).not.toMatch(/formula|isDistribution|holdsLambda/);
  });

  test("warns of a constant that will not do, and of a certain condition", () => {
    const found = (script) =>
      check(JSON.stringify(script), { dialect: "almadar" }).map(({ code, pointer }) => [code, pointer]);
    expect(found(["dist/mean", ["dist/to", 9, 1]])).toEqual([["CERTAIN_FAILURE", "/1"]]);
    expect(found(["if", x, 1, 2])).toEqual([["CERTAIN_FAILURE", "/1"]]);
    expect(found(["dist/mixture", [0, x]])).toEqual([]);
  });

  test("follows units through distributions", () => {
    const unit = (name, value) => ["meta/unit", name, value];
    const codes = (body) =>
      check(JSON.stringify(["let*", { d: unit("m", x), t: unit("s", x) }, body])).map(({ code }) => code);
    expect(codes(unit("m/s", ["dist/mean", ["/", "@d", ["dist/truncate", "@t", 1, null]]]))).toEqual([]);
    expect(codes(unit("m^2", ["dist/map", "@d", ["*", "@item", "@item"]]))).toEqual([]);
    expect(codes(["dist/mixture", ["@d", "@t"]])).toEqual(["UNIT_MISMATCH"]);
    expect(codes(["+", ["dist/variance", "@d"], "@d"])).toEqual(["UNIT_MISMATCH"]);
    expect(codes(["+", ["dist/fit-normal", { mean: ["dist/mean", "@d"], stdev: 1 }], "@t"])).toEqual(["UNIT_MISMATCH"]);
  });

  test("types a result as it prints", () => {
    const { dts } = compile(JSON.stringify({ cost: x }), { dialect: "almadar" });
    expect(dts).toMatch(/cost: \{[^}]*p95: [^}]*readonly samples: Float64Array/);
  });
});
