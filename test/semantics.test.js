import { describe, expect, test } from "vitest";
import { BACK_ENDS, errorOf, raw } from "./support/back-ends.js";
import { $, input, lambda, list, reduce, times } from "./support/forms.js";
import { canonical, freeze, scribble } from "./support/values.js";

const LONG = 2n ** 63n + 1n;
const heavier = ["filter", input("kgs"), lambda("kg", [">", $("kg"), input("limit")])];
const byKey = ["try", ["get", input("table"), ["str_concat", "/", input("key")]], "none"];
const callIt = lambda("f", ["invoke", $("f")]);
const own = (key, value) => Object.defineProperty({}, key, { value, enumerable: true });

/** Rows of name, script, input and result. */
const RESULTS = [
  ...[0, false, ""].map((value) => [
    `the input ${JSON.stringify(value)} is not taken for a missing one`,
    input(),
    value,
    value,
  ]),
  ...[0, false, "", null].map((v) => [
    `the field ${JSON.stringify(v)} needs no fallback`,
    ["try", input("v"), 1],
    { v },
    v,
  ]),
  ["a lambda sees the input", heavier, { kgs: [4, 30, 12], limit: 10 }, [30, 12]],
  ["one match is still an array", heavier, { kgs: [4, 30, 12], limit: 20 }, [30]],
  ["no match is still an array", heavier, { kgs: [4, 30, 12], limit: 40 }, []],

  ["a long integer passes through", list(input()), LONG, [LONG]],
  [
    "a long literal keeps its digits",
    raw('["str_concat", 18446744073709551616, ["$input"]]'),
    LONG,
    `${2n ** 64n}${LONG}`,
  ],
  [
    "long integers compare",
    raw('[["<", 1, ["$input"], 9223372036854775810], ["==", ["$input"], 9223372036854775808]]'),
    LONG,
    [true, false],
  ],
  [
    "a long integer equals the double of its value",
    raw('["==", 1152921504606846976, ["*", ["$input"], ["$input"]]]'),
    2 ** 30,
    true,
  ],
  [
    "long integers sort among numbers",
    ["unique", ["sort", input()]],
    [LONG, 2n ** 60n, 2 ** 60, -1],
    [-1, 2n ** 60n, LONG],
  ],
  ["an integer that a double holds takes arithmetic", raw('["/", 1000000000000000000000, ["$input"]]'), 10, 1e20],

  ["a computed key is found", byKey, { table: { k: 1 }, key: "k" }, 1],
  ["a computed key may be an index", byKey, { table: [5, 6], key: 1 }, 6],
  ["a slash in a computed key is a step", byKey, { table: { "a/b": 1, a: { b: 2 } }, key: "a/b" }, 2],
  ["an escape in a computed key is read", byKey, { table: { "a/b": 1, "a~1b": 2 }, key: "a~1b" }, 1],
  ["a null key is the empty one", byKey, { table: { "": 1, null: 2 }, key: null }, 1],
  ["an own __proto__ is found", byKey, { table: own("__proto__", 3), key: "__proto__" }, 3],
  ...["__proto__", "constructor", "length", "map"].flatMap((key) =>
    [{}, [1], "text"].flatMap((table) => [
      [`${JSON.stringify(table)} has no computed ${key}`, byKey, { table, key }, "none"],
      [
        `${JSON.stringify(table)} has no literal ${key}`,
        ["try", ["get", ["car", input()], `/${key}`], "none"],
        [table],
        "none",
      ],
    ]),
  ),
  ["a lambda has no name", ["try", ["get", ["if", input(), lambda("", 1), {}], "/name"], "none"], true, "none"],
  [
    "__proto__ is written as a key",
    reduce(input(), ["merge", $("acc"), ["obj", $("x"), list(1)]], {}),
    ["__proto__"],
    own("__proto__", [1]),
  ],

  [
    "a closure keeps its round's value",
    ["map", reduce(input(), ["cons", lambda("", ["count", $("acc")]), $("acc")], []), lambda("f", ["invoke", $("f")])],
    [0, 0, 0],
    [2, 1, 0],
  ],
  ["an accumulator may hold its past", reduce(input(), ["append", $("acc"), list($("acc"))], []), [0, 0], [[], [[]]]],
  [
    "an accumulator may be appended to itself",
    reduce(input(), ["append", $("acc"), $("acc")], [1]),
    [0, 0],
    [1, 1, 1, 1],
  ],
  [
    "an alias of the accumulator keeps its value",
    reduce(
      input(),
      ["let", { old: ["if", $("x"), $("acc"), []] }, ["append", ["append", $("acc"), [0]], list(["count", $("old")])]],
      [],
    ),
    [1, 1],
    [0, 0, 0, 2],
  ],
  [
    "a failed round leaves the accumulator alone",
    reduce(input(), ["try", ["append", ["append", $("acc"), [0]], $("x")], $("acc")], []),
    [[1], 2],
    [0, 1],
  ],
  [
    "an accumulator that is never updated may be anything",
    reduce(input(), ["if", $("x"), ["cons", 1, $("acc")], $("acc")], "start"),
    [0],
    "start",
  ],
  [
    "fields of an accumulator change together",
    reduce(input(), ["obj", ["a", $("acc/b")], ["b", ["+", $("acc/a"), $("acc/b")]]], { a: 0, b: 1 }),
    [0, 0, 0, 0],
    { a: 3, b: 5 },
  ],
  [
    "a copy of the accumulator is taken before it changes",
    reduce(input(), ["merge", $("acc"), ["merge", ["obj", "first", $("x")], $("acc")]], {}),
    [1, 2, 3],
    { first: 1 },
  ],
  [
    "a closure keeps a group as it was",
    [
      "map",
      [
        "get",
        reduce(
          input(),
          [
            "let",
            { old: ["try", $("acc/a"), []] },
            ["merge", $("acc"), ["obj", "a", ["append", $("old"), list(lambda("", ["count", $("old")]))]]],
          ],
          {},
        ),
        "/a",
      ],
      callIt,
    ],
    [0, 0, 0],
    [0, 1, 2],
  ],
  [
    "a closure keeps a second name for the accumulator as it was",
    [
      "map",
      reduce(
        input(),
        ["append", $("acc"), list(["let", { old: ["if", $("x"), $("acc"), []] }, lambda("", ["count", $("old")])])],
        [],
      ),
      callIt,
    ],
    [1, 1, 1],
    [0, 1, 2],
  ],
  [
    "a pair is an accumulator",
    reduce(input(), list(["append", $("acc/0"), list($("acc/1"))], ["+", $("acc/1"), $("x")]), [[], 0]),
    [5, 6],
    [[0, 5], 11],
  ],
  [
    "a search is indexed anew for another array",
    [
      "map",
      [input(), ["reverse", input()]],
      lambda("ns", [
        "count",
        ["filter", input(), lambda("k", ["==", ["find", $("ns"), lambda("n", ["==", $("n"), $("k")])], $("k")])],
      ]),
    ],
    times(30, (n) => n),
    [30, 30],
  ],
  [
    "fields may swap",
    reduce(input(), ["obj", ["a", $("acc/b")], ["b", $("acc/a")]], { a: 0, b: 1 }),
    [0],
    { a: 1, b: 0 },
  ],
  [
    "a later field reads an earlier one as it was",
    reduce(input(), ["obj", ["xs", ["append", $("acc/xs"), [0]]], ["n", ["count", $("acc/xs")]]], { xs: [], n: -1 }),
    [0, 0],
    { xs: [0, 0], n: 1 },
  ],
  [
    "an earlier field reads a later one as it was",
    reduce(input(), ["obj", ["n", ["count", $("acc/xs")]], ["xs", ["append", $("acc/xs"), [0]]]], { xs: [], n: -1 }),
    [0, 0],
    { xs: [0, 0], n: 1 },
  ],
  [
    "a field that fails undoes the others",
    reduce(input(), ["try", ["obj", ["xs", ["append", $("acc/xs"), [0]]], ["n", ["-", $("x")]]], $("acc")], {
      xs: [],
      n: 0,
    }),
    [1, "two"],
    { xs: [0], n: -1 },
  ],
  [
    "a group may hold its past",
    reduce(
      input(),
      ["merge", $("acc"), ["obj", "a", ["append", ["try", $("acc/a"), []], list(["try", $("acc/a"), 0])]]],
      {},
    ),
    [0, 0],
    { a: [0, [0]] },
  ],
  [
    "a group whose key has a slash is not found by it",
    reduce(
      input(),
      [
        "merge",
        $("acc"),
        ["obj", $("x"), ["append", ["try", ["get", $("acc"), ["str_concat", "/", $("x")]], []], [0]]],
      ],
      {},
    ),
    ["n/a", "k", "n/a", "k", "__proto__", "__proto__"],
    { "n/a": [0], k: [0, 0], ...own("__proto__", [0, 0]) },
  ],
  [
    "a closure keeps its round's counter",
    [
      "letrec",
      {
        f: lambda("n g", ["if", $("n"), ["invoke", $("f"), ["-", $("n"), 1], lambda("", $("n"))], ["invoke", $("g")]]),
      },
      ["invoke", $("f"), input(), null],
    ],
    3,
    1,
  ],
  [
    "a group that is copied to another key stays apart",
    reduce(input(), ["merge", $("acc"), ["obj", $("x"), ["append", ["try", $("acc/a"), []], list($("x"))]]], {}),
    ["a", "b", "a"],
    { a: ["a", "a"], b: ["a", "b"] },
  ],
  [
    "a repeated search finds the first match",
    [
      "unique",
      [
        "map",
        times(24, (i) => [3, 0, 99][i % 3]),
        lambda("k", ["find", input(), lambda("r", ["==", $("r/k"), $("k")])]),
      ],
    ],
    times(40, (n) => ({ k: n % 20, n })),
    [{ k: 3, n: 3 }, { k: 0, n: 0 }, null],
  ],

  [
    "a tail call to itself needs no stack",
    [
      "letrec",
      {
        sum: lambda("n total", [
          "if",
          $("n"),
          ["invoke", $("sum"), ["-", $("n"), 1], ["+", $("total"), $("n")]],
          $("total"),
        ]),
      },
      ["invoke", $("sum"), input(), 0],
    ],
    200_000,
    20_000_100_000,
  ],
  [
    "lambdas call each other",
    [
      "letrec",
      {
        even: lambda("n", ["if", $("n"), ["invoke", $("odd"), ["-", $("n"), 1]], true]),
        odd: lambda("n", ["if", $("n"), ["invoke", $("even"), ["-", $("n"), 1]], false]),
      },
      ["invoke", $("even"), input()],
    ],
    7,
    false,
  ],
  [
    "names may be JavaScript's own",
    [
      "let",
      ["Array", "Number", "eval", "await", "run", "missing", "1", "\u2028"].map((name) => [
        name,
        ["+", input("n"), 0.5],
      ]),
      ["count", ["cons", $("eval"), input("xs")]],
    ],
    { n: 1, xs: [] },
    1,
  ],
  [
    "text stays text",
    ["obj", ["*/ `${x}`\u2028", ["str_concat", "</script>\\", input()]]],
    "'",
    { "*/ `${x}`\u2028": "</script>\\'" },
  ],
  ["negative literals keep their sign", ["-", ["-", input()], -2, ["-", ["-", input()]]], 1, 0],
];

/** Rows of name, script, input, code and pointer. */
const FAILURES = [
  ["a string is no number", ["-", input(), 1], "seven", "WRONG_TYPE", ""],
  ["a wrong field fails the call", ["+", 1, ["*", input("kg"), 2]], { kg: "x" }, "WRONG_TYPE", "/2"],
  ["a missing field fails the read", ["+", 1, ["*", input("kg"), 2]], {}, "MISSING_PATH", "/2/1"],
  ["null has no fields", ["map", input(), lambda("p", $("p/to/city"))], [{ to: null }], "MISSING_PATH", "/2/2"],
  ["a string has no items", input("0"), "abc", "MISSING_PATH", ""],
  ["a long integer takes no arithmetic", ["+", input(), 1], LONG, "WRONG_TYPE", ""],
  ["an inner overflow is blamed", ["+", 1, ["*", input(), input()], 2], 1e200, "NOT_FINITE", "/2"],
  ["an outer overflow is blamed", ["+", ["*", input(), 2], ["*", input(), 2]], 8e307, "NOT_FINITE", ""],
  ["an overflow is not divided away", ["/", 1, ["*", input(), input()]], 1e200, "NOT_FINITE", "/2"],
  [
    "an overflow in a loop is blamed",
    reduce(input(), ["+", $("acc"), ["*", $("x"), $("x")]], 0),
    [1, 1e200, 1],
    "NOT_FINITE",
    "/2/2/2",
  ],
  ["NaN from the caller is refused", ["+", input(), 1], NaN, "NOT_FINITE", ""],
  ["zero divides nothing", ["/", 1, input()], 0, "DIVISION_BY_ZERO", ""],
  ["a remainder needs whole numbers", ["%", input(), 2], 0.5, "INVALID_ARGUMENT", ""],
  ["an empty array has no first item", ["not", ["car", input()]], [], "EMPTY_ARRAY", "/1"],
  ["a computed pointer must be one", ["get", {}, input()], "a", "INVALID_POINTER", ""],
  ["a computed key must be escaped", ["get", { "~": 1 }, ["str_concat", "/", input()]], "~", "INVALID_POINTER", ""],
  ["a key is a string", ["obj", ["a", ["obj", input(), 1]]], 1, "WRONG_TYPE", "/1/1"],
  ["an unused value still runs", ["let", { unused: input("no") }, 1], {}, "MISSING_PATH", "/1/unused"],
  [
    "a named update is checked even if it is not used",
    reduce(input(), ["let", { next: ["append", $("acc"), $("x")] }, ["if", $("x"), $("next"), $("acc")]], []),
    [[1], 0],
    "WRONG_TYPE",
    "/2/2/1/next",
  ],
  [
    "a group's key is a string",
    reduce(input(), ["merge", $("acc"), ["obj", $("x"), ["append", ["try", $("acc/a"), []], [0]]]], {}),
    ["a", 1],
    "WRONG_TYPE",
    "/2/2/2",
  ],
  [
    "a named loop runs even if its user does not",
    ["let", { all: ["map", input(), lambda("x", ["-", $("x")])] }, ["if", ["car", input()], ["count", $("all")], 0]],
    [null],
    "WRONG_TYPE",
    "/1/all/2/2",
  ],
  [
    "a fused stage fails its own call",
    ["count", ["filter", ["map", input(), lambda("x", ["-", $("x")])], lambda("x", true)]],
    [null],
    "WRONG_TYPE",
    "/1/1/2/2",
  ],
  [
    "a repeated search meets a bad item",
    ["map", [...times(20, (k) => k), 30], lambda("k", ["some", input(), lambda("r", ["==", $("r/k"), $("k")])])],
    times(40, (k) => (k === 25 ? {} : { k })),
    "MISSING_PATH",
    "/2/2/2/2/1",
  ],
  ["data is no lambda, even for no items", ["map", [], input()], 1, "WRONG_TYPE", ""],
  [
    "a lambda counts its arguments",
    ["invoke", ["if", input(), lambda("a", 1), lambda("", 2)]],
    true,
    "WRONG_ARITY",
    "",
  ],
  ["a lambda is no result", ["obj", ["f", list(lambda("", input()))]], 1, "WRONG_TYPE", ""],
  ["a lambda has no text", ["count", [["str_concat", list(lambda("", 1))]]], 1, "WRONG_TYPE", "/1/0"],
  ["a patch fails its call", ["not", ["patch", {}, input()]], [{ op: "remove", path: "/a" }], "PATCH_FAILED", "/1"],
  ["a script may fail on purpose", ["if", input(), ["error", "no"], 1], true, "RAISED", "/2"],
];

describe.each(BACK_ENDS)("%s", (_, build) => {
  test.each(RESULTS)("%s", async (_, script, value, result) => {
    expect(canonical((await build(script))(freeze(value)))).toBe(canonical(result));
  });

  test.each(FAILURES)("%s", async (_, script, value, code, pointer) => {
    const run = await build(script);
    const error = errorOf(() => run(value));
    expect(error).toBeInstanceOf(Error);
    expect({ ...error }).toEqual({ name: "ScriptError", code, pointer });
  });

  test("a script that never waits gives its result itself", async () => {
    expect((await build(["*", 6, 7]))()).toBe(42);
  });

  test.each([
    ["a literal", { rows: [{ n: 1 }] }],
    ["a part of a table", ["get", { a: { n: [1] }, b: {} }, input()]],
    ["the items of a list", ["filter", [[1], [2]], lambda("x", input())]],
    ["the value in a patch", ["patch", input(), [{ op: "replace", path: "", value: [1] }]]],
    ["a template", ["permuto.apply", { fixed: [1], filled: "${}" }, input()]],
    ["a start value", reduce([1], ["if", input(), $("acc"), 0], [[1]])],
  ])("changing %s in one result does not change the next", async (_, script) => {
    const run = await build(script);
    const first = canonical(run("/a"));
    scribble(run("/a"));
    expect(canonical(run("/a"))).toBe(first);
  });

  test("effects keep their order, and all arguments run before any is checked", async () => {
    const shown = [];
    const options = { effects: { display: (value) => shown.push(value) } };
    const twice = ["map", ["map", input(), lambda("x", ["display", $("x")])], lambda("x", ["display", ["-", $("x")]])];
    (await build(twice, options))([1, 2]);
    const run = await build(["+", input(), ["display", 3]], options);
    expect(errorOf(() => run("text")).code).toBe("WRONG_TYPE");
    const named = [
      ["xs", ["map", input(), lambda("x", ["display", $("x")])]],
      ["next", ["display", 5]],
    ];
    (await build(["let", named, ["count", $("xs")]], options))([4]);
    expect(shown).toEqual([1, 2, -1, -2, 3, 4, 5]);
  });

  test("a handler that throws fails its form", async () => {
    const cause = new RangeError("full");
    const display = () => {
      throw cause;
    };
    expect(errorOf(await build([["display", 1]], { effects: { display } }))).toMatchObject({
      code: "EFFECT_FAILED",
      pointer: "/0",
      cause,
    });
  });

  test("arrayKey replaces the key that marks a list", async () => {
    const run = await build([{ "@list": ["a"] }, { array: ["a"] }], { arrayKey: "@list" });
    expect(run()).toEqual([["a"], { array: ["a"] }]);
  });

  test("a template is the same whether it is written in the script or given", async () => {
    const template = { whole: "${/a}", text: "${/a} ${/b} ${/no} ${x} ${", "${/a}": ["${/b}", ""] };
    const context = { a: { z: 1, y: [null] }, b: null };
    const expected = { whole: context.a, text: '{"y":[null],"z":1} null ${/no} ${x} ${', "${/a}": [null, ""] };
    for (const source of [template, ["$inputs", "/1"]]) {
      expect((await build(["permuto.apply", source, input()], { interpolation: true }))(context, template)).toEqual(
        expected,
      );
    }
  });
});
