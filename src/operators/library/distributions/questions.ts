import { areaOf } from "../../../../runtime/estimates/densities.js";
import { drawMany, drawOne } from "../../../../runtime/estimates/draws.js";
import { ownSamples } from "../../../../runtime/estimates/mapping.js";
import * as ask from "../../../../runtime/estimates/questions.js";
import { divergence, logScore } from "../../../../runtime/estimates/scoring.js";
import type { Uncertain } from "../../../../runtime/estimates/quantity.js";
import { countCost } from "../../../../runtime/meter/data.js";
import type { Json } from "../../../../runtime/values.js";
import type { Operator } from "../../../core/ast.js";
import { CONSTANT } from "../../../core/costs.js";
import { summaryType } from "../../../core/distributions.js";
import { Effect } from "../../../core/effects.js";
import type { Param } from "../../../core/signature.js";
import { arrayOf, BOOLEAN, DATA, FINITE, join, Kind, narrow, NUMBER, STRING, type Type } from "../../../core/types.js";
import * as b from "../../../estree/builders.js";
import { operator, t } from "../../define.js";
import { codesOf } from "../../inline.js";
import { p } from "../../params.js";
import { drawingMany, sampling } from "../inference/choices.js";
import { distribution, roughly } from "./params.js";

const asked = [p.world, distribution()] as const;
const question = { params: asked, returns: NUMBER, effects: Effect.fails } as const;
const drawing = Effect.fails | Effect.draws;

const outcomeOf = ([, { kinds }]: Type[]): Type =>
  kinds & Kind.outcomes ? DATA : kinds & Kind.boolean ? join(NUMBER, BOOLEAN) : NUMBER;
/** A joint distribution has a figure for each part. */
const figureOf = ([, { kinds }]: Type[]): Type =>
  kinds & Kind.outcomes ? narrow(DATA, Kind.number | Kind.container) : NUMBER;

const flat: Json = ["dist/uniform", 0, 8];
const die: Json = ["dist/categorical", [1, 2, 3, 4], [1, 1, 4, 2]];
const orNothing = (name: string): Param<Uncertain | null | undefined> =>
  p.optional({ ...distribution(name), kinds: distribution().kinds | Kind.nullish });

function quantileAt(name: string, share: number, doc: string, result: number): Operator {
  return operator({
    ...question,
    cost: CONSTANT,
    name,
    doc,
    units: "u -> u",
    example: { script: [name, flat], result },
    run: (world, given, at) => ask.askQuantile(world, given, share, at),
    inline: (args, emit) =>
      emit.perform(emit.call(ask.askQuantile, ...codesOf(args), b.literal(share), emit.at), name.slice(5)),
  });
}

function density(name: string, inLogs: boolean, entry: Pick<Operator, "doc" | "example" | "units">): Operator {
  return operator({
    ...question,
    ...entry,
    name,
    params: [...asked, p.value("value")],
    cost: { reads: ["none", "deep"], times: 4 },
    run: (world, given, value, at) => ask.askDensity(world, given, value, inLogs, at),
    inline: (args, emit) =>
      emit.perform(emit.call(ask.askDensity, ...codesOf(args), b.literal(inLogs), emit.at), "density"),
  });
}

export const mean = operator({
  ...question,
  name: "dist/mean",
  doc: "The mean. That of a distribution over booleans is the probability of true.",
  returns: figureOf,
  units: "u -> u",
  example: { script: ["dist/mean", [">", flat, 6]], result: 0.25 },
  cost: CONSTANT,
  run: ask.askMean,
});

export const questions: Operator[] = [
  mean,
  operator({
    ...question,
    name: "dist/variance",
    doc: "The mean squared distance from the mean.",
    returns: figureOf,
    units: "u -> u^2",
    example: { script: ["dist/variance", ["dist/normal", 0, 3]], result: 9 },
    run: ask.askVariance,
  }),
  operator({
    ...question,
    name: "dist/stdev",
    doc: "The square root of the variance.",
    returns: figureOf,
    units: "u -> u",
    example: { script: ["dist/stdev", ["+", ["dist/normal", 0, 3], ["dist/normal", 0, 4]]], result: 5 },
    run: ask.askStdev,
  }),
  operator({
    ...question,
    name: "dist/quantile",
    doc: "The value that has the share `p` of the distribution at or below it.",
    params: [...asked, t.number("p")],
    units: "u _ -> u",
    example: { script: ["dist/quantile", flat, 0.25], result: 2 },
    cost: CONSTANT,
    run: ask.askQuantile,
  }),
  quantileAt("dist/median", 0.5, "The quantile at 0.5.", 4),
  quantileAt(
    "dist/min",
    0,
    "The lower end of the support, which may be infinite. Without a closed form, the least sample.",
    0,
  ),
  quantileAt("dist/max", 1, "The upper end, likewise.", 8),
  operator({
    ...question,
    name: "dist/mode",
    doc: "The likeliest value, or where the density is highest.",
    returns: outcomeOf,
    units: "u -> u",
    example: { script: ["dist/mode", die], result: 3 },
    run: ask.askMode,
  }),
  operator({
    ...question,
    name: "dist/support",
    doc: 'The list of possible values. If they cannot be listed, `{"min": …, "max": …}`, with null for an open side.',
    returns: narrow(DATA, Kind.container),
    example: { script: ["dist/support", die], result: [1, 2, 3, 4] },
    run: ask.askSupport,
  }),
  operator({
    ...question,
    name: "dist/cdf",
    doc: "The probability of a value of at most `x`.",
    params: [...asked, t.number("x")],
    units: "u u -> 1",
    example: { script: ["dist/cdf", die, 2], result: 0.25 },
    cost: CONSTANT,
    run: ask.askCdf,
  }),
  density("dist/pdf", false, {
    doc: "The probability of the value, which may be any data, or where that is 0 the density there.",
    units: "u u -> _",
    example: { script: ["dist/pdf", die, 3], result: 0.5 },
  }),
  density("dist/logpdf", true, {
    doc: "The natural logarithm of `dist/pdf`. It keeps its digits where that would round to 0.",
    units: "u u -> _",
    example: { script: roughly(["dist/logpdf", ["dist/normal", 0, 1], 60]), result: -1800.919 },
  }),
  operator({
    ...question,
    name: "dist/summary",
    doc: "The mean, deviation, median, 90% interval and a sparkline. A figure that is not finite is null.",
    returns: summaryType(),
    example: { script: ["object/pick", ["dist/summary", flat], ["mean", "p5"]], result: { mean: 4, p5: 0.4 } },
    run: ask.askSummary,
  }),
  operator({
    ...question,
    name: "dist/sparkline",
    doc: "A histogram from the 1st percentile to the 99th, as one line of text.",
    params: [...asked, p.optional(t.number("bins"), 20)],
    returns: STRING,
    example: { script: ["dist/sparkline", ["dist/normal", 0, 1], 7], result: "▂▄▇█▇▄▂" },
    cost: { price: countCost },
    run: ask.askSparkline,
  }),
  sampling(
    operator({
      name: "dist/sample",
      doc: "One new draw. In a model it is a choice, which `infer/forward-guide` and `infer/importance` take from the `guide`.",
      params: [...asked, orNothing("guide")],
      returns: outcomeOf,
      effects: drawing,
      units: "u u -> u",
      example: { script: ["dist/sample", ["dist/categorical", [4, 9], [0, 1]]], result: 9 },
      cost: CONSTANT,
      run: (world, given, _, at) => drawOne(world, given, at),
      inline: (args, emit) => emit.perform(emit.call(drawOne, ...codesOf(args.slice(0, 2)), emit.at), "drawn"),
    }),
  ),
  drawingMany(
    operator({
      name: "dist/draws",
      doc: "A list of `count` new draws.",
      params: [...asked, t.number("count")],
      returns: (args) => arrayOf(outcomeOf(args)),
      effects: drawing,
      units: "u _ -> [u]",
      example: { script: ["dist/draws", ["dist/point", 5], 3], result: [5, 5, 5] },
      cost: { reads: ["none"], price: countCost },
      run: drawMany,
    }),
  ),
  operator({
    ...question,
    name: "dist/values",
    doc: "The distribution's own samples. Those at one position, of any two distributions, belong together.",
    returns: (args) => arrayOf(outcomeOf(args)),
    units: "u -> [u]",
    example: { script: ["array/len", ["dist/values", flat]], result: 10000 },
    run: ownSamples,
  }),
  operator({
    name: "dist/sample-count",
    doc: "The host's `samples`.",
    params: [p.world],
    returns: FINITE,
    example: { script: ["dist/sample-count"], result: 10000 },
    run: ({ samples }) => samples,
    inline: ([world]) => b.member(world.code, "samples"),
  }),
  operator({
    ...question,
    name: "dist/area",
    doc: "The area that a density from coordinates or pointwise work had before it was scaled. For any other, 1.",
    example: {
      script: [
        "dist/area",
        [
          "dist/coordinates",
          [
            [0, 3],
            [2, 3],
          ],
        ],
      ],
      result: 6,
    },
    cost: CONSTANT,
    run: areaOf,
  }),
  operator({
    ...question,
    name: "dist/kl",
    doc: "The Kullback-Leibler divergence, in nats: what is lost by believing `from` when `distribution` is true.",
    params: [...asked, distribution("from")],
    units: "u u -> 1",
    example: { script: roughly(["dist/kl", ["dist/normal", 0, 1], ["dist/normal", 2, 1]]), result: 2 },
    cost: { times: 4 },
    run: divergence,
  }),
  operator({
    ...question,
    name: "dist/log-score",
    doc: "How badly the distribution foresaw the outcome: −ln of its `dist/pdf`, or for an outcome that is a distribution its `dist/kl`. The score of a `prior` is taken off.",
    params: [...asked, p.anything("outcome"), orNothing("prior")],
    units: "u u u -> 1",
    example: { script: roughly(["dist/log-score", die, 3]), result: 0.693 },
    cost: { times: 4 },
    run: logScore,
  }),
];
