// The `math/*` operators that take functions.
import { itemOf } from "../../operators/library/arrays.js";
import { wholeNumber } from "../../operators/library/counts.js";
import {
  allocationField,
  allocationStart,
  allocationStep,
  integral,
  integrationPoints,
} from "../../operators/library/numerical.js";
import { p } from "../../operators/params.js";
import type { Param } from "../../core/signature.js";
import type { Located } from "../../read/located.js";
import { parseArgument } from "../arguments.js";
import * as s from "../build.js";
import type { Form, Parser } from "../form.js";
import type { Pair, Syntax } from "../syntax.js";
import { FUNCTION, walk } from "./loops.js";

const INTERVAL = [p.number("from"), p.number("to"), p.optional(wholeNumber("points", 1, 1000000), 500)];
const BUDGET = [p.list("functions"), p.number("funds"), p.number("increment")];

const named = (params: readonly Param[], args: readonly Located[], at: Located, parser: Parser): Pair[] =>
  params.map((param, i) => ({ name: s.hidden(param.name), value: parseArgument(args.at(i), param, at, parser) }));

const refsTo = (at: Located, pairs: readonly Pair[]): Syntax[] => pairs.map(({ name }) => s.ref(at, name));

function parseIntegrate([written, ...rest]: readonly Located[], at: Located, parser: Parser): Syntax {
  const each = parser.callback(written, ["item"]);
  const interval = named(INTERVAL, rest, at, parser);
  const values = walk(at, "map", s.call(at, integrationPoints, ...refsTo(at, interval)), { ...each, setup: [] });
  return s.bind(at, [...each.setup, ...interval], s.call(at, integral, values, ...refsTo(at, interval.slice(0, 2))));
}

function parseAllocate(args: readonly Located[], at: Located, parser: Parser): Syntax {
  const { rounds, asked, amount, given } = allocationField;
  const budget = named(BUDGET, args, at, parser);
  const start = { name: s.hidden("start"), value: s.call(at, allocationStart, ...refsTo(at, budget)) };
  const state = { name: s.hidden("allocation"), value: s.ref(at, start.name) };
  const now = () => s.ref(at, state.name);
  const value = s.call(at, itemOf, s.ref(at, budget[0].name), s.call(at, asked, now()));
  const gain: Syntax = { kind: "callback", at, value, args: [s.call(at, amount, now())], lambda: "required" };
  const [source, body] = [s.call(at, rounds, s.ref(at, start.name)), s.call(at, allocationStep, now(), gain)];
  return s.bind(at, [...budget, start], s.call(at, given, { kind: "walk", at, action: { state }, source, body }));
}

export const numericalForms: Form[] = [
  {
    name: "math/integrate",
    doc:
      "The integral of the function, from its value at `points` places (500 unless given) by Gauss and Legendre's five-point " +
      "rule. A bare expression has `@item`.",
    params: [FUNCTION, ...INTERVAL],
    example: { script: ["math/round", ["math/integrate", ["fn", "x", ["*", "@x", "@x"]], 0, 3], 12], result: 9 },
    parse: parseIntegrate,
  },
  {
    name: "math/allocate",
    doc:
      "How much of the funds each function gets. A function gives its marginal return at an amount, which should not rise with " +
      "the amount. The funds go in equal parts of about `increment`, each to the highest return.",
    params: BUDGET,
    example: {
      script: [
        "math/allocate",
        [
          ["fn", "x", ["-", 50, "@x"]],
          ["fn", "x", 20],
        ],
        100,
        1,
      ],
      result: [30, 70],
    },
    parse: parseAllocate,
  },
];
