// The samplers and summaries of `prob/*`. Its forms that repeat an expression are in parse/library/prob.ts.
import { poissonKernel } from "../../../runtime/inference/kernels-counts.js";
import { betaKernel } from "../../../runtime/inference/kernels-shapes.js";
import { normalKernel, uniformKernel } from "../../../runtime/inference/kernels.js";
import { countCost, poissonCost } from "../../../runtime/meter/data.js";
import * as random from "../../../runtime/random.js";
import * as statistics from "../../../runtime/statistics.js";
import type { Json } from "../../../runtime/values.js";
import { CONSTANT } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import {
  arrayOf,
  BOOLEAN,
  FINITE,
  itemsOf,
  join,
  NULL,
  NUMBER,
  objectOf,
  UNDEFINED,
  type Type,
} from "../../core/types.js";
import { invalidLiteral, plural } from "../../diagnostics/catalogue.js";
import { constantOf } from "../../core/build.js";
import { asSamples } from "../conversions.js";
import { internal, operator, t } from "../define.js";
import { p } from "../params.js";
import { numberThat, usually } from "../vetting.js";
import { byFlip, byItems, byKernel, byWeights } from "./inference/samplers.js";

const seed = 1;
const samples = { ...p.dataList("samples"), conversion: asSamples };
const shape = (name: string) =>
  p.vetted(
    p.number(name),
    numberThat((value) => value > 0, "above 0"),
  );
const rounded = (script: Json): Json => ["math/round", script, 3];
const fieldsOf = (fields: Record<string, Type>): Type => objectOf(new Map(Object.entries(fields)));

/** The number of rounds that a script asks for. */
export const rounds = internal({
  name: "rounds",
  params: [
    p.vetted(
      p.number("count"),
      numberThat((count) => count <= 25000000, "at most 25,000,000"),
    ),
  ],
  returns: FINITE,
  effects: Effect.fails,
  run: statistics.sampleCount,
});

export const summary = internal({
  name: "summary",
  params: [t.dataArray("samples"), t.number("trials")],
  returns: ([list]) => fieldsOf({ mean: NUMBER, variance: NUMBER, samples: list, acceptRate: FINITE }),
  effects: Effect.fails,
  run: statistics.summarize,
});

export const probOperators = [
  operator({
    name: "prob/seed",
    doc: "Starts the random numbers afresh from a seed, for the rest of the run.",
    params: [p.stream, p.number("seed")],
    returns: NULL,
    effects: Effect.draws,
    example: { script: ["prob/seed", 7], result: null },
    run: random.reseed,
  }),
  byFlip(
    operator({
      name: "prob/flip",
      doc: "True with probability `p`, which is 0.5 if it is left out.",
      params: [
        p.stream,
        { ...p.vetted(p.number("p"), usually(0, 1, "A probability")), optional: { fallback: 0.5, onlyIfAbsent: true } },
      ],
      returns: BOOLEAN,
      effects: Effect.draws,
      example: { script: ["prob/flip", 0.9], seed, result: true },
      run: random.flip,
    }),
  ),
  byKernel(uniformKernel)(
    operator({
      name: "prob/uniform",
      doc: "A number from `low` up to `high`.",
      params: [p.stream, p.number("low"), p.number("high")],
      returns: NUMBER,
      effects: Effect.draws,
      units: "u -> u",
      example: { script: rounded(["prob/uniform", 10, 20]), seed, result: 16.271 },
      run: random.uniform,
    }),
  ),
  byKernel(normalKernel)(
    operator({
      name: "prob/gaussian",
      doc: "A draw from a normal distribution.",
      params: [p.stream, p.number("mean"), p.vetted(p.number("deviation"), usually(0, Infinity, "A deviation"))],
      returns: NUMBER,
      effects: Effect.draws,
      units: "u -> u",
      example: { script: rounded(["prob/gaussian", 50, 5]), seed, result: 54.83 },
      run: random.gaussian,
    }),
  ),
  byKernel(betaKernel)(
    operator({
      name: "prob/beta",
      doc: "A draw from a beta distribution. Both shapes must be above 0.",
      params: [p.stream, shape("alpha"), shape("beta")],
      returns: NUMBER,
      effects: Effect.fails | Effect.draws,
      units: "_ -> n",
      example: { script: rounded(["prob/beta", 8, 2]), seed, result: 0.847 },
      cost: { fixed: 4 },
      run: random.beta,
    }),
  ),
  byWeights(
    operator({
      name: "prob/categorical",
      doc: "One of the items, each as likely as its weight. The weights need not add up to 1.",
      params: [p.stream, p.list("items"), p.dataList("weights")],
      returns: ([, items]) => join(itemsOf(items), UNDEFINED),
      effects: Effect.fails | Effect.draws,
      units: "[u] [v] -> u",
      example: { script: ["prob/categorical", [10, 20, 30], [1, 8, 1]], seed, result: 20 },
      warn({ args }) {
        const [items, weights] = args.slice(1).map(constantOf);
        if (!Array.isArray(weights)) return undefined;
        if (weights.some((weight) => typeof weight === "number" && weight < 0)) {
          return invalidLiteral("A weight is negative.", "Each must be 0 or more.");
        }
        if (!Array.isArray(items) || items.length === weights.length) return undefined;
        return invalidLiteral(
          `${plural(weights.length, "weight")} cannot go with ${plural(items.length, "item")}.`,
          "Give one for each.",
        );
      },
      cost: { reads: ["none", "deep"] },
      run: random.categorical,
    }),
  ),
  byItems(
    operator({
      name: "prob/uniform-draw",
      doc: "One of the items, all as likely.",
      params: [p.stream, p.list("items")],
      returns: ([, items]) => itemsOf(items),
      effects: Effect.fails | Effect.draws,
      units: "[u] -> u",
      example: { script: ["prob/uniform-draw", [10, 20, 30]], seed, result: 20 },
      cost: CONSTANT,
      run: random.uniformItem,
    }),
  ),
  byKernel(poissonKernel)(
    operator({
      name: "prob/poisson",
      doc: "A count from a Poisson distribution with this mean.",
      params: [p.stream, p.vetted(p.number("rate"), usually(0, Infinity, "A rate"))],
      returns: FINITE,
      effects: Effect.fails | Effect.draws,
      units: "u -> u",
      example: { script: ["prob/poisson", 6], seed, result: 1 },
      cost: { reads: ["none"], price: poissonCost },
      run: random.poisson,
    }),
  ),
  operator({
    name: "prob/expected-value",
    doc: "The mean of the samples, or 0 of none. A boolean counts as 0 or 1.",
    params: [samples],
    returns: NUMBER,
    effects: Effect.fails,
    units: "[u] -> u",
    example: { script: ["prob/expected-value", [true, false, true, true]], result: 0.75 },
    run: statistics.meanOf,
  }),
  operator({
    name: "prob/variance",
    doc: "The mean squared distance of the samples from their mean.",
    params: [samples],
    returns: NUMBER,
    effects: Effect.fails,
    units: "[u] -> u^2",
    example: { script: ["prob/variance", [1, 7]], result: 9 },
    run: statistics.varianceOf,
  }),
  operator({
    name: "prob/histogram",
    doc: "Counts the samples in bins of one width, from the least to the greatest.",
    params: [
      samples,
      p.vetted(
        p.number("bins"),
        numberThat((bins) => Number.isInteger(bins) && bins >= 1 && bins <= 1e6, "a whole number from 1 to 1,000,000"),
      ),
    ],
    returns: fieldsOf({ binEdges: arrayOf(NUMBER), counts: arrayOf(NUMBER) }),
    effects: Effect.fails,
    shares: "nothing",
    example: { script: ["prob/histogram", [0, 1, 9, 10], 2], result: { binEdges: [0, 5, 10], counts: [2, 2] } },
    cost: { price: countCost },
    run: statistics.histogram,
  }),
  operator({
    name: "prob/percentile",
    doc: "The value with `percent` of the samples below it, interpolated between the two nearest.",
    params: [samples, p.vetted(p.number("percent"), usually(0, 100, "A percentile"))],
    returns: NUMBER,
    effects: Effect.fails,
    units: "[u] _ -> u",
    example: { script: ["prob/percentile", [30, 10, 20], 75], result: 25 },
    cost: { times: 2 },
    run: statistics.percentile,
  }),
  operator({
    name: "prob/credible-interval",
    doc: "The two samples that leave out at most a share `alpha` of them, half at each end.",
    params: [samples, p.vetted(p.number("alpha"), usually(0, 1, "Alpha, such as 0.05 for a 95% interval,"))],
    returns: arrayOf(NUMBER),
    effects: Effect.fails,
    shares: "nothing",
    units: "[u] _ -> [u]",
    example: { script: ["prob/credible-interval", [5, 1, 4, 2, 3], 0.5], result: [2, 4] },
    cost: { times: 2 },
    run: statistics.credibleInterval,
  }),
];
