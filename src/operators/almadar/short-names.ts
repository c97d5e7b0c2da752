// Almadar's operators on lists and text that have no namespace. Unlike `array/*`, they take any value as a list of one.
import { joinLoosely } from "../../../runtime/coerce.js";
import { concatLoosely, contains, itemAt } from "../../../runtime/lists.js";
import { searchCost } from "../../../runtime/meter/text.js";
import * as build from "../../core/build.js";
import { CONSTANT, SHALLOW } from "../../core/costs.js";
import { BOOLEAN, FINITE, fits, join, joinAll, anyPartOf, narrow, Kind, STRING } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { count } from "../computo/arrays.js";
import { concat } from "../computo/text.js";
import { operator, t } from "../define.js";
import { codesOf, infix } from "../inline.js";
import { firstItem, including, itemOrUndefined, lastItem, measuring } from "../library/arrays.js";
import { p } from "../params.js";

const items = p.looseList("items");

export const shortNames = [
  operator({
    name: "count",
    doc: "The number of items. A string is one item.",
    params: [items],
    returns: FINITE,
    example: { script: ["count", "north"], result: 1 },
    cost: CONSTANT,
    run: (list) => list.length,
    lower: ({ at, args }) => build.call(at, count, args),
  }),
  operator({
    ...measuring,
    name: "length",
    aliases: ["arr/length"],
    doc: "The length of a list or a string, and 0 for anything else.",
    example: { script: ["length", "north"], result: 5 },
  }),
  operator({
    name: "empty",
    doc: "Whether there are no items. A string, even an empty one, is an item.",
    params: [items],
    returns: BOOLEAN,
    flow: "length",
    example: { script: ["empty", null], result: true },
    cost: CONSTANT,
    run: (list) => list.length === 0,
    inline: ([list]) => b.binary(b.member(list.code, "length"), "===", b.literal(0)),
  }),
  operator({
    ...firstItem,
    name: "first",
    doc: "The first item, or undefined.",
    params: [items],
    example: { script: ["first", [7, 8]], result: 7 },
  }),
  operator({
    ...lastItem,
    name: "last",
    doc: "The last item, or undefined.",
    params: [items],
    example: { script: ["last", [7, 8]], result: 8 },
  }),
  operator({
    name: "nth",
    doc: "The item at an index that counts from 0, or undefined.",
    params: [items, p.operand("index")],
    returns: itemOrUndefined,
    shares: "part",
    flow: "item",
    example: { script: ["nth", [7, 8, 9], 1], result: 8 },
    cost: CONSTANT,
    run: itemAt,
  }),
  operator({
    name: "concat",
    doc: "Joins the values as text if all are strings, and else as lists.",
    params: [t.many(1, { ...p.anything("value"), place: "list" })],
    returns: (values) => join(narrow(anyPartOf(joinAll(values)), Kind.array), STRING),
    example: { script: ["concat", [1, 2], 3, null], result: [1, 2, 3] },
    cost: SHALLOW,
    run: concatLoosely,
    simplify: ({ at, args }) =>
      args.every(({ type }) => fits(type, Kind.string)) ? build.call(at, concat, args) : undefined,
    inline(args, emit) {
      if (args.length > 8 || args.some(({ type }) => !(type.kinds & Kind.string))) return undefined;
      const values = args.map((arg) => emit.save(arg));
      const tests = values.flatMap(({ code, type }) => (fits(type, Kind.string) ? [] : b.typeofIs(code, "string")));
      const text = infix("+", values, emit);
      emit.mayExhaust();
      if (tests.length === 0) return text;
      return b.ternary(b.junction("&&", tests), text, emit.call(concatLoosely, b.array(codesOf(values))));
    },
  }),
  operator({
    ...including,
    name: "includes",
    doc: "Whether the value is one of the items, by `===`. It does not search inside a string.",
    params: [p.looseDataList("items"), p.value("value")],
    example: { script: ["includes", [2, 4], 4], result: true },
  }),
  operator({
    name: "contains",
    doc: "Like `includes`, but in a string it looks for a part.",
    params: [p.listLike("whole"), p.value("part")],
    returns: BOOLEAN,
    example: { script: ["contains", "harbour", "bo"], result: true },
    seesIdentity: ([whole, part]) => !!(whole.kinds & Kind.container && part.kinds & Kind.container),
    keepsNetworks: true,
    cost: { reads: ["members", "top"], price: searchCost },
    run: contains,
  }),
  operator({
    name: "to-string",
    doc: "The value as JavaScript's `String` writes it.",
    params: [{ ...p.string("value"), place: "value" }],
    returns: STRING,
    example: { script: ["to-string", [1, 2]], result: "1,2" },
    run: (text) => text,
    lower: ({ args }) => args[0],
  }),
  operator({
    name: "path",
    doc: "The segments joined with dots, for `set-dynamic` or `object/get`.",
    params: [t.many(1, p.piece("segment"))],
    returns: STRING,
    example: { script: ["path", "seats", 4, "name"], result: "seats.4.name" },
    run: (segments) => joinLoosely(segments, "."),
    lower: ({ at, args }) =>
      build.call(
        at,
        concat,
        args.flatMap((arg, i) => (i === 0 ? [arg] : [build.literal(at, "."), arg])),
      ),
  }),
];
