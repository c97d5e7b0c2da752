// Random models of finite choices. What the optimizer makes of one must have exactly the distribution that the interpreter finds.
import fc from "fast-check";
import { interpret, load } from "sexpc";
import { expect, test } from "vitest";
import { printed } from "../dist/runtime/estimates/summary.js";
import { inferEnumerate } from "../dist/runtime/inference/enumerate.js";
import { Chooser } from "./support/chooser.js";
import { numRuns, seed } from "./support/differential.js";
import { planOf } from "./support/plans.js";

/** An expression that gives a number. `functions` take one. */
function expression(choose, names, functions, depth) {
  const inner = (more = [], calls = []) => expression(choose, [...names, ...more], [...functions, ...calls], depth - 1);
  const [v, w, f] = ["v", "w", "f"].map((letter) => letter + depth);
  const leaf = () =>
    choose.oneOf(
      () => choose.pick([...names.map((name) => `@${name}`), 0, 1, 2, "@payload.n"]),
      () => (names.length > 0 ? `@${names.at(-1)}` : 1),
      () =>
        choose.pick([
          ["if", ["prob/flip", 0.3], 1, 0],
          ["prob/uniform-draw", [1, 2]],
          ["dist/sample", ["dist/bernoulli", 0.6]],
        ]),
    );
  if (depth === 0) return leaf();
  const test = () =>
    choose.oneOf(
      () => ["<", inner(), inner()],
      () => ["prob/flip"],
      () => ["or", ["prob/flip", 0.2], [">", inner(), 0]],
    );
  const weight = () =>
    choose.oneOf(
      () => ["prob/factor", ["-", ["math/abs", inner()]]],
      () => ["prob/observe", ["dist/normal", inner(), 2], 1],
      () => ["prob/condition", ["or", test(), ["prob/flip"]]],
      () => ["when", test(), ["prob/condition", ["prob/flip", 0.9]]],
    );
  const list = () =>
    choose.oneOf(
      () => [1, 2],
      () => ["list", inner(), inner()],
      () => ["array/take", [3, 4], ["prob/uniform-draw", [0, 2]]],
    );
  const call = () => (functions.length > 0 ? ["invoke", `@${choose.pick(functions)}`, inner()] : leaf());
  const recursive = (step) => [
    "letrec",
    { [f]: ["fn", [v, w], ["if", ["<", `@${v}`, 1], `@${w}`, step]] },
    ["invoke", `@${f}`, 2, inner()],
  ];
  return choose.oneOf(
    leaf,
    call,
    () => ["do", weight(), inner()],
    () => ["let", { [v]: inner() }, ["do", ["prob/factor", ["*", -0.5, `@${v}`]], inner([v])]],
    () => [choose.pick(["+", "max", "-"]), inner(), inner()],
    () => ["if", test(), inner(), inner()],
    () => ["cond", [test(), inner()], [test(), inner()], inner()],
    () => ["let", { [v]: { a: inner(), b: ["list", inner()] } }, choose.pick([`@${v}.a`, `@${v}.b.0`])],
    () => ["let", { [f]: ["fn", v, inner([v])] }, ["+", ["invoke", `@${f}`, 1], inner([], [f])]],
    () => ["let", { [f]: ["prob/mem", ["fn", v, inner([v])]] }, ["+", ["invoke", `@${f}`, 1], inner([], [f])]],
    () => ["array/sum", ["array/map", list(), ["fn", [v, w], inner([v, w])]]],
    () => ["array/first", ["array/reverse", ["array/append", ["array/map", list(), ["fn", v, inner([v])]], inner()]]],
    () => ["do", ["array/map", list(), ["fn", v, weight()]], inner()],
    () => ["array/reduce", list(), ["fn", [v, w], inner([v, w])], inner()],
    () => ["array/len", ["array/filter", list(), ["fn", v, [">", inner([v]), 0]]]],
    () => ["array/sum", ["prob/sample", 2, inner()]],
    () => recursive(["invoke", `@${f}`, ["-", `@${v}`, 1], inner([v, w])]),
    () => recursive(["+", ["invoke", `@${f}`, ["-", `@${v}`, 1], `@${w}`], inner([v, w])]),
    () => [
      "invoke",
      ["nth", ["list", ["fn", v, inner([v])], ["fn", w, `@${w}`]], ["prob/uniform-draw", [0, 1]]],
      inner(),
    ],
    () => ["try", ["if", test(), ["error", "no"], inner()], inner()],
    () => ["dist/sample", ["infer/enumerate", inner()]],
  );
}

/** Without a bound on its choices, a model may have too many executions to list. */
const isSmall = (model) => (JSON.stringify(model).match(/flip|draw|sample"/g) ?? []).length <= 5;

const models = fc
  .array(fc.nat(), { minLength: 150, maxLength: 150 })
  .map((numbers) => expression(new Chooser(numbers), [], [], 3))
  .filter(isSmall);

const context = { payload: { n: 2 } };
const options = { dialect: "almadar" };

function expectSame(actual, wanted) {
  const byValue = (outcomes) => new Map(outcomes.map(({ value, probability }) => [JSON.stringify(value), probability]));
  const [got, right] = [actual, wanted].map(byValue);
  expect([...got.keys()].sort()).toEqual([...right.keys()].sort());
  for (const [key, probability] of right) expect(got.get(key)).toBeCloseTo(probability, 9);
}

test("a compiled model, its state machine and its claim of a fixed structure agree with the interpreter", async () => {
  const seen = { machines: 0, fixed: 0 };
  const property = fc.asyncProperty(models, async (body) => {
    const model = ["str/concat", "r", body];
    const text = JSON.stringify(["infer/enumerate", model]);
    const wanted = interpret(text, options)(context);
    expectSame(load(text, options)(context), wanted);

    const { world, plan: machine } = await planOf(["infer/smc", model], context);
    const toEnd = (execution) => {
      let frame = { state: 0 };
      while (frame.state >= 0) frame = (frame.machine ?? machine)(frame, execution);
      return frame.value;
    };
    if (machine) expectSame(printed(inferEnumerate(world, null, toEnd, null, "")), wanted);

    const { model: run, plan: isFixed } = await planOf(["infer/mh", model], context);
    const addresses = (execution) => {
      const visited = [];
      const spied = new Proxy(execution, {
        get: (target, key) =>
          key === "memory"
            ? target.memory
            : (...args) => (["flip", "choose"].includes(key) && visited.push(args.at(-1)), target[key](...args)),
      });
      return (run(spied), visited.join());
    };
    if (isFixed && !text.includes('["infer/enumerate",', 2))
      expect(printed(inferEnumerate(world, null, addresses, null, ""))).toHaveLength(1);
    seen.machines += !!machine;
    seen.fixed += isFixed;
  });
  await fc.assert(property, { seed, numRuns: Math.ceil(numRuns / 5) });
  expect(Math.min(seen.machines, seen.fixed)).toBeGreaterThan(numRuns / 50);
});
