// `prob/mem` and `fn/cache`. Each gives a lambda that looks in a table before it does the work of another.
import { suspect } from "../../diagnostics/catalogue.js";
import { callable } from "../../operators/common.js";
import { toBoolean } from "../../operators/conversions.js";
import { t } from "../../operators/define.js";
import * as steps from "../../operators/library/inference/remembering.js";
import { p } from "../../operators/params.js";
import type { Located } from "../../read/located.js";
import { parseArgument } from "../arguments.js";
import * as s from "../build.js";
import { headsIn } from "../carried.js";
import type { Form, Parser } from "../form.js";
import type { Syntax } from "../syntax.js";

const MOST_PARAMETERS = 6;
const SIZE = p.optional(t.number("maxSize"), 1e6);

/** `outside` is set if the work, and what is remembered of it, belongs to no execution of a model. */
function remembering(written: Located, size: Syntax, outside: boolean, at: Located, parser: Parser): Syntax {
  const name = parser.carried.ambient("execution");
  const execution = s.ref(at, name);
  const table = { name: s.hidden("table"), value: s.call(at, steps.table, size) };
  const given = s.ref(at, table.name);
  const lambda = (params: readonly string[], work: Syntax): Syntax => {
    const args = s.list(
      at,
      params.map((param) => s.ref(at, param)),
    );
    const key = { name: s.hidden("key"), value: s.call(at, steps.keyOfCall, given, args) };
    const entry = { name: s.hidden("entry"), value: s.call(at, steps.recalled, given, s.ref(at, key.name), execution) };
    const body = s.choose(
      at,
      s.call(at, toBoolean, s.ref(at, entry.name)),
      s.call(at, steps.valueOfEntry, s.ref(at, entry.name)),
      s.call(at, steps.remembered, given, s.ref(at, key.name), work, execution),
    );
    const pairs = outside ? [{ name, value: s.data(at, null) }, key, entry] : [key, entry];
    return { kind: "lambda", at, params, body: s.bind(at, pairs, body) };
  };

  const value = parser.expression(written);
  if (value.kind === "lambda") return s.bind(at, [table], lambda(value.params, value.body));
  const original = { name: s.hidden("original"), value };
  const callee = s.ref(at, original.name);
  const cases = Array.from({ length: MOST_PARAMETERS + 1 }, (_, count) => {
    const params = ["a", "b", "c", "d", "e", "f"].slice(0, count);
    return lambda(params, { kind: "invoke", at, callee, args: params.map((param) => s.ref(at, param)) });
  });
  const checked = { name: s.hidden("checked"), value: s.call(at, callable, callee) };
  return s.bind(at, [original, checked, table], { kind: "byArity", at, value: callee, cases });
}

export const memForm: Form = {
  name: "prob/mem",
  doc: "A function that gives the same result for the same arguments, for as long as one execution of a model lasts.",
  params: [t.any("function")],
  example: {
    script: [
      "let",
      { height: ["prob/mem", ["fn", "name", ["prob/gaussian", 170, 10]]] },
      ["-", ["invoke", "@height", "Ada"], ["invoke", "@height", "Ada"]],
    ],
    result: 0,
  },
  parse: ([written], at, parser) => remembering(written, s.data(at, 1e7), false, at, parser),
};

export const cacheForm: Form = {
  name: "fn/cache",
  doc: "A function that keeps the results for the `maxSize` arguments used last, across all executions of a model. `letrec` may bind it.",
  params: [t.any("function"), SIZE],
  example: {
    script: [
      "letrec",
      {
        ways: [
          "fn/cache",
          [
            "fn",
            "n",
            ["if", ["<", "@n", 2], 1, ["+", ["invoke", "@ways", ["-", "@n", 1]], ["invoke", "@ways", ["-", "@n", 2]]]],
          ],
        ],
      },
      ["invoke", "@ways", 50],
    ],
    result: 20365011074,
  },
  parse([written, size], at, parser) {
    const heads = [...headsIn(written.value)];
    if (
      heads.some((head) => /^prob\/(condition|factor|observe)$/.test(head)) &&
      !heads.some((head) => /^(infer\/|prob\/(posterior|infer)$)/.test(head))
    )
      parser.report(
        written,
        suspect("A cached function runs outside any model, so it weighs none.", 'Use "prob/mem".'),
      );
    return remembering(written, parseArgument(size, SIZE, at, parser), true, at, parser);
  },
};
