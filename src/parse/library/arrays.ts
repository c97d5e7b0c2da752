// The `array/*` operators that become loops.
import type { Json } from "../../../runtime/values.js";
import { NUMBER } from "../../core/types.js";
import { over, plus } from "../../operators/almadar/arithmetic.js";
import { isLambda } from "../../operators/common.js";
import { count } from "../../operators/computo/arrays.js";
import { isTruthy, not } from "../../operators/computo/compare.js";
import { asNumberOr, strictOrderable } from "../../operators/conversions.js";
import { internal, t } from "../../operators/define.js";
import { grouped, sorted } from "../../operators/library/arrays.js";
import { extreme } from "../../operators/library/math.js";
import { p } from "../../operators/params.js";
import type { Located } from "../../read/located.js";
import { convert, parseArgument, variantOf } from "../arguments.js";
import * as s from "../build.js";
import { computedCallback } from "../callbacks.js";
import type { Callback, Form, Parser } from "../form.js";
import type { Pair, Syntax } from "../syntax.js";
import {
  aggregate,
  FUNCTION,
  ITEM_ROLES,
  KEY,
  looping,
  parseOperands,
  selector,
  walk,
  type Aggregate,
} from "./loops.js";

const items = p.list("items");
const direction = p.optional(p.word("direction", ["asc", "desc"]), "asc");
const REDUCER_ROLES = ["acc", "item", "index"];

const heavy: Json = [">", "@item", 20];
const crates: Json = [{ kg: 30 }, { kg: 10 }];

const SUM: Aggregate = { name: "sum", start: 0, combine: plus, conversion: asNumberOr(0) };

function extremeOf(name: "min" | "max", start: number): Aggregate {
  const combine = internal({ ...extreme(name), name, params: [t.many(2, t.number("n"))], returns: NUMBER });
  return { name: name === "min" ? "least" : "most", start, combine, conversion: asNumberOr(start) };
}

/** Binds the list and then the key, and hands on both. */
function withKey(
  args: readonly Located[],
  at: Located,
  parser: Parser,
  use: (list: () => Syntax, each: Callback) => Syntax,
): Syntax {
  const name = s.hidden("items");
  const value = parseOperands(args[0], items, at, parser);
  const each = selector(args.at(1), at, parser);
  return s.bind(
    at,
    [{ name, value }, ...each.setup],
    use(() => s.ref(at, name), { ...each, setup: [] }),
  );
}

/** An aggregate that is 0 for an empty list. */
function unlessEmpty(how: Aggregate, perItem = false): Form["parse"] {
  return (args, at, parser) =>
    withKey(args, at, parser, (list, each) => {
      const total = aggregate(at, how, list(), each, parser, args.at(1));
      const value = perItem ? s.call(at, over, total, s.call(at, count, list())) : total;
      return s.choose(at, s.call(at, isTruthy, list()), value, s.data(at, 0));
    });
}

function parseReduce([source, second, third]: readonly Located[], at: Located, parser: Parser): Syntax {
  const [list, start] = [s.hidden("items"), s.hidden("initial")];
  const pairs: Pair[] = [{ name: list, value: parseOperands(source, items, at, parser) }];
  const [before, after] = [parser.rankAsReducer(second, third), parser.rankAsReducer(third, second)];
  let reducer: Callback;
  if (before > after) {
    reducer = parser.callback(second, REDUCER_ROLES);
    pairs.push(...reducer.setup, { name: start, value: parser.expression(third, "value") });
  } else if (after > 0) {
    pairs.push({ name: start, value: parser.expression(second, "value") });
    pairs.push(...(reducer = parser.callback(third, REDUCER_ROLES)).setup);
  } else {
    // Neither shows what it is, so their values decide.
    const [x, y] = [second, third].map((arg) => ({ name: s.hidden("given"), value: parser.expression(arg, "value") }));
    const pick = (yes: Pair, no: Pair) =>
      s.choose(at, s.call(at, isLambda, s.ref(at, x.name)), s.ref(at, yes.name), s.ref(at, no.name));
    reducer = computedCallback(pick(x, y), REDUCER_ROLES, "required");
    pairs.push(x, y, { name: start, value: pick(y, x) }, ...reducer.setup);
  }
  const [name, ...params] = reducer.params;
  const each = { params, setup: [], body: reducer.body };
  // Where nothing stands between them, the list goes straight to the loop, and can fuse with it.
  if (pairs.length === 2) return walk(at, { state: { name, value: pairs[1].value } }, pairs[0].value, each);
  return s.bind(at, pairs, walk(at, { state: { name, value: s.ref(at, start) } }, s.ref(at, list), each));
}

export const arrayForms: Form[] = [
  {
    ...looping(items, "map"),
    name: "array/map",
    doc: "The function's value for each item.",
    example: { script: ["array/map", crates, ["fn", "crate", ["*", "@crate.kg", 2]]], result: [60, 20] },
  },
  {
    ...looping(items, "filter"),
    name: "array/filter",
    doc: "The items that pass the test.",
    example: { script: ["array/filter", [30, 10, 25], heavy], result: [30, 25] },
  },
  {
    name: "array/reject",
    doc: "The items that fail the test.",
    params: [items, FUNCTION],
    example: { script: ["array/reject", [30, 10, 25], heavy], result: [10] },
    parse: ([source, test], at, parser) =>
      walk(at, "filter", parseArgument(source, items, at, parser), parser.callback(test, ITEM_ROLES), (body) =>
        s.call(at, not, parser.truth(body)),
      ),
  },
  {
    ...looping(items, "partition"),
    name: "array/partition",
    doc: "Two lists: the items that pass the test, and the rest.",
    example: { script: ["array/partition", [30, 10, 25], heavy], result: [[30, 25], [10]] },
  },
  {
    ...looping(items, "findOrUndefined"),
    name: "array/find",
    doc: "The first item that passes the test, or undefined.",
    example: { script: ["array/find", [10, 30, 25], heavy], result: 30 },
  },
  {
    ...looping(items, "findIndex"),
    name: "array/findIndex",
    doc: "The index of the first item that passes the test, or -1.",
    example: { script: ["array/findIndex", [10, 30, 25], heavy], result: 1 },
  },
  {
    ...looping(items, "some"),
    name: "array/some",
    doc: "Whether any item passes the test. Stops at the first that does.",
    example: { script: ["array/some", [10, 30], heavy], result: true },
  },
  {
    ...looping(items, "every"),
    name: "array/every",
    doc: "Whether all items pass the test. Stops at the first that does not.",
    example: { script: ["array/every", [10, 30], heavy], result: false },
  },
  {
    name: "array/count",
    doc: "The number of items, or of those that pass the test.",
    params: [items, p.optional(FUNCTION)],
    example: { script: ["array/count", [30, 10, 25], heavy], result: 2 },
    parse: (args, at, parser) =>
      s.call(
        at,
        count,
        args.length === 1
          ? parseArgument(args[0], items, at, parser)
          : looping(items, "filter").parse(args, at, parser),
      ),
  },
  {
    name: "array/reduce",
    doc:
      "Carries a value through the items. The function takes the value so far, an item and its index; a bare expression " +
      "has `@acc` and `@item`. It may also come after `initial`.",
    params: [items, FUNCTION, t.any("initial")],
    example: { script: ["array/reduce", [2, 3, 4], ["*", "@acc", "@item"], 1], result: 24 },
    parse: parseReduce,
  },
  {
    name: "array/sum",
    doc: "The sum of the items, or of their field `key`. What is no number adds nothing.",
    params: [items, KEY],
    example: { script: ["array/sum", crates, "kg"], result: 40 },
    parse: ([source, key], at, parser) =>
      aggregate(at, SUM, parseOperands(source, items, at, parser), selector(key, at, parser), parser, key),
  },
  {
    name: "array/avg",
    doc: "`array/sum` over the number of items, or 0 of none.",
    params: [items, KEY],
    example: { script: ["array/avg", crates, "kg"], result: 20 },
    parse: unlessEmpty(SUM, true),
  },
  {
    name: "array/min",
    doc: "The least number among the items, or in their field `key`. An empty list gives 0.",
    params: [items, KEY],
    example: { script: ["array/min", crates, "kg"], result: 10 },
    parse: unlessEmpty(extremeOf("min", Infinity)),
  },
  {
    name: "array/max",
    doc: "The greatest number among the items, or in their field `key`. An empty list gives 0.",
    params: [items, KEY],
    example: { script: ["array/max", crates, "kg"], result: 30 },
    parse: unlessEmpty(extremeOf("max", -Infinity)),
  },
  {
    name: "array/sort",
    doc: 'A stable sort of the items, or by their field `key`, `"asc"` (the default) or `"desc"`. A missing value counts as 0, and numbers go before strings.',
    params: [items, KEY, direction],
    example: { script: ["array/sort", crates, "kg"], result: [{ kg: 10 }, { kg: 30 }] },
    parse: (args, at, parser) =>
      withKey(args, at, parser, (list, each) => {
        const { strict } = parser.settings;
        const checked = (body: Syntax) =>
          convert(body, { loose: strictOrderable, strict: strictOrderable }, at, parser, args.at(1)?.value);
        const values =
          args.length === 1 && !strict ? list() : walk(at, "map", list(), each, strict ? checked : undefined);
        return s.call(at, variantOf(sorted, parser), list(), values, parseArgument(args.at(2), direction, at, parser));
      }),
  },
  {
    name: "array/groupBy",
    doc: 'An object with a list of items for each value of their field `key`. Null and missing ones go under `"undefined"`.',
    params: [items, t.data("key")],
    example: { script: ["array/groupBy", crates, "kg"], result: { 10: [{ kg: 10 }], 30: [{ kg: 30 }] } },
    parse: (args, at, parser) =>
      withKey(args, at, parser, (list, each) => s.call(at, grouped, list(), walk(at, "map", list(), each))),
  },
];
