// The distributions that are built from values, from other distributions, or from the heights of a density.
import { mixture } from "../../../../runtime/estimates/constructors.js";
import * as densities from "../../../../runtime/estimates/densities.js";
import { jointOf } from "../../../../runtime/estimates/joint.js";
import { mixtureOfAny, sureOf } from "../../../../runtime/estimates/mapping.js";
import { fromSamples, oneOfItems } from "../../../../runtime/estimates/tables.js";
import { truncation } from "../../../../runtime/estimates/truncation.js";
import { gridCost, mixingCost } from "../../../../runtime/meter/distributions.js";
import type { Json } from "../../../../runtime/values.js";
import type { Operator } from "../../../core/ast.js";
import { CONSTANT } from "../../../core/costs.js";
import { distributionOver, OUTCOMES } from "../../../core/distributions.js";
import { param } from "../../../core/signature.js";
import { itemsOf, Kind, type Type } from "../../../core/types.js";
import * as b from "../../../estree/builders.js";
import { operator, t } from "../../define.js";
import { codesOf } from "../../inline.js";
import { p } from "../../params.js";
import { bound, distribution, listOf, making, roughly, weights } from "./params.js";

const overItems = ([, items]: Type[]): Type => distributionOver(itemsOf(items));
const flat = (low: number, high: number): Json => ["dist/uniform", low, high];

function pointwise(name: string, step: string, doc: string, second: Json, area: number): Operator {
  return operator({
    ...making,
    name: `dist/pointwise-${name}`,
    cost: { fixed: 8000 },
    doc: `${doc} A number is that height over the other's range.`,
    params: [p.world, distribution("a"), distribution("b")],
    units: "u u -> u",
    example: { script: roughly(["dist/area", [`dist/pointwise-${name}`, flat(0, 4), second]]), result: area },
    run: (world, left, right, at) => densities.pointwise(world, left, right, step, at),
    inline: (args, emit) =>
      emit.perform(emit.call(densities.pointwise, ...codesOf(args), b.literal(step), emit.at), "density"),
  });
}

export const point = operator({
  ...making,
  name: "dist/point",
  makes: undefined,
  doc: "The distribution that is sure of one value. A distribution stays as it is.",
  params: [p.world, p.anything("value")],
  returns: ([, value]) => distributionOver(value),
  units: "u -> u",
  example: { script: ["dist/stdev", ["dist/point", 7]], result: 0 },
  cost: { reads: ["inner"] },
  run: sureOf,
});

export const builders: Operator[] = [
  point,
  operator({
    ...making,
    name: "dist/categorical",
    doc: "One of the items, which may be any data, each as likely as its weight. The weights need not add up to 1.",
    params: [p.world, listOf("items"), weights],
    returns: overItems,
    units: "[u] _ -> u",
    example: { script: ["dist/pdf", ["dist/categorical", ["sun", "rain"], [3, 1]], "rain"], result: 0.25 },
    cost: { reads: ["inner"], times: 8 },
    run: oneOfItems,
  }),
  operator({
    ...making,
    name: "dist/samples",
    doc: "The distribution of a list of observations.",
    params: [p.world, listOf("items")],
    returns: overItems,
    units: "[u] -> u",
    example: { script: ["dist/median", ["dist/samples", [9, 1, 4, 2]]], result: 3 },
    cost: { reads: ["inner"], times: 8 },
    run: fromSamples,
  }),
  operator({
    ...making,
    name: "dist/mixture",
    doc: "One of the parts, which are distributions or numbers, each as likely as its weight.",
    params: [p.world, listOf("parts"), weights],
    returns: overItems,
    units: "[u] _ -> u",
    example: { script: ["dist/mean", ["dist/mixture", [0, flat(10, 30)], [3, 1]]], result: 5 },
    cost: { reads: ["inner"], times: 32, price: mixingCost },
    run: mixtureOfAny,
    inline(args, emit) {
      const make = itemsOf(args[1].type).kinds & Kind.outcomes ? mixtureOfAny : mixture;
      return emit.perform(emit.call(make, ...codesOf(args), emit.at), "mixed");
    },
  }),
  operator({
    ...making,
    name: "dist/truncate",
    doc: "The distribution given that it is from `low` to `high`, both included. Null leaves a side open.",
    params: [p.world, distribution(), bound("low"), p.optional(bound("high"))],
    units: "u u u -> u",
    example: { script: roughly(["dist/mean", ["dist/truncate", ["dist/normal", 0, 1], 0, null]]), result: 0.798 },
    run: truncation,
  }),
  operator({
    ...making,
    name: "dist/joint",
    doc: "A list or an object of distributions as one distribution over lists or objects, for `dist/map`. It keeps their correlation.",
    params: [p.world, { ...param<object>("parts", Kind.container | Kind.holdsLambda), place: "list" }],
    returns: OUTCOMES,
    units: "u -> u",
    example: { script: ["dist/mean", ["dist/joint", [flat(0, 2), flat(2, 4)]]], result: [1, 3] },
    cost: { reads: ["inner"], times: 32 },
    run: jointOf,
  }),
  operator({
    ...making,
    name: "dist/kde",
    doc: "A smooth density, with a normal of deviation `width` around each sample. Without a width, Silverman's rule chooses one.",
    params: [p.world, distribution(), p.optional(bound("width"))],
    units: "u u -> u",
    example: { script: roughly(["dist/cdf", ["dist/kde", ["dist/samples", [0, 10]], 1], 1]), result: 0.421 },
    cost: { times: 8, fixed: 1000 },
    run: densities.smoothedBy,
  }),
  operator({
    ...making,
    name: "dist/coordinates",
    doc: 'The density that runs straight between points, each `{"x": …, "y": …}` or a pair. It is scaled to an area of 1.',
    params: [p.world, listOf("points")],
    example: {
      script: [
        "dist/cdf",
        [
          "dist/coordinates",
          [
            { x: 0, y: 0 },
            { x: 2, y: 5 },
          ],
        ],
        1,
      ],
      result: 0.25,
    },
    cost: { reads: ["inner"], times: 8 },
    run: densities.fromCoordinates,
  }),
  operator({
    ...making,
    name: "dist/grid",
    doc: "An independent copy of the distribution, whose density runs straight between about so many points.",
    params: [p.world, distribution(), p.optional(t.number("points"), 1000)],
    units: "u _ -> u",
    example: { script: roughly(["dist/cdf", ["dist/grid", ["dist/normal", 0, 1]], 1]), result: 0.841 },
    cost: { price: gridCost },
    run: densities.onGrid,
  }),
  pointwise("add", "+", "The distribution whose density is in proportion to the sum of two densities.", flat(2, 6), 2),
  pointwise("subtract", "-", "Likewise for their difference, which may nowhere be below 0.", 0.05, 0.8),
  pointwise("multiply", "*", "Likewise for their product, as of a prior and a likelihood.", flat(2, 6), 0.125),
  pointwise("divide", "/", "Likewise for their quotient.", 2, 0.5),
  pointwise("pow", "pow", "Likewise for the first to the power of the second.", 2, 0.25),
  operator({
    ...making,
    name: "dist/normalize",
    makes: undefined,
    doc: "The same distribution with a `dist/area` of 1. Only further pointwise work can tell the two apart.",
    params: [p.world, distribution()],
    units: "u -> u",
    example: { script: ["dist/area", ["dist/normalize", ["dist/pointwise-multiply", flat(0, 4), 3]]], result: 1 },
    cost: CONSTANT,
    run: densities.normalized,
  }),
];
