import { listGeomean, listQuantile, listVariance } from "../../../runtime/list-statistics.js";
import { Effect } from "../../core/effects.js";
import { FINITE, NUMBER } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { operator } from "../define.js";
import { p } from "../params.js";
import { numberThat } from "../vetting.js";

const numbers = p.dataList("numbers");
const share = p.vetted(
  p.number("share"),
  numberThat((n) => n >= 0 && n <= 1, "from 0 to 1"),
);
const statistic = { returns: FINITE, effects: Effect.fails, shares: "nothing", units: "[u] -> u" } as const;

export const statisticOperators = [
  operator({
    ...statistic,
    name: "array/median",
    doc: "The middle number, or the mean of the two in the middle.",
    params: [numbers],
    example: { script: ["array/median", [9, 2, 30, 4]], result: 6.5 },
    cost: { times: 2 },
    run: (list, at) => listQuantile(list, 0.5, at),
    inline: ([list], emit) => emit.perform(emit.call(listQuantile, list.code, b.literal(0.5), emit.at), "middle"),
  }),
  operator({
    ...statistic,
    name: "array/quantile",
    doc: "The value that is `share` of the way through the sorted numbers, from 0 to 1, interpolated between the two nearest.",
    params: [numbers, share],
    units: "[u] 1 -> u",
    example: { script: ["array/quantile", [30, 10, 20], 0.75], result: 25 },
    cost: { times: 2 },
    run: listQuantile,
  }),
  operator({
    ...statistic,
    name: "array/variance",
    doc: "The variance of the numbers as a population: it divides by their count, not by one less.",
    params: [numbers],
    units: "[u] -> u^2",
    example: { script: ["array/variance", [4, 10]], result: 9 },
    run: listVariance,
  }),
  operator({
    ...statistic,
    name: "array/stdev",
    doc: "The square root of `array/variance`.",
    params: [numbers],
    example: { script: ["array/stdev", [4, 10]], result: 3 },
    run: (list, at) => Math.sqrt(listVariance(list, at)),
    inline: ([list], emit) => b.math("sqrt", emit.perform(emit.call(listVariance, list.code, emit.at), "spread")),
  }),
  operator({
    ...statistic,
    name: "array/geomean",
    doc: "The geometric mean. No number may be negative.",
    params: [numbers],
    returns: NUMBER,
    example: { script: ["array/geomean", [4, 25]], result: 10 },
    run: listGeomean,
  }),
];
