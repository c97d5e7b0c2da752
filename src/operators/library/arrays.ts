// The `array/*` operators that take no function. The others are loops: see parse/library/arrays.ts.
import { append, reverse } from "../../../runtime/arrays.js";
import * as lists from "../../../runtime/lists.js";
import { shuffle } from "../../../runtime/random.js";
import type { Value } from "../../../runtime/values.js";
import type { Call, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { CONSTANT, PARTIAL, SHALLOW } from "../../core/costs.js";
import { Effect, ORDERED } from "../../core/effects.js";
import type { Emitter, Operand } from "../../core/emitter.js";
import {
  arrayOf,
  BOOLEAN,
  FINITE,
  fits,
  itemsOf,
  join,
  joinAll,
  Kind,
  objectFrom,
  UNDEFINED,
  type Type,
} from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { concatenation, cons, count, mutation, sameItems, zip } from "../computo/arrays.js";
import { generated, internal, operator, t } from "../define.js";
import { codesOf, viaMethod } from "../inline.js";
import { p } from "../params.js";

const items = p.list("items");
const dataItems = p.dataList("items");
const selecting = { returns: sameItems, shares: "members", flow: "items" } as const;

export const itemOrUndefined = ([list]: Type[]): Type => join(itemsOf(list), UNDEFINED);
const withItem = (list: Type, item: Type): Type => arrayOf(join(itemsOf(list), item));
export const comparesContainers = ([list, item]: Type[]): boolean =>
  !!(itemsOf(list).kinds & item.kinds & Kind.container);

export const measuring = {
  params: [{ ...t.inspected("items"), place: "list" }],
  returns: FINITE,
  flow: "length",
  cost: CONSTANT,
  run: lists.lengthOf,
  simplify: ({ at, args }: Call) => (fits(args[0].type, Kind.array) ? build.call(at, count, args) : undefined),
  inline: ([{ code, type }]: Operand[]) =>
    fits(type, Kind.string | Kind.array) ? b.member(code, "length") : undefined,
} as const;

export const firstItem = {
  cost: CONSTANT,
  returns: itemOrUndefined,
  shares: "part",
  flow: "item",
  run: (list: Value[]) => list[0],
  inline: ([list]: Operand[]) => b.member(list.code, b.literal(0)),
} as const;

export const lastItem = {
  cost: CONSTANT,
  returns: itemOrUndefined,
  shares: "part",
  flow: "item",
  run: (list: Value[]) => list.at(-1),
  inline([operand]: Operand[], emit: Emitter) {
    const { code } = emit.save(operand, "items");
    return emit.call(lists.itemAt, code, b.binary(b.member(code, "length"), "-", b.literal(1)));
  },
} as const;

const isAmong = generated({
  name: "isAmong",
  params: [t.data("value"), t.many(1, t.data("option"))],
  returns: BOOLEAN,
  cost: CONSTANT,
  inline([value, ...options], emit) {
    const { code } = emit.save(value);
    const tests = codesOf(options).map((option) => b.binary(code, "===", option));
    return b.junction("||", tests);
  },
});

/** A search of a few literal words or numbers is a comparison with each. */
export function amongLiterals({ at }: Call, list: Node, value: Node) {
  const options = build.constantOf(list);
  if (!Array.isArray(options) || options.length === 0 || options.length > 8) return undefined;
  if (options.some((option) => typeof option === "object" && option !== null)) return undefined;
  return build.call(at, isAmong, [value, ...options.map((option) => build.literal(at, option))]);
}

export const including = {
  cost: { reads: ["members", "none"] },
  returns: BOOLEAN,
  units: "[u] u -> n",
  seesIdentity: comparesContainers,
  keepsNetworks: true,
  run: (list: Value[], value: Value) => list.includes(value),
  simplify: (call: Call) => amongLiterals(call, call.args[0], call.args[1]),
  inline: ([list, value]: Operand[]) => b.method(list.code, "includes", value.code),
} as const;

export const appended = operator({
  name: "array/append",
  doc: "The list with `item` at its end.",
  params: [items, p.anything("item")],
  returns: ([list, item]) => withItem(list, item),
  shares: "members",
  example: { script: ["array/append", [5, 6], 7], result: [5, 6, 7] },
  cost: { reads: ["top", "none"] },
  run: (list, item) => [...list, item],
  inline: ([list, item]) => b.array([b.spread(list.code), item.code]),
  update: mutation(0, "push"),
});

export const withoutEvery = internal({
  ...selecting,
  name: "withoutEvery",
  params: [dataItems, p.value("item")],
  seesIdentity: comparesContainers,
  cost: { reads: ["members", "none"] },
  run: lists.removeEvery,
});

/** The item at an index that is known to have one. */
export const itemOf = internal({
  name: "itemOf",
  params: [t.array("items"), t.number("index")],
  returns: ([list]) => itemsOf(list),
  shares: "part",
  flow: "item",
  cost: CONSTANT,
  run: (list, index) => list[index],
  inline: ([list, index]) => b.member(list.code, index.code),
});

const sorting = {
  ...selecting,
  cost: { times: 4, makes: false },
  params: [t.array("items"), t.dataArray("values"), t.data("direction")],
} as const;

/** Sorts items by the values beside them. */
export const sorted = internal({
  ...sorting,
  name: "sorted",
  run: lists.sortBy,
  strict: internal({ ...sorting, name: "sortedStrictly", effects: Effect.fails, run: lists.sortStrictly }),
});

/** Groups items by the names beside them. */
export const grouped = internal({
  name: "grouped",
  params: [t.array("items"), t.dataArray("names")],
  returns: objectFrom,
  shares: "members",
  cost: { times: 4, makes: false },
  run: lists.groupBy,
});

export const arrayOperators = [
  operator({
    ...measuring,
    name: "array/len",
    doc: "The number of items, or the length of a string.",
    example: { script: ["array/len", [5, 6]], result: 2 },
  }),
  operator({
    name: "array/empty?",
    doc: "Whether `array/len` is 0.",
    params: measuring.params,
    flow: "length",
    returns: BOOLEAN,
    example: { script: ["array/empty?", [0]], result: false },
    cost: CONSTANT,
    run: (list) => lists.lengthOf(list) === 0,
    inline: (args, emit) =>
      b.binary(measuring.inline(args) ?? emit.call(lists.lengthOf, args[0].code), "===", b.literal(0)),
  }),
  operator({
    ...firstItem,
    name: "array/first",
    doc: "The first item, or undefined.",
    params: [items],
    example: { script: ["array/first", [5, 6]], result: 5 },
  }),
  operator({
    ...lastItem,
    name: "array/last",
    doc: "The last item, or undefined.",
    params: [items],
    example: { script: ["array/last", [5, 6]], result: 6 },
  }),
  operator({
    name: "array/nth",
    doc: "The item at an index that counts from 0, or undefined.",
    params: [items, p.number("index")],
    returns: itemOrUndefined,
    shares: "part",
    flow: "item",
    example: { script: ["array/nth", [5, 6, 7], 2], result: 7 },
    cost: CONSTANT,
    run: lists.itemAt,
  }),
  operator({
    ...selecting,
    name: "array/slice",
    doc: "The items from `start` up to `end`. A negative index counts from the end.",
    params: [items, p.number("start"), p.optional(p.number("end"), Infinity)],
    example: { script: ["array/slice", [5, 6, 7, 8], 1, -1], result: [6, 7] },
    cost: PARTIAL,
    run: (list, start, end) => list.slice(start, end),
    inline: viaMethod("slice"),
  }),
  operator({
    ...selecting,
    name: "array/take",
    doc: "The first `count` items.",
    params: [items, p.number("count")],
    example: { script: ["array/take", [5, 6, 7], 2], result: [5, 6] },
    cost: PARTIAL,
    run: (list, end) => list.slice(0, end),
    inline: ([list, end]) => b.method(list.code, "slice", b.literal(0), end.code),
  }),
  operator({
    ...selecting,
    name: "array/drop",
    doc: "All but the first `count` items.",
    params: [items, p.number("count")],
    example: { script: ["array/drop", [5, 6, 7], 2], result: [7] },
    cost: PARTIAL,
    run: (list, start) => list.slice(start),
    inline: viaMethod("slice"),
  }),
  operator({
    ...selecting,
    name: "array/takeLast",
    doc: "The last `count` items.",
    params: [items, p.number("count")],
    example: { script: ["array/takeLast", [5, 6, 7], 2], result: [6, 7] },
    cost: PARTIAL,
    run: lists.takeLast,
  }),
  operator({
    ...selecting,
    name: "array/dropLast",
    doc: "All but the last `count` items.",
    params: [items, p.number("count")],
    example: { script: ["array/dropLast", [5, 6, 7], 2], result: [5] },
    cost: PARTIAL,
    run: lists.dropLast,
  }),
  operator({
    name: "array/concat",
    doc: "The items of all the lists. Null adds nothing, and any other value adds itself.",
    params: [t.many(2, p.looseList("items"))],
    returns: (all) => arrayOf(joinAll(all.map(itemsOf))),
    example: { script: ["array/concat", [5], 6, [7]], result: [5, 6, 7] },
    run: append,
    lower: ({ at, args }) => build.call(at, concatenation, args),
  }),
  appended,
  operator({
    name: "array/prepend",
    doc: "The list with `item` in front.",
    params: [items, p.anything("item")],
    returns: ([list, item]) => withItem(list, item),
    shares: "members",
    example: { script: ["array/prepend", [5, 6], 4], result: [4, 5, 6] },
    cost: { reads: ["top", "none"] },
    run: (list, item) => [item, ...list],
    // `cons` takes the item first, which must not show.
    simplify: ({ at, args: [list, item] }) =>
      (list.effects | item.effects) & ORDERED ? undefined : build.call(at, cons, [item, list]),
    inline: ([list, item]) => b.array([item.code, b.spread(list.code)]),
  }),
  operator({
    name: "array/insert",
    doc: "The list with `item` at `index`. A negative index counts from the end.",
    params: [items, p.number("index"), p.anything("item")],
    returns: ([list, , item]) => withItem(list, item),
    shares: "members",
    example: { script: ["array/insert", [5, 7], 1, 6], result: [5, 6, 7] },
    cost: { reads: ["top", "none"] },
    run: lists.insertAt,
  }),
  operator({
    ...selecting,
    name: "array/remove",
    doc: "The list without the item at `index`. A negative index counts from the end.",
    params: [items, p.number("index")],
    example: { script: ["array/remove", [5, 6, 7], 0], result: [6, 7] },
    cost: SHALLOW,
    run: lists.removeAt,
  }),
  operator({
    ...selecting,
    name: "array/removeItem",
    doc: "The list without the first item that is `===` to the value.",
    params: [dataItems, p.value("value")],
    seesIdentity: comparesContainers,
    example: { script: ["array/removeItem", [5, 6, 5], 5], result: [6, 5] },
    keepsNetworks: true,
    cost: { reads: ["members", "none"] },
    run: lists.removeFirst,
  }),
  operator({
    ...selecting,
    name: "array/reverse",
    doc: "The items from last to first.",
    params: [items],
    example: { script: ["array/reverse", [5, 6, 7]], result: [7, 6, 5] },
    cost: SHALLOW,
    run: reverse,
  }),
  operator({
    name: "array/shuffle",
    doc: "The items in a random order.",
    params: [p.sideStream, items],
    returns: ([, list]) => sameItems([list]),
    effects: Effect.draws,
    shares: "members",
    example: { script: ["array/sum", ["array/shuffle", [5, 6, 7]]], result: 18 },
    cost: SHALLOW,
    run: shuffle,
  }),
  operator({
    ...selecting,
    name: "array/unique",
    doc: "The first of each set of items that are `===`.",
    params: [dataItems],
    seesIdentity: ([list]) => !!(itemsOf(list).kinds & Kind.container),
    example: { script: ["array/unique", [6, 5, 6, "6"]], result: [6, 5, "6"] },
    keepsNetworks: true,
    cost: { reads: ["members"], times: 4 },
    run: (list) => [...new Set(list)],
    inline: ([list]) => b.array([b.spread(b.construct("Set", list.code))]),
  }),
  operator({
    name: "array/flatten",
    doc: "Puts the items of each inner list in its place, one level deep.",
    params: [items],
    returns: ([list]) => arrayOf(build.flattened(itemsOf(list))),
    shares: "members",
    example: { script: ["array/flatten", [[5], 6, [[7]]]], result: [5, 6, [7]] },
    cost: { reads: ["members"] },
    run: lists.flatten,
  }),
  {
    ...zip,
    name: "array/zip",
    params: [p.list("left"), p.list("right")],
    example: { script: ["array/zip", [5, 6], [true]], result: [[5, true]] },
  },
  operator({
    ...including,
    name: "array/includes",
    doc: "Whether the value is one of the items, by `===`.",
    params: [dataItems, p.value("value")],
    example: { script: ["array/includes", [5, 6], "6"], result: false },
  }),
  operator({
    name: "array/indexOf",
    doc: "The index of the first item that is `===` to the value, or -1.",
    params: [dataItems, p.value("value")],
    returns: FINITE,
    seesIdentity: comparesContainers,
    units: "[u] u -> n",
    example: { script: ["array/indexOf", [5, 6], 6], result: 1 },
    keepsNetworks: true,
    cost: { reads: ["members", "none"] },
    run: (list: Value[], value) => list.indexOf(value),
    inline: ([list, value]) => b.method(list.code, "indexOf", value.code),
  }),
];
