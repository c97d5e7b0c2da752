// Random models of finite choices. What the optimizer makes of one must have exactly the distribution that the interpreter finds.
import assert from "node:assert/strict";
import { interpret, load } from "sexpc";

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

function make(choose) {
  for (;;) {
    const body = expression(choose, [], [], 2 + choose.below(2));
    if (isSmall(body)) return ["str/concat", "r", body];
  }
}

export const context = { payload: { n: 2 } };

export function assertSameOutcomes(actual, wanted) {
  const byValue = (outcomes) => new Map(outcomes.map(({ value, probability }) => [JSON.stringify(value), probability]));
  const [got, right] = [actual, wanted].map(byValue);
  const isSame = got.size === right.size && [...right].every(([key, p]) => Math.abs(got.get(key) - p) < 5e-10);
  assert(isSame, `A model has another distribution\nexpected: ${[...right]}\nactual: ${[...got]}`);
}

/** `more` may check the model further, given its values with their probabilities. */
export async function checkModel(model, more) {
  const text = JSON.stringify(["infer/enumerate", model]);
  let wanted;
  try {
    // A few choices in a loop still make too many executions.
    wanted = interpret(text, { dialect: "almadar", maxSteps: 3000 })(context);
  } catch (error) {
    if (error.code === "STEP_LIMIT") return "cut short";
    throw error;
  }
  assertSameOutcomes(load(text, { dialect: "almadar" })(context), wanted);
  await more?.(wanted);
  return "succeeded";
}

export const models = { name: "models", weight: 0.5, make, check: checkModel };
