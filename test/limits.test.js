import { join } from "node:path";
import { check, compile } from "sexpc";
import { describe, expect, test } from "vitest";
import { BACK_ENDS, errorOf } from "./support/back-ends.js";
import { CLI, node } from "./support/cli.js";
import { $, input, lambda, list, reduce, times } from "./support/forms.js";
import { ROOT, scratchFolder } from "./support/scratch.js";

const nest = (depth, wrap, inner) => times(depth, (i) => i).reduce((script, i) => wrap(script, i), inner);
const recursion = (body) => ["letrec", { f: lambda("n", body) }, ["invoke", $("f"), 0]];
const again = ["invoke", $("f"), $("n")];

describe.each(BACK_ENDS.slice(0, 3))("%s", (_, build) => {
  test.each([
    ["an endless tail call", recursion(again)],
    ["one under try", ["try", recursion(again), 0]],
    ["nested loops", ["map", input(), lambda("x", ["count", ["filter", input(), lambda("y", true)]])]],
    [
      "branching recursion",
      recursion(["if", ["<", $("n"), 40], ["+", ...times(2, () => ["invoke", $("f"), ["+", $("n"), 1]])], 1]),
    ],
  ])("maxSteps stops %s", async (_, script) => {
    const run = await build(script, { maxSteps: 1000 });
    expect(errorOf(() => run(times(100, () => 0)))).toMatchObject({ name: "ScriptError", code: "STEP_LIMIT" });
  });

  test("a lambda may recurse a thousand deep", async () => {
    const depth = ["if", ["<", $("n"), 1000], ["+", 1, ["invoke", $("f"), ["+", $("n"), 1]]], 0];
    expect((await build(recursion(depth)))()).toBe(1000);
  });

  test("an array too long for the engine is a ScriptError", async () => {
    const run = await build(reduce([1], ["append", $("acc"), input()], [0]));
    expect(errorOf(() => run(new Array(2 ** 28))).code).toBe("TOO_LARGE");
  });

  test("each run has its own steps", async () => {
    const run = await build(reduce(input(), ["+", $("acc"), $("x")], 0), { maxSteps: 5 });
    expect(times(3, () => run([1, 2, 3, 4]))).toEqual([10, 10, 10]);
  });

  test.each([
    ["recursion", recursion(["+", 1, again]), "STACK_OVERFLOW"],
    ["recursion under try", ["try", recursion(["+", 1, again]), 0], "STACK_OVERFLOW"],
    ["deep data", ["==", ["$inputs", "/0"], ["$inputs", "/1"]], "STACK_OVERFLOW"],
    [
      "a string that doubles",
      reduce(
        times(40, () => 0),
        ["str_concat", $("acc"), $("acc")],
        "ab",
      ),
      "TOO_LARGE",
    ],
  ])("the engine's limit on %s is a ScriptError", async (_, script, code) => {
    const run = await build(script);
    const inputs = times(2, () => nest(100_000, (inner) => [inner], 0));
    expect(errorOf(() => run(...inputs))).toMatchObject({ name: "ScriptError", code, pointer: "" });
  });

  test.each([
    ["append", ["append", input(), input()], 1_200_000],
    ["cons", ["cons", 0, input()], 600_001],
    ["flatMap", ["flatMap", [1, 2], lambda("x", input())], 1_200_000],
    ["an accumulator", reduce([1, 2], ["append", $("acc"), input()], []), 1_200_000],
    ["sort and unique", ["unique", ["sort", input(), "desc"]], 600_000],
  ])("%s takes an array too long to be arguments", async (_, script, length) => {
    expect((await build(script))(times(600_000, (i) => i)).length).toBe(length);
  });

  test.each([
    ["sums", nest(995, (inner) => ["+", inner, input()], 0), 995],
    ["else branches", nest(990, (inner, i) => ["if", ["==", input(), i], i + 7, inner], 0), 8],
    ["then branches", nest(990, (inner) => ["if", input(), inner, 0], 5), 5],
    ["lets", nest(990, (inner) => ["let", { x: ["+", $("x"), 1] }, inner], $("x")), 991],
    ["loops", ["car", nest(990, (inner) => ["map", inner, lambda("x", ["+", $("x"), 1])], list(input()))], 991],
    ["loop bodies", nest(130, (inner) => ["car", ["map", list(input()), lambda("x", inner)]], $("x")), 1],
    ["tries", nest(400, (inner) => ["try", ["car", input()], inner], 3), 3],
  ])("%s nest deeply", async (_, script, result) => {
    expect((await build(["let", { x: input() }, script]))(1)).toBe(result);
  });

  const WIDE = 10_000;
  test.each([
    ["a sum", ["+", ...times(WIDE, () => input())], WIDE],
    ["a comparison", ["<=", ...times(WIDE, () => input())], true],
    ["an and", ["and", ...times(WIDE, (i) => ["!=", input(), -i])], true],
    ["a cond", ["+", 1, ["cond", ...times(WIDE, (i) => [["==", input(), WIDE - i], i]), 0]], WIDE],
    ["a concatenation", ["==", ["str_concat", ...times(WIDE, () => input())], "1".repeat(WIDE)], true],
    ["an append", ["count", ["append", ...times(WIDE, () => list(input()))]], WIDE],
    ["a let", ["let", [["x", input()], ...times(WIDE, () => ["x", ["+", $("x"), 1]])], $("x")], WIDE + 1],
    [
      "a chain of lambdas",
      [
        "let",
        [["f", lambda("x", $("x"))], ...times(500, () => ["f", lambda("x", ["+", 1, ["invoke", $("f"), $("x")]])])],
        ["invoke", $("f"), input()],
      ],
      501,
    ],
  ])("%s may be very wide", async (_, script, result) => {
    expect((await build(script))(1)).toBe(result);
  });

  test.each([
    ["constants", times(60, () => ["x", ["append", $("x"), $("x")]])],
    ["types", times(60, () => ["x", ["obj", ["a", $("x")], ["b", ["if", input(), $("x"), list($("x"))]]]])],
    ["calls", times(60, () => ["f", lambda("y", ["invoke", $("f"), ["invoke", $("f"), $("y")]])])],
  ])("%s that double at each step compile at once", async (_, pairs) => {
    const doubling = [
      "let",
      [["x", [1]], ["f", lambda("y", ["-", $("y")])], ...pairs],
      list($("x"), ["invoke", $("f"), 1]),
    ];
    expect((await build(["if", input(), doubling, "skipped"]))(false)).toBe("skipped");
  });
});

test("a script nested past the limit is refused", () => {
  expect(check("[".repeat(1000) + "]".repeat(1000))).toEqual([]);
  expect(check("[".repeat(1_000_000))).toMatchObject([{ code: "TOO_DEEP", line: 1, column: 1001 }]);
});

test.each([
  ["filters", (inner) => ["array/filter", ["@payload"], inner]],
  ["tests", (inner) => ["if", inner, "@payload", 0]],
  ["reductions", (inner) => ["array/reduceWhile", [1], "@item", 0, inner]],
  ["trials", (inner) => ["prob/sample", 1, inner]],
])("%s, which take the most stack, nest 100 deep", (_, wrap) => {
  expect(compile(JSON.stringify(nest(100, wrap, "@payload"))).code).toContain("export default");
});

test("a small call is folded, and a large one gives the same when it runs", async () => {
  const moduleOf = (count) => compile(JSON.stringify(["str/repeat", "ab", count])).code;
  expect(moduleOf(900)).toContain("ab".repeat(900));
  expect(moduleOf(90_000)).not.toContain("abab");
  const many = times(150, (i) => ["array/range", i, i + 1900]);
  const lists = (await BACK_ENDS[1][1](many))();
  expect(lists.map((items) => [items[0], items.length])).toEqual(times(150, (i) => [i, lists[0].length]));
});

test("past each limit, a heap of 512 MB is enough to refuse", () => {
  const { status, stdout } = node(["--max-old-space-size=512", join(ROOT, "test/support/past-limits.js")]);
  const rows = stdout.match(/.+/g).map((line) => JSON.parse(line));
  expect(rows.map(({ name, outcome }) => [name, outcome])).toEqual(rows.map(({ name, expected }) => [name, expected]));
  expect(status).toBe(0);
}, 120_000);

describe("the command", () => {
  const { write } = scratchFolder();
  const inHeap = (megabytes, args, options) => node([`--max-old-space-size=${megabytes}`, CLI, ...args], options);
  const count = write(["count", input()]);
  const refusal = (...texts) => ({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(["^error", "TOO_LARGE", ...texts].join("[^]*")),
  });

  test("refuses an input whose text or values cannot fit the heap", () => {
    const dense = `[${"{},".repeat(2_000_000)}0]`;
    expect(inHeap(64, [count, write(dense, "dense.json")])).toMatchObject(refusal("dense.json", "--lines"));
    expect(inHeap(32, [count, "-"], { input: `[${" ".repeat(34_000_000)}]` })).toMatchObject(refusal("<stdin>"));
  });

  test("reads an input with comments in about the memory of a clean one", () => {
    const rows = '{"tags":["a","b"],"to":{"city":"Oslo"}},'.repeat(200_000);
    expect(inHeap(80, [count, write(`// Rows.\n[${rows}]`)]).stdout).toBe("200000\n");
  });

  test("takes a larger script in a larger heap", () => {
    const padded = write(`["+", 1, 2] // ${"-".repeat(10_000_000)}`);
    expect(inHeap(512, [padded])).toMatchObject(refusal("10,000,000 characters"));
    expect(inHeap(1024, [padded]).stdout).toBe("3\n");
  });
});
