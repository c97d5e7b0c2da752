// Sample i of a formula of distributions must be that formula of sample i of each, in both back ends.
import assert from "node:assert/strict";
import { interpret, load } from "sexpc";
import { assertNamed, assertSame } from "./observe.js";

const ROOTS = {
  a: ["dist/to", 1, 5],
  b: ["dist/normal", 2, 3],
  c: ["dist/categorical", [1, 2, 5]],
  d: ["dist/mixture", [1, ["dist/uniform", 2, 3]]],
};
const SAMPLES = 12;

/** `names` may be distributions. Only `@payload` decides a branch. */
function expression(choose, names, depth) {
  const inner = (more = []) => expression(choose, [...names, ...more], depth - 1);
  const leaf = () => choose.pick([...names.map((name) => `@${name}`), 2, 0.5, -3, "@payload.n", "@payload.text"]);
  const list = () => ["list", inner(), ...choose.some(2, inner)];
  const v = `v${depth}`;
  const w = `w${depth}`;
  if (depth === 0) return leaf();
  return choose.oneOf(
    leaf,
    () => [choose.pick(["+", "*", "min", "max"]), inner(), ...choose.some(2, inner)],
    () => [choose.pick(["+", "-", "*", "/", "math/pow"]), inner(), inner()],
    () => [choose.pick(["-", "math/abs", "math/log", "math/sqrt", "math/exp", "floor", "math/sin"]), inner()],
    () => ["math/round", inner(), choose.pick([0, 1, "@payload.n"])],
    () => ["+", [choose.pick(["<", ">=", "=", "!="]), ["+", inner()], ["+", inner()]]],
    () => ["if", choose.pick(["@payload.on", "@payload.off", true]), inner(), inner()],
    () => ["let", { [v]: inner() }, inner([v])],
    () => ["let", { o: { p: { q: inner() }, r: inner() } }, choose.pick(["@o.p.q", "@o.r"])],
    () => ["let", { f: ["fn", v, inner([v])] }, ["+", ["invoke", "@f", inner()], ["invoke", "@f", inner()]]],
    () => ["invoke", ["nth", ["list", ["fn", v, inner([v])]], 0], inner()],
    () => [choose.pick(["array/sum", "sum", "array/max", "array/avg", "array/product", "array/last"]), list()],
    () => ["array/last", ["array/cumsum", list()]],
    () => ["sum", list(), ["fn", v, inner([v])]],
    () => ["array/reduce", list(), ["fn", [v, w], inner([v, w])], inner()],
    () => {
      const again = ["invoke", "@go", ["-", "@n", 1], inner([v])];
      const go = ["fn", ["n", v], ["if", ["<", "@n", 1], `@${v}`, choose.pick([again, ["+", 1, again]])]];
      return ["letrec", { go }, ["invoke", "@go", 2, inner()]];
    },
  );
}

const payload = { n: 3, text: "4", on: true, off: false };
const names = Object.keys(ROOTS);

function outcomeOf(backEnd, formula) {
  const samples = [...names.map((name) => `@${name}`), ["+", formula]].map((value) => ["dist/values", value]);
  const script = ["let*", ROOTS, samples];
  try {
    return backEnd(JSON.stringify(script), { dialect: "almadar", seed: 1, samples: SAMPLES })({ payload });
  } catch (error) {
    assertNamed(error, "ScriptError");
    return error.code;
  }
}

function check(formula) {
  const [expected, actual] = [interpret, load].map((backEnd) => outcomeOf(backEnd, formula));
  assertSame(actual, expected, "The back ends give a formula other samples");
  if (typeof expected === "string") {
    assert.equal(expected, "NOT_FINITE", `A formula fails with ${expected}`);
    return "failed";
  }
  const given = Object.fromEntries(names.map((name) => [name, `@entity.${name}`]));
  const plain = interpret(JSON.stringify(["let", given, ["+", formula]]), { dialect: "almadar" });
  const entityAt = (i) => Object.fromEntries(names.map((name, k) => [name, expected[k][i]]));
  const samples = expected.at(-1);
  assertSame(
    samples,
    samples.map((_, i) => plain({ payload, entity: entityAt(i) })),
    "A sample is not the formula of its parts' samples",
  );
  return "succeeded";
}

export const distributions = {
  name: "distributions",
  weight: 0.4,
  make: (choose) => expression(choose, names, 3),
  check,
};
