// To everything else a tensor is its nested arrays and a network its saved form, so a script gives the same with either.
import { interpret, load } from "sexpc";
import { recorder } from "../support/host.js";
import { assertSame } from "./observe.js";

const payload = {
  v: [1, 2],
  m: [
    [1, 2],
    [3, 4],
  ],
  e: [],
  net: { version: 1, layers: [{ type: "linear", args: [2, 1] }], weights: [2, -1, 0.5], stats: [] },
  on: true,
  off: false,
  path: "p.weights.0",
  key: "version",
};

export function outcomeOf(backEnd, script, options) {
  const { log, effects } = recorder();
  const inputs = [structuredClone({ payload, entity: {} })];
  try {
    const result = backEnd(JSON.stringify(script), { dialect: "almadar", seed: 1, effects, ...options })(...inputs);
    return { result, log, entity: inputs[0].entity };
  } catch (error) {
    if (error.name !== "ScriptError" && error.name !== "CompileError") throw error;
    return "fails";
  }
}

function expression(choose, names, depth) {
  const inner = (...more) => expression(choose, [...names, ...more], depth - 1);
  const leaf = () => `@${choose.pick(names)}`;
  const list = () => ["list", inner(), ...choose.some(2, () => inner())];
  const [x, y] = [`x${depth}`, `y${depth}`];
  if (depth === 0) return leaf();
  return choose.oneOf(
    leaf,
    list,
    () => ({ p: inner(), q: inner() }),
    () => ["try", [choose.pick(["tensor/add", "tensor/matmul", "nn/forward"]), inner(), inner()], inner()],
    () => ["try", [choose.pick(["tensor/sum", "tensor/shape", "nn/getWeights", "nn/clone"]), inner()], inner()],
    () => [
      "try",
      [
        choose.pick([
          "array/last",
          "array/len",
          "array/reverse",
          "array/flatten",
          "array/sum",
          "object/keys",
          "object/values",
        ]),
        inner(),
      ],
      0,
    ],
    () => [choose.pick(["type-of", "format/json", "not", "display", "object/deepClone", "str/concat"]), inner()],
    () => [
      "try",
      [
        choose.pick(["object/equals", "array/append", "object/merge", "object/deepMerge", "math/default"]),
        inner(),
        inner(),
      ],
      1,
    ],
    () => ["object/get", { p: inner() }, choose.pick(["p", "p.0", "p.version", "p.layers.0.type", "@payload.path"])],
    () => ["object/get", inner(), choose.pick(["0", "length", "weights", "@payload.key"])],
    () => ["try", ["object/set", { p: inner() }, choose.pick(["p.0", "p.note", "@payload.path"]), inner()], 2],
    () => ["let", { o: { p: inner() } }, choose.pick(["@o.p", "@o.p.0", "@o.p.length", "@o.p.weights.1", "@o.p.p"])],
    () => ["if", choose.pick(["@payload.on", "@payload.off", inner()]), inner(), inner()],
    () => ["let", { [x]: inner() }, inner(x)],
    () => ["let", { f: ["fn", x, inner(x)] }, ["list", ["invoke", "@f", inner()], ["invoke", "@f", inner()]]],
    () => ["invoke", ["nth", ["list", ["fn", x, inner(x)]], 0], inner()],
    () => [
      "try",
      [
        choose.pick(["array/map", "array/filter", "array/reject", "array/find"]),
        choose.pick([list, leaf])(),
        ["fn", x, inner(x)],
      ],
      3,
    ],
    () => ["array/map", [1, 2], leaf()],
    () => ["try", ["array/map", list(), choose.pick(["@item.version", "@item.0"])], 4],
    () => ["array/reduce", list(), ["fn", [x, y], inner(x, y)], inner()],
    () => ["do", ["set", "@entity.kept", inner()], ["emit", "SEEN", inner()], "@entity.kept"],
    () => ["invoke", ["fn/cache", ["fn", x, inner(x)]], inner()],
    () => ["let", { d: ["dist/uniform", 0, 1] }, ["list", ["dist/mean", "@d"], inner()]],
    () => {
      const again = ["invoke", "@go", ["-", "@n", 1], inner(x)];
      const go = ["fn", ["n", x], ["if", ["<", "@n", 1], `@${x}`, choose.pick([again, ["list", again]])]];
      return ["letrec", { go }, ["invoke", "@go", 2, inner()]];
    },
  );
}

const HELD = {
  v: ["tensor/from", "@payload.v"],
  m: ["tensor/from", "@payload.m"],
  e: ["tensor/from", "@payload.e"],
  net: ["nn/clone", "@payload.net"],
};
const PLAIN = Object.fromEntries(Object.entries(HELD).map(([name, [, binding]]) => [name, binding]));

function check(body) {
  const expected = outcomeOf(interpret, ["let", PLAIN, body]);
  for (const backEnd of [interpret, load])
    assertSame(
      outcomeOf(backEnd, ["let", HELD, body]),
      expected,
      `${backEnd.name} tells a tensor or a network from its JSON`,
    );
  return expected === "fails" ? "failed" : "succeeded";
}

export const tensors = {
  name: "tensors",
  weight: 0.5,
  make: (choose) => expression(choose, Object.keys(HELD), 3),
  check,
};
