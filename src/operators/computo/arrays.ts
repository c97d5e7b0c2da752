import type { Expression } from "estree";
import { append, chunk, pushAll, reverse, unique } from "../../../runtime/arrays.js";
import { emptyArray } from "../../../runtime/errors.js";
import type { Json } from "../../../runtime/values.js";
import type { Call, Node, Operator } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { CONSTANT, SHALLOW } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import type { Emitter, Operand } from "../../core/emitter.js";
import { arrayOf, FINITE, itemsOf, join, joinAll, type Type } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { internal, operator, t } from "../define.js";

/** The most arguments that generated code passes in one call. */
const MAX_ARGUMENTS = 32;

const items = t.array("items");
export const sameItems = ([list]: Type[]): Type => arrayOf(itemsOf(list));

/** Calls a method that changes the array at `target`, with the other arguments. */
export function mutation(target: number, name: string): Operator["update"] {
  // A change at the front moves the other items, which the engine does very fast.
  const reads = [0, 1].map((i) => (i === target && name.endsWith("shift") ? "top" : "none"));
  return {
    target,
    cost: { reads, times: 1 / 128 },
    inline(args, emit) {
      const others = args.filter((_, i) => i !== target).map((arg) => arg.code);
      emit.push(b.run(b.method(args[target].code, name, ...others)));
    },
  };
}

export function emitPush(target: Expression, list: Operand, emit: Emitter): Expression {
  const written = b.itemsIn(list.code);
  if (!written || written.length > MAX_ARGUMENTS) return emit.call(pushAll, target, list.code);
  return b.method(target, "push", ...written);
}

function end(pick: (list: Json[]) => Json, code: (list: Expression) => Expression) {
  return {
    params: [items],
    returns: ([list]: Type[]) => itemsOf(list),
    effects: Effect.fails,
    shares: "part",
    flow: "item",
    cost: CONSTANT,
    run(list: Json[], at: string) {
      if (list.length === 0) throw emptyArray(at);
      return pick(list);
    },
    inline([operand]: Operand[], emit: Emitter) {
      const list = emit.save(operand, "items");
      emit.fail(b.binary(b.member(list.code, "length"), "===", b.literal(0)), () => emit.call(emptyArray, emit.at));
      return code(list.code);
    },
  } as const;
}

/** `zip` of two arrays or `enumerate` of one, as a loop, which can fuse with the loop that takes the pairs apart. */
function pairing({ at, args: sources }: Call): Node {
  const items = sources.map(({ type }) => ({ name: "item", type: itemsOf(type) }));
  const index = sources.length === 1 ? { name: "i", type: FINITE } : undefined;
  const pair = (index ? [index, ...items] : items).map((binding) => build.ref(at, binding));
  return build.loop(at, { action: "map", sources, items, index, body: build.list(at, pair) });
}

const consing = {
  params: [t.any("item"), items],
  returns: ([item, list]: Type[]) => arrayOf(join(item, itemsOf(list))),
  shares: "members",
  cost: { reads: ["none", "top"] },
} as const;

const last = internal({
  name: "last",
  ...end(
    (list) => list[list.length - 1],
    (list) => b.member(list, b.binary(b.member(list, "length"), "-", b.literal(1))),
  ),
});

const withoutLast = internal({
  name: "withoutLast",
  params: [items],
  returns: sameItems,
  shares: "members",
  cost: SHALLOW,
  run: (list) => list.slice(0, -1),
  inline: ([list]) => b.method(list.code, "slice", b.literal(0), b.literal(-1)),
  update: mutation(0, "pop"),
});

const withLast = internal({
  ...consing,
  name: "withLast",
  run: (item, list) => [...list, item],
  inline: ([item, list]) => b.array([b.spread(list.code), item.code]),
  update: mutation(1, "push"),
});

export const cons = operator({
  ...consing,
  name: "cons",
  doc: "The array with `item` in front.",
  example: { script: ["cons", 0, [1, 2]], result: [0, 1, 2] },
  run: (item, list) => [item, ...list],
  inline: ([item, list]) => b.array([item.code, b.spread(list.code)]),
  update: mutation(1, "unshift"),
  backwards: () => withLast,
});

export const count: Operator = operator({
  name: "count",
  doc: "The number of items.",
  params: [items],
  returns: FINITE,
  flow: "length",
  example: { script: ["count", [4, 5, 6]], result: 3 },
  cost: CONSTANT,
  run: (list) => list.length,
  inline: ([list]) => b.member(list.code, "length"),
  backwards: () => count,
});

export const concatenation = operator({
  name: "append",
  doc: "The items of all the arrays, in order.",
  params: [t.many(1, items)],
  returns: (lists) => arrayOf(joinAll(lists.map(itemsOf))),
  shares: "members",
  flow: "items",
  example: { script: ["append", [1], [], [2, 3]], result: [1, 2, 3] },
  cost: SHALLOW,
  run: append,
  simplify: ({ at, args }) =>
    args.length === 2 && args[0].kind === "list" && args[0].items.length === 1
      ? build.call(at, cons, [args[0].items[0], args[1]])
      : undefined,
  inline([first, ...rest], emit) {
    if (rest.length > MAX_ARGUMENTS) return undefined;
    emit.mayExhaust();
    return b.method(first.code, "concat", ...rest.map((list) => list.code));
  },
  update: {
    target: 0,
    cost: { reads: ["none", "top"] },
    inline([target, ...rest], emit) {
      // A later argument may have read the target's length.
      const lists = rest.length > 1 ? rest.map((list) => emit.save(list, "items")) : rest;
      for (const list of lists) emit.push(b.run(emitPush(target.code, list, emit)));
    },
  },
});

/** Turns an array round, for an accumulator that is stored back to front. Other values pass. */
export const turned = internal({
  name: "turned",
  params: [t.any("value")],
  returns: ([value]) => value,
  cost: SHALLOW,
  run: reverse,
});

export const zip = operator({
  name: "zip",
  doc: "Pairs of items at the same position, to the end of the shorter array.",
  params: [t.array("left"), t.array("right")],
  returns: (lists) => arrayOf(arrayOf(joinAll(lists.map(itemsOf)))),
  shares: "members",
  example: { script: ["zip", [1, 2], [true]], result: [[1, true]] },
  cost: { reads: ["top"], times: 6 },
  run: (left, right) => left.slice(0, right.length).map((item, i) => [item, right[i]]),
  simplify: pairing,
});

export const arrayOperators = [
  count,
  operator({
    ...end(
      (list) => list[0],
      (list) => b.member(list, b.literal(0)),
    ),
    name: "car",
    flow: "head",
    doc: "The first item. Fails on an empty array.",
    example: { script: ["car", [7, 8]], result: 7 },
    backwards: () => last,
  }),
  operator({
    name: "cdr",
    doc: "All items but the first.",
    params: [items],
    returns: sameItems,
    shares: "members",
    flow: "tail",
    example: { script: ["cdr", [7, 8, 9]], result: [8, 9] },
    cost: SHALLOW,
    run: (list) => list.slice(1),
    inline: ([list]) => b.method(list.code, "slice", b.literal(1)),
    update: mutation(0, "shift"),
    backwards: () => withoutLast,
  }),
  cons,
  concatenation,
  operator({
    name: "reverse",
    doc: "The items from last to first.",
    params: [items],
    returns: sameItems,
    shares: "members",
    flow: "items",
    example: { script: ["reverse", [1, 2, 3]], result: [3, 2, 1] },
    cost: SHALLOW,
    run: reverse,
  }),
  operator({
    name: "chunk",
    doc: "The items in arrays of `size`. The last may be shorter.",
    params: [items, t.number("size")],
    returns: (args) => arrayOf(sameItems(args)),
    effects: Effect.fails,
    shares: "members",
    example: { script: ["chunk", [1, 2, 3], 2], result: [[1, 2], [3]] },
    cost: { reads: ["top"], times: 6 },
    run: chunk,
  }),
  zip,
  operator({
    name: "enumerate",
    doc: "A pair of index and item for each item.",
    params: [items],
    returns: ([list]) => arrayOf(arrayOf(join(FINITE, itemsOf(list)))),
    shares: "members",
    example: { script: ["enumerate", [true]], result: [[0, true]] },
    cost: { reads: ["top"], times: 6 },
    run: (list) => list.map((item, i) => [i, item]),
    simplify: pairing,
  }),
  operator({
    name: "unique",
    doc: "The first of each set of equal items.",
    params: [t.dataArray("items")],
    returns: sameItems,
    shares: "members",
    flow: "items",
    example: { script: ["unique", [3, 1, 3, "3"]], result: [3, 1, "3"] },
    cost: { times: 4, makes: false },
    run: unique,
  }),
];
