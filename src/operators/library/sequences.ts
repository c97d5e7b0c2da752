// Lists that are made from a rule or from another shape, and the parts of the loops in parse/library/series.ts and reductions.ts.
import { countCost, rangeCost } from "../../../runtime/meter/data.js";
import { indicesBelow, steppedRange, unlinkTotals, unzipPairs, type TotalLink } from "../../../runtime/sequences.js";
import { CONSTANT, PARTIAL, SHALLOW } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import { param } from "../../core/signature.js";
import { arrayOf, BOOLEAN, FINITE, itemsOf, Kind, memberOf, narrow } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { internal, operator, t } from "../define.js";
import { p } from "../params.js";
import { numberThat } from "../vetting.js";
import { wholeNumber } from "./counts.js";

const step = p.vetted(
  p.number("step"),
  numberThat((n) => n !== 0, "above or below 0"),
);

export const indices = internal({
  name: "indices",
  params: [wholeNumber("count", 0, 10000000)],
  returns: arrayOf(FINITE),
  effects: Effect.fails,
  units: "1 -> [1]",
  cost: { price: countCost },
  run: indicesBelow,
});

export const unlinked = internal({
  name: "unlinked",
  params: [param<TotalLink>("link", Kind.any)],
  returns: ([link]) => arrayOf(memberOf(link, "total")),
  cost: PARTIAL,
  run: unlinkTotals,
});

// An index is never a distribution, so loops count with these and not with the arithmetic that a script has.
export const nextIndex = internal({
  name: "nextIndex",
  params: [t.number("index")],
  returns: FINITE,
  run: (index) => index + 1,
  inline: ([index]) => b.binary(index.code, "+", b.literal(1)),
});

export const indexFromEnd = internal({
  name: "indexFromEnd",
  params: [t.array("items"), t.number("index")],
  returns: FINITE,
  flow: "length",
  cost: CONSTANT,
  run: (list, index) => list.length - 1 - index,
  inline: ([list, index]) => b.binary(b.binary(b.member(list.code, "length"), "-", b.literal(1)), "-", index.code),
});

export const hasIndex = internal({
  name: "hasIndex",
  params: [t.array("items"), t.number("index")],
  returns: BOOLEAN,
  flow: "length",
  cost: CONSTANT,
  run: (list, index) => index < list.length,
  inline: ([list, index]) => b.binary(index.code, "<", b.member(list.code, "length")),
});

export const allButFirst = internal({
  name: "allButFirst",
  params: [t.array("items")],
  returns: ([list]) => arrayOf(itemsOf(list)),
  shares: "members",
  flow: "items",
  units: "[u] -> [u]",
  cost: SHALLOW,
  run: (list) => list.slice(1),
  inline: ([list]) => b.method(list.code, "slice", b.literal(1)),
});

export const sequenceOperators = [
  operator({
    name: "array/range",
    doc: "The numbers from `from` to `to`, both included, `step` apart (1 unless given). A step that leads away from `to` gives none.",
    params: [p.number("from"), p.number("to"), p.optional(step, 1)],
    returns: arrayOf(FINITE),
    effects: Effect.fails,
    shares: "nothing",
    units: "u u u -> [u]",
    example: { script: ["array/range", 0, 0.3, 0.1], result: [0, 0.1, 0.2, 0.3] },
    cost: { price: rangeCost },
    run: steppedRange,
  }),
  operator({
    name: "array/unzip",
    doc: "Two lists: the first item of each pair, and the second.",
    params: [p.list("pairs")],
    returns: ([pairs]) => arrayOf(arrayOf(itemsOf(narrow(itemsOf(pairs), Kind.array)))),
    effects: Effect.fails,
    shares: "members",
    example: {
      script: [
        "array/unzip",
        [
          [5, true],
          [6, false],
        ],
      ],
      result: [
        [5, 6],
        [true, false],
      ],
    },
    cost: { reads: ["top"], times: 2 },
    run: unzipPairs,
  }),
];
