import { check } from "sexpc";
import { describe, expect, test } from "vitest";
import { BACK_ENDS, errorOf } from "./support/back-ends.js";
import { $, input, lambda, list, reduce, times } from "./support/forms.js";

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
