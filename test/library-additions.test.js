// The operators that the namespaces have beyond Almadar's. test/operators.test.js runs their examples.
import { check, compile } from "sexpc";
import { describe, expect, test } from "vitest";
import { BACK_ENDS, errorOf, raw } from "./support/back-ends.js";

/** How each dialect names its input, a variable and a function. */
const DIALECTS = Object.entries({
  almadar: { input: (i) => `@payload.${i}`, give: (payload) => [{ payload }], v: (name) => `@${name}`, head: "fn" },
  computo: { input: (i) => ["$inputs", `/${i}`], give: (all) => all, v: (name) => ["$", `/${name}`], head: "lambda" },
});

const upTo = (length) => Array.from({ length }, (_, i) => i);
const near = (n, digits = 10) => expect.closeTo(n, digits);
const rows = [
  { k: 2, id: "b" },
  { k: 1, id: "c" },
  { k: 2, id: "a" },
  { k: 1, id: "c" },
];

/** An operator, its arguments and its result. */
const RESULTS = [
  ["array/range", [1, 4], [1, 2, 3, 4]],
  ["array/range", [3, 3], [3]],
  ["array/range", [4, 1], []],
  ["array/range", [1, 0.9], []],
  ["array/range", [1, -1, -1], [1, 0, -1]],
  ["array/range", [0, 10, 4], [0, 4, 8]],
  ["array/range", [0, 1, 0.1], upTo(11).map((i) => i / 10)],
  ["array/range", [1000000.1, 1000000.3, 0.1], [1000000.1, 1000000.2, 1000000.3]],
  ["array/range", [0, 1, 1 / 49], [...upTo(49).map((i) => near(i / 49)), 1]],
  ["array/range", [0, 1, 1e300], [0]],
  ["array/range", [2 ** 53 - 3, 2 ** 53 - 1], [2 ** 53 - 3, 2 ** 53 - 2, 2 ** 53 - 1]],
  ["array/product", [[]], 1],
  ["array/product", [[2, "x", null, 5]], 10],
  ["array/product", [rows, "k"], 4],
  ["array/cumsum", [[]], []],
  ["array/cumsum", [null], []],
  ["array/cumsum", [rows, "k"], [2, 3, 5, 6]],
  ["array/cumprod", [[2, null, 0, 3]], [2, 2, 0, 0]],
  ["array/diff", [[]], []],
  ["array/diff", [[7]], []],
  ["array/diff", [rows, "k"], [-1, 1, -1]],
  ["array/median", [[10, 9, 1]], 9],
  ["array/median", [[-1e308, 1e308]], 0],
  ["array/quantile", [[4, 1, 3, 2], 0.25], 1.75],
  ["array/quantile", [[4, 1], 0], 1],
  ["array/quantile", [[4, 1], 1], 4],
  ["array/variance", [[3, 5, 2, 3, 5]], near(1.44)],
  ["array/variance", [[0.1, 0.1, 0.1]], 0],
  ["array/variance", [[1e15 + 1, 1e15 + 3]], 1],
  ["array/stdev", [[7]], 0],
  ["array/geomean", [[0, 5]], 0],
  ["array/geomean", [[1e200, 1e200, 1e-200, 1e-200]], near(1)],
  ["array/geomean", [Array(5000).fill(3)], near(3)],
  ["array/minBy", [rows, "k"], rows[1]],
  ["array/maxBy", [rows, "k"], rows[0]],
  ["array/minBy", [rows, "id"], rows[2]],
  ["array/maxBy", [[1, 2n ** 64n, 3], null], 2n ** 64n],
  ["array/uniqueBy", [rows, null], rows.slice(0, 3)],
  ["array/uniqueBy", [[1, "1", [1], "[1]", [1], null, "null"], null], [1, "1", [1], "[1]", null, "null"]],
  ["array/uniqueBy", [rows, "constructor"], [rows[0]]],
  ["array/unzip", [[]], [[], []]],
  ["array/sample", [[null]], null],
  ["array/sampleN", [[7], 5], [7]],
  ["array/sampleN", [[7], 0], []],
  ["array/combinations", [[1, 2], 0], [[]]],
  ["array/combinations", [[1, 2], 3], []],
  [
    "array/combinations",
    [[1, 2, 3, 4], 3],
    [
      [1, 2, 3],
      [1, 2, 4],
      [1, 3, 4],
      [2, 3, 4],
    ],
  ],
  ["array/subsets", [[]], [[]]],
  ["math/log2", [0], -Infinity],
  ["math/logBase", [1000, 10], 3],
  ["math/logBase", [243, 3], 5],
  ["math/logBase", [1, 0.5], 0],
  ["math/logBase", [2, 4], 0.5],
  ["math/floorMod", [10, -3], -2],
  ["math/floorMod", [-6, 3], 0],
  ["math/floorMod", [-0.5, 2], 1.5],
  ["math/factorial", [0], 1],
  ["math/factorial", [170], 7.257415615307999e306],
  ["math/choose", [1, 20], 0],
  ["math/choose", [56, 28], 7648690600760440],
  ["math/choose", [1e15, 1e15 - 1], 1e15],
  ["math/laplace", [0, 0], 0.5],
  ["time/make", [2024, 2, 29], Date.UTC(2024, 1, 29)],
  ["time/make", [2024, 3], Date.UTC(2024, 2)],
  ["time/make", [2024.5], Date.UTC(2024, 6, 2)],
  ["time/make", [50], Date.parse("0050-01-01T00:00:00Z")],
  ["time/span", [-2, "year"], -2 * 365.25 * 864e5],
  ["time/inUnits", [432e5, "day"], 0.5],
  ["time/fromUnix", [-1.5], -1500],
  ["time/toUnix", [1500], 1.5],
  ["format/json", ['a"b'], '"a\\"b"'],
  ["format/json", [[2n ** 64n, Infinity, {}]], "[18446744073709551616,null,{}]"],
  ["format/json", [JSON.parse('{"toJSON":1,"__proto__":2}')], '{"toJSON":1,"__proto__":2}'],
  ["str/parseFloat", [" -.5px"], -0.5],
  ["str/parseFloat", [12], 12],
];

/** An operator, its arguments and the code that it fails with. */
const FAILURES = [
  ["array/range", [0, 1, 0], "INVALID_ARGUMENT"],
  ["array/range", [0, "far"], "INVALID_ARGUMENT"],
  ["array/range", [0, 1e7], "INVALID_ARGUMENT"],
  ["array/range", [0, 1, 5e-324], "INVALID_ARGUMENT"],
  ["array/range", [1e17, 1e17 + 64], "INVALID_ARGUMENT"],
  ["array/range", [-1e308, 1e308, 1e308], "NOT_FINITE"],
  ["array/cumsum", [5], "WRONG_TYPE"],
  ["array/median", [[]], "EMPTY_ARRAY"],
  ["array/median", [[1, "2"]], "WRONG_TYPE"],
  ["array/quantile", [[1], 50], "INVALID_ARGUMENT"],
  ["array/stdev", [[1, NaN]], "INVALID_ARGUMENT"],
  ["array/variance", [[-1e308, 1e308]], "NOT_FINITE"],
  ["array/geomean", [[-1, -4]], "INVALID_ARGUMENT"],
  ["array/minBy", [[], "k"], "EMPTY_ARRAY"],
  ["array/minBy", [rows, "toString"], "WRONG_TYPE"],
  ["array/maxBy", [[1, "2"], null], "WRONG_TYPE"],
  ["array/maxBy", [[1, NaN], null], "INVALID_ARGUMENT"],
  ["array/unzip", [["ab"]], "WRONG_TYPE"],
  ["array/unzip", [[[1, 2, 3]]], "INVALID_ARGUMENT"],
  ["array/sample", [[]], "EMPTY_ARRAY"],
  ["array/sampleN", [[1], -1], "INVALID_ARGUMENT"],
  ["array/combinations", [[1], 0.5], "INVALID_ARGUMENT"],
  ["array/combinations", [upTo(5000), 2500], "INVALID_ARGUMENT"],
  ["array/combinations", [upTo(5000), 4999], "INVALID_ARGUMENT"],
  ["array/subsets", [upTo(20)], "INVALID_ARGUMENT"],
  ["math/log2", [-1], "INVALID_ARGUMENT"],
  ["math/logBase", [5, 1], "INVALID_ARGUMENT"],
  ["math/floorMod", [1, 0], "DIVISION_BY_ZERO"],
  ["math/floorMod", ["x", 2], "INVALID_ARGUMENT"],
  ["math/factorial", [171], "INVALID_ARGUMENT"],
  ["math/factorial", [2.5], "INVALID_ARGUMENT"],
  ["math/choose", [1e300, 1e299], "NOT_FINITE"],
  ["math/laplace", [3, 2], "INVALID_ARGUMENT"],
  ["time/make", [2023, 2, 29], "INVALID_ARGUMENT"],
  ["time/make", [2023, 1, 1.5], "INVALID_ARGUMENT"],
  ["time/make", [2023.5, 6], "INVALID_ARGUMENT"],
  ["time/make", [1e9], "INVALID_ARGUMENT"],
  ["time/span", [1, "days"], "INVALID_ARGUMENT"],
  ["time/span", ["soon", "day"], "WRONG_TYPE"],
  ["time/toUnix", ["soon"], "WRONG_TYPE"],
  ["str/parseFloat", ["px"], "INVALID_ARGUMENT"],
  ["str/parseFloat", ["1e999"], "INVALID_ARGUMENT"],
];

describe.each(BACK_ENDS)("%s", (backEnd, build) => {
  describe.each(DIALECTS)("%s", (dialect, { input, give, v, head }) => {
    const fn = (names, body) => [head, names.split(" "), body];
    const prepare = async (script, values = [], options = {}) => {
      const run = await build(script, { dialect, ...options });
      return () => run(...give(values));
    };
    const result = async (...args) => (await prepare(...args))();
    const codeOf = async (...args) => errorOf(await prepare(...args)).code;
    const calling = (name, args) => [name, ...args.map((_, i) => input(i))];
    const [x, acc] = [v("x"), v("acc")];
    const adding = fn("acc x", ["+", acc, x]);
    const under = (limit) => fn("acc", ["<", acc, limit]);

    test.each(RESULTS)("%s, result %#", async (name, args, expected) => {
      const given = structuredClone(args);
      expect(await result(calling(name, args), given)).toEqual(expected);
      expect(given).toEqual(args);
    });

    test.each(FAILURES)("%s, failure %#", async (name, args, code) => {
      const error = errorOf(await prepare(calling(name, args), args));
      expect(error).toMatchObject({ name: "ScriptError", code, pointer: "" });
      const unused = ["try", ["let", { unused: calling(name, args) }, "passed"], "failed"];
      expect(await result(unused, args)).toBe("failed");
    });

    test("array/make gives the index, and checks the count", async () => {
      const script = ["array/make", input(0), fn("x", ["*", x, 2])];
      expect(await result(script, [3])).toEqual([0, 2, 4]);
      expect(await result(script, [0])).toEqual([]);
      for (const count of [-1, 0.5, 1e7 + 1]) expect(await codeOf(script, [count])).toBe("INVALID_ARGUMENT");
    });

    test("a key may be a function", async () => {
      const negated = fn("x", ["-", 0, x]);
      const script = ["array/minBy", "array/cumsum", "array/diff"].map((name) => [name, input(0), negated]);
      expect(await result(script, [[1, 3, 2]])).toEqual([3, [-1, -4, -6], [-2, 1]]);
    });

    test("array/reduceRight gives each item's own index, and takes its function in either place", async () => {
      const pairs = fn("acc x i", ["array/append", acc, [x, v("i")]]);
      const expected = [
        [6, 1],
        [5, 0],
      ];
      expect(await result(["array/reduceRight", input(0), pairs, []], [[5, 6]])).toEqual(expected);
      expect(await result(["array/reduceRight", input(0), [], pairs], [[5, 6]])).toEqual(expected);
    });

    test("array/reduceWhile keeps the last value that passed, and does not test the first", async () => {
      const script = ["array/reduceWhile", input(0), adding, input(1), under(15)];
      expect(await result(script, [[5, 6, 7, -20], 0])).toBe(11);
      expect(await result(script, [[], 100])).toBe(100);
      expect(await result(script, [[-90], 100])).toBe(10);
    });

    test("array/reduceWhile takes no step after it stops", async () => {
      const script = ["array/reduceWhile", input(0), adding, 0, under(15)];
      expect(await result(script, [upTo(100000)], { maxSteps: 50 })).toBe(10);
    });

    test("array/reduceWhile nests, takes named functions, and hides no name", async () => {
      const inner = ["array/reduceWhile", [1, 2, 3], v("add"), acc, under(v("position"))];
      const outer = ["array/reduceWhile", [0, 0, 0], fn("acc", ["+", inner, v("soFar")]), 0, v("small")];
      const names = { add: adding, small: under(500), position: 4, soFar: 200 };
      expect(await result(["let", names, outer])).toBe(403);
    });

    test("long lists take linear time and no stack", async () => {
      // The interpreter is slow, and a call takes only about 125,000 arguments.
      const n = backEnd === "interpreted" ? 150_000 : 500_000;
      const list = input(0);
      const script = [
        ...["array/cumsum", "array/cumprod", "array/diff"].map((name) => ["array/last", [name, list]]),
        ["array/reduceWhile", list, adding, 0, under(1e9)],
        ["array/reduceRight", list, adding, 0],
        ["array/product", list],
        ["array/median", list],
        ["array/maxBy", list, null],
      ];
      expect(await result(script, [Array(n).fill(1)])).toEqual([n, 1, 0, n, n, 1, 1, 1]);
    }, 60000);

    test("samples repeat under a seed, are even, and leave the stream of prob/* alone", async () => {
      const draws = [
        "prob/sample",
        3000,
        [
          ["array/sample", [0, 1, 2]],
          ["array/sampleN", [0, 1, 2], 2],
        ],
      ];
      const [drawn, next] = await result([draws, ["prob/uniform", 0, 1]], [], { seed: 3 });
      expect(next).toBe(await result(["prob/uniform", 0, 1], [], { seed: 3 }));
      expect(await result(draws, [], { seed: 3 })).toEqual(drawn);
      const counts = new Map();
      for (const key of drawn.map(String)) counts.set(key, (counts.get(key) ?? 0) + 1);
      expect(counts.size).toBe(18);
      expect(Math.min(...counts.values())).toBeGreaterThan(120);
    });

    test("math/integrate is accurate, in either direction", async () => {
      const of = (body, ...rest) => result(["math/integrate", fn("x", body), ...rest]);
      expect(await of(["math/pow", x, 9], 0, 2, 1)).toBeCloseTo(102.4, 11);
      expect(await of(["math/sin", x], ["math/pi"], 0)).toBeCloseTo(-2, 14);
      expect(await of(["math/log", x], 0, 1)).toBeCloseTo(-1, 3);
      expect(await of(["error", "Not called"], 2, 2)).toBe(0);
    });

    test("math/integrate refuses what has no integral", async () => {
      const script = ["math/integrate", fn("x", ["math/sqrt", x]), input(0), input(1), input(2)];
      for (const args of [
        [-1, 1, 5],
        [0, Infinity, 5],
        [0, 1, 0],
        [0, 1, 1e9],
      ]) {
        expect(await codeOf(script, args)).toBe("INVALID_ARGUMENT");
      }
      expect(await codeOf(["math/integrate", fn("x", null), 0, 1])).toBe("WRONG_TYPE");
    });

    test("math/allocate evens out the marginal returns", async () => {
      const falling = (weight) => fn("x", ["/", weight, x]);
      const script = ["math/allocate", [falling(1), falling(3), fn("x", 0)], input(0), input(1)];
      expect(await result(script, [100, 0.5])).toEqual([25, 75, 0]);
      expect(await result(script, [10, 99])).toEqual([0, 10, 0]);
      expect(await result(["math/allocate", [fn("x", 1), fn("x", 1)], 0, 1])).toEqual([0, 0]);
      expect(await result(["math/allocate", [fn("x", ["math/sqrt", ["-", 4, x]])], 4, 1])).toEqual([4]);
      for (const args of [
        [-1, 1],
        [1, 0],
        [1, 1e-9],
      ])
        expect(await codeOf(script, args)).toBe("INVALID_ARGUMENT");
      expect(await codeOf(["math/allocate", [], 1, 1])).toBe("EMPTY_ARRAY");
      expect(await codeOf(["math/allocate", input(0), 1, 1], [[5]])).toBe("WRONG_TYPE");
      expect(await codeOf(["math/allocate", [fn("x", ["math/sqrt", -1])], 1, 1])).toBe("INVALID_ARGUMENT");
    });

    test("format/json turns too deep a value into a ScriptError", async () => {
      const deep = upTo(100000).reduce((inner) => [inner], []);
      expect(await codeOf(["format/json", input(0)], [deep])).toBe("STACK_OVERFLOW");
    });

    test("a result can be changed without changing the next", async () => {
      const run = await prepare([
        ["array/range", 1, 2],
        ["array/subsets", [[1]]],
        ["array/unzip", [[[1], 2]]],
      ]);
      const [first, expected] = [run(), structuredClone(run())];
      for (const list of [first[0], first[1][1][0], first[2][0][0]]) list.push(0);
      expect(run()).toEqual(expected);
    });

    test("array/reduceWhile can be explained", async () => {
      const run = await build(["array/reduceWhile", input(0), adding, 0, under(1e9)], { dialect, explain: true });
      expect(run.explain(...give([Array(50000).fill(1)])).result).toBe(50000);
    });
  });

  test("functions may wait", async () => {
    const twice = (value) => ["call", value];
    const script = [
      ["array/make", 2, twice("@index")],
      ["array/reduceWhile", [1, 2, 3], ["+", "@acc", twice("@item")], 0, ["<", twice("@acc"), 20]],
      ["math/integrate", twice("@item"), 0, 1, 5],
      [
        "math/allocate",
        [
          ["fn", "x", 3],
          ["fn", "x", twice(2)],
        ],
        2,
        1,
      ],
    ];
    const run = await build(script, { dialect: "almadar", effects: { call: async (n) => 2 * n } });
    expect(await run({})).toEqual([[0, 2], 6, near(1), [0, 2]]);
  });

  test("array/reduceWhile writes to the entity of its trial", async () => {
    const model = ["array/reduceWhile", [1, 2, 3], ["do", ["increment", "@entity.n"], "@item"], 0, ["<", "@acc", 2]];
    const run = await build(["prob/posterior", model, true, "@entity.n", 2], { dialect: "almadar" });
    expect(run({ entity: { n: 0 } })).toEqual([2, 2]);
  });

  test("strict refuses an item that is no number", async () => {
    for (const name of ["array/product", "array/cumsum", "array/diff"]) {
      const run = await build([name, "@payload"], { dialect: "almadar", strict: true });
      expect(errorOf(() => run({ payload: [1, "2"] })).code).toBe("WRONG_TYPE");
    }
  });

  test("format/json keeps the digits of a long integer in the script", async () => {
    const run = await build(raw('["format/json", {"id": 9007199254740993}]'), { dialect: "almadar" });
    expect(run({})).toBe('{"id":9007199254740993}');
  });
});

test.each([
  [["array/range", 0, 1, 0]],
  [["array/make", 1e9, 0]],
  [["array/quantile", [1], 50]],
  [["math/factorial", -1]],
  [["math/integrate", "@item", 0, 1, 0]],
  [["time/make", 2030, 0]],
  [["time/span", 1, "days"]],
])("a literal that cannot work is a compile error: %j", (script) => {
  expect(check(JSON.stringify(script), { dialect: "almadar" })).toMatchObject([{ severity: "error" }]);
});

test("a long range is not written into the module", () => {
  expect(compile('["array/range", 1, 100000]', { dialect: "almadar" }).code.length).toBeLessThan(1000);
});
