// The `array/*` operators that choose among the items. Those that take a key are in parse/library/selection.ts.
import { combinationsOf, subsetsOf } from "../../../runtime/combinatorics.js";
import { uniqueByValues } from "../../../runtime/arrays.js";
import { combinationsCost } from "../../../runtime/meter/data.js";
import { extremeItem, randomItem, randomItems } from "../../../runtime/selection.js";
import { CONSTANT, SHALLOW } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import { param } from "../../core/signature.js";
import { arrayOf, itemsOf, Kind, type Type } from "../../core/types.js";
import { sameItems } from "../computo/arrays.js";
import { internal, operator, t } from "../define.js";
import { p } from "../params.js";
import { wholeNumber } from "./counts.js";

const items = p.list("items");
const grouping = {
  returns: (args: Type[]) => arrayOf(sameItems(args)),
  effects: Effect.fails,
  shares: "members",
} as const;

/** The item beside the least value, or the greatest. */
export const extremeBy = internal({
  name: "extremeBy",
  params: [t.array("items"), t.dataArray("values"), param<boolean>("greatest", Kind.boolean)],
  returns: ([list]) => itemsOf(list),
  effects: Effect.fails,
  shares: "part",
  flow: "item",
  units: "[u] _ _ -> u",
  cost: { reads: ["none", "members"] },
  run: extremeItem,
});

/** The items beside the first of each value. */
export const uniqueBy = internal({
  name: "uniqueBy",
  params: [t.array("items"), t.dataArray("values")],
  returns: sameItems,
  shares: "members",
  flow: "items",
  units: "[u] _ -> [u]",
  cost: { reads: ["none", "deep"], times: 4 },
  run: uniqueByValues,
});

export const selectionOperators = [
  operator({
    name: "array/sample",
    doc: "One of the items, at random. An empty list fails.",
    params: [p.sideStream, items],
    returns: ([, list]) => itemsOf(list),
    effects: Effect.draws | Effect.fails,
    units: "[u] -> u",
    example: { script: ["array/includes", [5, 6, 7], ["array/sample", [5, 6, 7]]], result: true },
    cost: CONSTANT,
    run: randomItem,
  }),
  operator({
    name: "array/sampleN",
    doc: "`count` of the items, or all if there are fewer, in a random order. None is taken twice.",
    params: [p.sideStream, items, wholeNumber("count")],
    returns: ([, list]) => sameItems([list]),
    effects: Effect.draws | Effect.fails,
    shares: "members",
    units: "[u] 1 -> [u]",
    example: { script: ["array/len", ["array/sampleN", [5, 6, 7], 2]], result: 2 },
    cost: SHALLOW,
    run: randomItems,
  }),
  operator({
    ...grouping,
    name: "array/combinations",
    doc: "Every way to take `size` of the items, keeping their order.",
    params: [items, wholeNumber("size")],
    example: {
      script: ["array/combinations", [5, 6, 7], 2],
      result: [
        [5, 6],
        [5, 7],
        [6, 7],
      ],
    },
    cost: { reads: ["none"], price: combinationsCost },
    run: combinationsOf,
  }),
  operator({
    ...grouping,
    name: "array/subsets",
    doc: "The combinations of every size, from the empty one up. It takes at most 19 items.",
    params: [items],
    example: { script: ["array/subsets", [5, 6]], result: [[], [5], [6], [5, 6]] },
    cost: { reads: ["none"], price: combinationsCost },
    run: subsetsOf,
  }),
];
