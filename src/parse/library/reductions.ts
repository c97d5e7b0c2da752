// The kin of `array/reduce`: one that runs backwards, and one that can stop.
import { jsonTextOf } from "../../../runtime/json-text.js";
import { t } from "../../operators/define.js";
import { itemOf } from "../../operators/library/arrays.js";
import { hasIndex, indexFromEnd, nextIndex } from "../../operators/library/sequences.js";
import { p } from "../../operators/params.js";
import type { Located } from "../../read/located.js";
import * as s from "../build.js";
import type { Form, Parser } from "../form.js";
import type { Pair, Syntax } from "../syntax.js";
import { FUNCTION, parseOperands } from "./loops.js";

const items = p.list("items");

/** Binds the list, the function and the initial value in the order written. The function comes first unless it shows otherwise. */
function reduction([source, second, third]: readonly Located[], at: Located, parser: Parser) {
  const [list, start] = ["items", "initial"].map(s.hidden);
  const given: Pair = { name: list, value: parseOperands(source, items, at, parser) };
  const swapped = parser.rankAsReducer(third, second) > parser.rankAsReducer(second, third);
  const { setup, params, body } = parser.callback(swapped ? third : second, ["acc", "item", "index"]);
  const initial: Pair = { name: start, value: parser.expression(swapped ? second : third, "value") };
  const pairs = swapped ? [given, initial, ...setup] : [given, ...setup, initial];
  const [acc, item, index] = params;
  /** The function's value, for the item at that position. */
  const step = (position: Syntax): Syntax => {
    const value = s.call(at, itemOf, s.ref(at, list), s.ref(at, index));
    return s.bind(
      at,
      [
        { name: index, value: position },
        { name: item, value },
      ],
      body,
    );
  };
  return { pairs, list: () => s.ref(at, list), initial: s.ref(at, start), acc, step };
}

function parseReduceRight(args: readonly Located[], at: Located, parser: Parser): Syntax {
  const { pairs, list, initial, acc, step } = reduction(args, at, parser);
  const [item, index] = ["ahead", "round"].map(s.hidden);
  const body = step(s.call(at, indexFromEnd, list(), s.ref(at, index)));
  const action = { state: { name: acc, value: initial } };
  return s.bind(at, pairs, { kind: "walk", at, action, source: list(), item, index, body });
}

/** A function's parameters cannot be hidden, so these get names that the form does not contain. */
function unusedNames(hints: readonly string[], { value }: Located): string[] {
  const text = jsonTextOf(value);
  return hints.map((hint) => {
    let name = hint;
    while (text.includes(name)) name += "_";
    return name;
  });
}

/** A fold cannot stop, so this is a function that calls itself last, which the resolver makes a loop. */
function parseReduceWhile(args: readonly Located[], at: Located, parser: Parser): Syntax {
  const { pairs, list, initial, acc, step } = reduction(args, at, parser);
  const test = parser.callback(args[3], ["acc"]);
  const [next] = test.params;
  const [self, kept, position] = unusedNames(["reduceFrom", "soFar", "position"], at);
  const from = (...values: Syntax[]): Syntax => ({ kind: "invoke", at, callee: s.ref(at, self), args: values });

  const goOn = from(s.ref(at, next), s.call(at, nextIndex, s.ref(at, position)));
  const round = s.bind(
    at,
    [
      { name: acc, value: s.ref(at, kept) },
      { name: next, value: step(s.ref(at, position)) },
    ],
    s.choose(at, parser.truth(test.body), goOn, s.ref(at, kept)),
  );
  const body = s.choose(at, s.call(at, hasIndex, list(), s.ref(at, position)), round, s.ref(at, kept));
  const loop: Pair = { name: self, value: { kind: "lambda", at, params: [kept, position], body } };
  const run: Syntax = { kind: "let", at, scoping: "recursive", pairs: [loop], body: from(initial, s.data(at, 0)) };
  return s.bind(at, [...pairs, ...test.setup], run);
}

export const reductionForms: Form[] = [
  {
    name: "array/reduceRight",
    doc: "Like `array/reduce`, from the last item to the first.",
    params: [items, FUNCTION, t.any("initial")],
    example: { script: ["array/reduceRight", [1, 2, 3], ["+", ["*", "@acc", 10], "@item"], 0], result: 321 },
    parse: parseReduceRight,
  },
  {
    name: "array/reduceWhile",
    doc:
      "Like `array/reduce`, but stops at the first new value that fails the test, and gives the one before it. The test takes " +
      "that value; a bare expression has it as `@acc`.",
    params: [items, FUNCTION, t.any("initial"), t.any("test")],
    example: { script: ["array/reduceWhile", [4, 3, 9, 1], ["+", "@acc", "@item"], 0, ["<", "@acc", 10]], result: 7 },
    parse: parseReduceWhile,
  },
];
