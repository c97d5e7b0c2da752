// The shape of generated code. What it computes is tested elsewhere.
import { parse } from "acorn";
import { full } from "acorn-walk";
import fc from "fast-check";
import { compile } from "sexpc";
import { expect, test } from "vitest";
import { INHERITED_BY_DATA } from "../dist/src/generate/inherited.js";
import { $, input, lambda, list, reduce } from "./support/forms.js";
import { scripts } from "./support/generate.js";

const codeOf = (script, options) => compile(JSON.stringify(script), options).code;

function count(code, type) {
  let found = 0;
  full(parse(code, { ecmaVersion: 2020, sourceType: "module" }), (node) => (found += node.type === type));
  return found;
}

const heavy = (source) => ["filter", source, lambda("parcel", [">", $("parcel/kg"), 5])];
const weights = (source) => ["map", source, lambda("parcel", $("parcel/kg"))];
const sum = (source) => reduce(source, ["+", $("acc"), $("x")], 0);

test.each([
  ["nested", sum(weights(heavy(input())))],
  [
    "named",
    [
      "let",
      [
        ["a", heavy(input())],
        ["b", weights($("a"))],
      ],
      sum($("b")),
    ],
  ],
  ["of named lambdas", ["let", { kg: lambda("parcel", $("parcel/kg")) }, sum(["map", heavy(input()), $("kg")])]],
  ["counted", ["count", heavy(input())]],
])("a chain that is %s is one loop, with no array or closure", (_, script) => {
  const code = codeOf(script);
  expect(
    ["ForStatement", "NewExpression", "ArrayExpression", "ArrowFunctionExpression"].map((type) => count(code, type)),
  ).toEqual([1, 0, 0, 0]);
  expect(code.match(/parcel\.kg/g)).toHaveLength(1);
});

test("a check is dropped where the type is known", () => {
  expect(codeOf(["*", input("n"), ["+", input("n"), ["count", input("xs")]]]).match(/typeof/g)).toHaveLength(1);
});

test("constants are folded, and tables are made once", () => {
  expect(codeOf(["+", ["*", 60, 60], ["count", [1, 2]]])).toContain("return 3602;");
  expect(codeOf(["let", { rates: { no: 25, de: 19 } }, ["+", 1, ["get", $("rates"), input()]]])).toMatch(
    /^const rates = /m,
  );
});

test("a literal template is compiled", () => {
  const code = codeOf(["permuto.apply", { city: "${/to/city}" }, input()]);
  expect(code).toContain("to.city");
  expect(code).not.toContain("import");
});

test.each([
  ["a literal pointer", input("a/b")],
  ["a computed pointer", ["get", input("t"), ["str_concat", "/", input("k")]]],
  ["a read within arithmetic", ["*", 2, input("n")]],
])("try around %s throws nothing", (_, body) => {
  const code = codeOf(["try", body, 0]);
  expect([count(code, "ThrowStatement"), count(code, "TryStatement")]).toEqual([0, 0]);
});

test.each([
  ["append", ["append", $("acc"), list($("x"))], []],
  ["append in a branch", ["if", $("x"), ["append", $("acc"), $("x")], $("acc")], []],
  ["cons", ["cons", ["count", $("acc")], $("acc")], []],
  ["merge", ["merge", $("acc"), ["obj", $("x"), true]], {}],
  [
    "append to a field",
    ["obj", ["n", ["count", $("acc/xs")]], ["xs", ["append", $("acc/xs"), list($("x"))]]],
    { n: 0, xs: [] },
  ],
  ["a named append", ["let", { next: ["append", $("acc"), list($("x"))] }, ["if", $("x"), $("next"), $("acc")]], []],
  [
    "append to a named field",
    ["let", { xs: $("acc/xs") }, ["obj", ["xs", ["append", $("xs"), list($("x"))]]]],
    { xs: [] },
  ],
  ["append to half of a pair", list(["append", $("acc/0"), list($("x"))], $("x")), [[], 0]],
  [
    "merge of a count at a named pointer",
    [
      "let*",
      { at: ["str_concat", "/", $("x")], n: ["try", ["get", $("acc"), $("at")], 0] },
      ["merge", $("acc"), ["obj", $("x"), ["+", $("n"), 1]]],
    ],
    {},
  ],
  ["append in an inner reduce", reduce($("x"), ["append", $("acc"), list($("x"))], $("acc")), []],
])("a reduce that builds by %s copies nothing", (_, body, initial) => {
  expect(codeOf(reduce(input(), body, initial))).not.toMatch(/concat|copy|slice|unshift|\.\.\./);
});

test("a large step that two loops share copies nothing either", () => {
  const row = list(...Array.from({ length: 50 }, (_, i) => $(`x/${i}`)));
  const use = (source) => ["reduce", source, $("step"), []];
  const script = [
    "let",
    { step: lambda("acc x", ["append", $("acc"), list(row)]) },
    list(use(input("a")), use(input("b"))),
  ];
  expect(codeOf(script)).not.toContain("concat");
});

test("a join's index is made once, outside every loop that repeats the search", () => {
  const find = ["find", input("users"), lambda("user", ["==", $("user/id"), $("id")])];
  const code = codeOf(["map", input("orders"), lambda("ids", ["map", $("ids"), lambda("id", find)])]);
  expect(code.match(/const searchIndex|for \(/g)).toEqual(["const searchIndex", "for (", "for (", "for ("]);
});

test("a large template that is used many times is not written out at each", () => {
  const template = Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`k${i}`, `\${/k${i}}`]));
  const uses = Array.from({ length: 300 }, (_, i) => ["permuto.apply", $("template"), input(`${i}`)]);
  expect(codeOf(["let", { template }, uses]).length).toBeLessThan(100_000);
});

test("maxSteps costs nothing when it is off", () => {
  expect(codeOf(sum(input()))).not.toMatch(/steps/i);
  expect(codeOf(sum(input()), { maxSteps: 9 })).toMatch(/steps/i);
});

test("every module is ES2020, the same each time, and safe to put in a page", () => {
  const property = fc.property(scripts, fc.boolean(), (script, standalone) => {
    const code = codeOf(script, { standalone });
    expect(count(code, "ImportDeclaration")).toBeLessThanOrEqual(standalone ? 0 : 1);
    expect(code).not.toMatch(/<\/script|\u2028|\beval\b|\bFunction\b/);
    expect(codeOf(script, { standalone })).toBe(code);
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test("no name that this engine's JSON values inherit is read as a plain property", () => {
  const names = [Object, Array, String, Number, Boolean, BigInt].flatMap(({ prototype }) =>
    Object.getOwnPropertyNames(prototype),
  );
  expect(names.filter((name) => !INHERITED_BY_DATA.has(name))).toEqual([]);
});
