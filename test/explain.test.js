import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { compile, load } from "sexpc";
import { describe, expect, test } from "vitest";
import { BACK_ENDS, errorOf, raw } from "./support/back-ends.js";
import { sexpc } from "./support/cli.js";
import { recorder } from "./support/host.js";
import { scratchFolder } from "./support/scratch.js";

const { write } = scratchFolder();

const ORDER = `["let", {"adult": [">=", "@user.age", 18], "limit": ["if", "@user.vip", 500, 100]},
  ["and",
    "@adult",
    ["<=", "@entity.total", "@limit"],
    ["array/every", "@entity.lines", [">", "@item.stock", 0]],
    ["not", ["or", "@user.banned", ["=", "@user.country", "XX"]]]]]`;

const order = (user, entity) => ({ user: { age: 30, ...user }, entity: { total: 50, lines: [], ...entity } });

/** A clause in short: its value, `!` if it decided or `~` if it was skipped, and the clauses inside. */
const brief = ({ value, passed, decided, skipped, clauses }) =>
  `${passed === undefined ? "?" : value}${decided ? "!" : ""}${skipped ? "~" : ""}` +
  (clauses.length > 0 ? `(${clauses.map(brief).join(" ")})` : "");

describe.each(BACK_ENDS)("%s", (_, build) => {
  const explain = async (script, input, options) => (await build(script, { explain: true, ...options })).explain(input);

  test("a refusal names its clause, with the values that were compared", async () => {
    const { result, clauses, decidedBy } = await explain(raw(ORDER), order({}, { total: 150 }));
    expect([result, ...clauses.map(brief)]).toEqual([
      false,
      "true(true!)",
      "false!(undefined!)",
      "true~",
      "true~(undefined false)",
    ]);
    expect(decidedBy).toBe(clauses[1]);
    expect(decidedBy).toMatchObject({
      pointer: "/2/2",
      line: 4,
      text: '["<=", "@entity.total", "@limit"]',
      passed: false,
      operands: [150, 100],
    });
  });

  test.each([
    [
      "a named clause, and a missing operand",
      order({ age: undefined }),
      { name: "adult", line: 1, operands: [undefined, 18] },
    ],
    ["the item that fails", order({}, { lines: [{ stock: 2 }, { stock: -1 }, { stock: 0 }] }), { operands: [-1, 0] }],
    ["the innermost clause", order({ country: "XX" }), { pointer: "/2/4/1/2", value: true }],
  ])("decidedBy is %s", async (_, context, clause) => {
    expect((await explain(raw(ORDER), context)).decidedBy).toMatchObject(clause);
  });

  const n = ["$input", "/n"];
  const small = ["lambda", ["x"], ["&&", [">", ["$", "/x"], 0], ["<", ["$", "/x"], 3]]];
  test.each([
    ["no single clause", ["&&", n, true], "5 true", null],
    ["no clause at all", ["+", n, 1], "", null],
    ["a lone comparison", [">", n, 9], "false!", ""],
    [
      "a cond",
      ["cond", [["<", n, 1], "low"], [["<", n, 9], "mid"], [["<", n, 99], "high"], "top"],
      "false true! true~",
      "/2/0",
    ],
    ["a branch", ["if", n, ["||", ["<", n, 0], [">", n, 9]], false], "5! false!(false false)", "/2"],
    ["a choice within the answer", ["if", [">", n, 9], 1, ["obj", ["why", ["if", n, "a", "b"]]]], "false! 5!", "/1"],
    [
      "a result built from parts",
      ["obj", ["ok", ["&&", n, ["<", n, 3]]], ["fee", ["if", n, 1, 2]]],
      "5 false! 5!",
      "/1/1/2",
    ],
    ["a sum of choices", ["+", ["if", n, 1, 2], ["if", 0, 1, 2]], "5! 0!", null],
    [
      "a list of checks",
      [
        "filter",
        [
          ["if", n, "big", null],
          ["<", n, 3],
        ],
        ["lambda", ["x"], ["$", "/x"]],
      ],
      "5! false!",
      null,
    ],
    [
      "a member of an object of rules",
      [
        "let",
        { is: ["obj", ["big", [">", n, 1]], ["small", ["<", n, 3]]] },
        ["&&", ["$", "/is/big"], ["$", "/is/small"]],
      ],
      "true(true!) false!(false!)",
      "/1/is/2/1",
    ],
    ["a function", ["let", { small }, ["||", ["invoke", ["$", "/small"], n], 0]], "false(true false!) 0", null],
    ["a loop that one item settles", ["some", [9, 2, 1], small], "true true", null],
    ["other loops", ["let", { small }, ["filter", [9, 2], ["$", "/small"]]], "", null],
    ["a failed attempt", ["try", ["&&", n, ["$input", "/no"]], ["if", 0, 1, 2]], "0!", "/2/1"],
    ["a skipped clause that would fail", ["&&", ["==", n, 0], ["$input", "/no"], n], "false! ?~ 5~", "/1"],
    [
      "a skipped clause that would never end",
      ["||", n, ["letrec", { f: ["lambda", [], ["invoke", ["$", "/f"]]] }, ["invoke", ["$", "/f"]]]],
      "5! ?~",
      "/1",
    ],
    ["a function as a value", ["&&", small, 1], "undefined 1", null],
  ])("%s", async (_, script, clauses, pointer) => {
    const explanation = await explain(script, { n: 5 }, { dialect: "computo" });
    expect([explanation.clauses.map(brief).join(" "), explanation.decidedBy?.pointer ?? null]).toEqual([
      clauses,
      pointer,
    ]);
  });

  test("a skipped clause has no effect, and the others have theirs once", async () => {
    const { log, effects } = recorder();
    const context = { entity: { n: 0 } };
    const script = ["or", ["do", ["emit", "A"], true], ["emit", "B"], ["increment", "@entity.n"], ["prob/flip", 0.5]];
    const { clauses } = await explain(script, context, { effects });
    expect([clauses.map(brief), log, context.entity]).toEqual([["true!", "?~", "?~", "?~"], [["emit", "A"]], { n: 0 }]);
  });

  test("a script that waits is explained once it ends, and a failure is thrown", async () => {
    expect((await explain(["and", ["async/delay", 1, 0], 1], {})).clauses.map(brief)).toEqual(["0!", "1~"]);
    const { explain: failing } = await build(["&&", 1, ["$input", "/no"]], { explain: true });
    expect(errorOf(() => failing({}))).toMatchObject({ name: "ScriptError", code: "MISSING_PATH", pointer: "/2" });
  });

  test("a clause of an imported script names its file", async () => {
    const resolve = () => '{"adult":\n ["fn", "age", [">=", "@age", 18]]}';
    const script = ["let", { is: ["import", "./lib/is.json"] }, ["and", ["invoke", "@is.adult", "@user.age"]]];
    expect((await explain(script, { user: { age: 9 } }, { resolve })).decidedBy).toMatchObject({
      file: "lib/is.json",
      pointer: "/adult/2",
      line: 2,
      operands: [9, 18],
    });
  });

  test("a skipped loop takes none of the run's steps", async () => {
    const script = ["or", "@user.vip", ["array/every", "@user.xs", [">", "@item", 0]]];
    const context = { user: { vip: true, xs: Array(1000).fill(1) } };
    expect((await explain(script, context, { maxSteps: 50 })).clauses.map(brief)).toEqual(["true!", "?~"]);
  });

  test("a tail call still uses no stack", async () => {
    const down = [
      "lambda",
      ["i"],
      ["if", [">", ["$", "/i"], 0], ["invoke", ["$", "/down"], ["-", ["$", "/i"], 1]], true],
    ];
    expect((await explain(["letrec", { down }, ["invoke", ["$", "/down"], ["$input"]]], 100_000)).result).toBe(true);
  });
});

test.each([
  ["esm", ORDER],
  ["cjs", ORDER],
  ["esm", `["do", ["prob/flip", 0.5], ${ORDER}]`],
])("a module in %s exports explain", async (format, script) => {
  const file = write(
    compile(script, { explain: true, format }).code,
    `m${script.length}.${format === "esm" ? "mjs" : "cjs"}`,
  );
  const module = format === "esm" ? await import(pathToFileURL(file).href) : createRequire(import.meta.url)(file);
  expect([module.default(order({ age: 9 })), module.explain(order({ age: 9 })).decidedBy.name]).toEqual([
    false,
    "adult",
  ]);
});

test("run is the same code with the option as without", () => {
  const runIn = (options) => compile(ORDER, options).code.match(/export default function run[^]*?\n}/)[0];
  expect(runIn({ explain: true })).toBe(runIn({}));
  expect([compile(ORDER).code.includes("explain"), load(ORDER).explain]).toEqual([false, undefined]);
});

test("clauses in clauses do not multiply the code", () => {
  const nested = (depth) => (depth === 0 ? "@entity.a" : [depth % 2 ? "and" : "or", "@entity.b", nested(depth - 1)]);
  const [short, long] = [30, 60].map((depth) =>
    compile(JSON.stringify(nested(depth)), { explain: true }).code.split("\n"),
  );
  expect(long.length / short.length).toBeLessThan(2.5);
});

test("sexpc run --explain prints the explanation as JSON", () => {
  const { status, stdout } = sexpc(["run", write(ORDER), write(order({ banned: true })), "--explain"]);
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { result: false, decidedBy: { text: '"@user.banned"' } }]);
});
