// The distributions that a few numbers describe.
import { uncertain } from "../../../../runtime/estimates/constructors.js";
import { fitBeta, fitLognormal, fitNormal } from "../../../../runtime/estimates/fitting.js";
import { dirichlet } from "../../../../runtime/estimates/joint.js";
import { counted } from "../../../../runtime/estimates/tables.js";
import type { World } from "../../../../runtime/estimates/quantity.js";
import type { SmoothKernel } from "../../../../runtime/inference/kernel.js";
import {
  cauchyKernel,
  exponentialKernel,
  intervalKernel,
  logisticKernel,
  lognormalKernel,
  triangularKernel,
} from "../../../../runtime/inference/kernels-continuous.js";
import { binomialKernel, poissonKernel } from "../../../../runtime/inference/kernels-counts.js";
import { betaKernel, gammaKernel, studentKernel } from "../../../../runtime/inference/kernels-shapes.js";
import { bernoulliKernel, normalKernel, uniformKernel } from "../../../../runtime/inference/kernels.js";
import {
  cauchyLaw,
  exponentialLaw,
  logisticLaw,
  triangularLaw,
  uniformLaw,
} from "../../../../runtime/laws/continuous.js";
import { bernoulliLaw, binomialLaw, poissonLaw } from "../../../../runtime/laws/counts.js";
import type { Family } from "../../../../runtime/laws/law.js";
import { intervalLaw, lognormalLaw, normalLaw } from "../../../../runtime/laws/normal.js";
import { betaLaw, gammaLaw, studentLaw } from "../../../../runtime/laws/shapes.js";
import type { Json, JsonObject } from "../../../../runtime/values.js";
import type { Operator } from "../../../core/ast.js";
import { CONSTANT } from "../../../core/costs.js";
import { OUTCOMES } from "../../../core/distributions.js";
import { param, type Example } from "../../../core/signature.js";
import { Kind } from "../../../core/types.js";
import * as b from "../../../estree/builders.js";
import { operator } from "../../define.js";
import { codesOf } from "../../inline.js";
import { p } from "../../params.js";
import { listOf, making, quantity, roughly } from "./params.js";

const meanOf = (script: Json, result: Json): Example => ({ script: ["dist/mean", script], result });
const quantileOf = (script: Json, share: number, result: number): Example => ({
  script: roughly(["dist/quantile", script, share]),
  result,
});

function ofFamily(
  make: typeof uncertain,
  law: Family,
  kernel: () => SmoothKernel,
  names: string[],
  entry: Pick<Operator, "name" | "doc" | "makes" | "units" | "example">,
): Operator {
  return {
    ...making,
    ...entry,
    params: [p.world, ...names.map(quantity)],
    kernel: { of: kernel, parameters: names.length },
    cost: CONSTANT,
    run: (world: World, ...rest: unknown[]) =>
      make(world, law, rest.slice(0, names.length), rest[names.length] as string),
    inline: ([world, ...args], emit) =>
      emit.perform(
        emit.call(make, world.code, emit.imported(law), b.array(codesOf(args)), emit.at),
        law === intervalLaw ? "guess" : entry.name.slice(5),
      ),
  };
}

const facts = param<JsonObject>("facts", Kind.object | Kind.holdsLambda);

export const families: Operator[] = [
  ofFamily(uncertain, intervalLaw, intervalKernel, ["low", "high"], {
    name: "dist/to",
    makes: "gaussian",
    doc: "The lognormal that is from `low` to `high` nine times in ten. Both must be above 0.",
    units: "u u -> u",
    example: quantileOf(["dist/to", 4, 9], 0.5, 6),
  }),
  ofFamily(uncertain, normalLaw, normalKernel, ["mean", "deviation"], {
    name: "dist/normal",
    makes: "gaussian",
    doc: "The bell curve.",
    units: "u u -> u",
    example: quantileOf(["dist/normal", 100, 15], 0.975, 129.399),
  }),
  ofFamily(uncertain, lognormalLaw, lognormalKernel, ["mu", "sigma"], {
    name: "dist/lognormal",
    units: "_ -> n",
    makes: "gaussian",
    doc: "e to the power of a normal with mean `mu` and deviation `sigma`.",
    example: quantileOf(["dist/lognormal", 1, 2], 0.5, 2.718),
  }),
  ofFamily(uncertain, uniformLaw, uniformKernel, ["low", "high"], {
    name: "dist/uniform",
    doc: "Every number from `low` to `high` is as likely.",
    units: "u u -> u",
    example: meanOf(["dist/uniform", 2, 8], 5),
  }),
  ofFamily(uncertain, betaLaw, betaKernel, ["alpha", "beta"], {
    name: "dist/beta",
    units: "_ -> n",
    doc: "A share from 0 to 1, as after `alpha` successes and `beta` failures.",
    example: meanOf(["dist/beta", 6, 2], 0.75),
  }),
  ofFamily(uncertain, gammaLaw, gammaKernel, ["shape", "scale"], {
    name: "dist/gamma",
    doc: "The total of `shape` waits, each with the mean `scale`.",
    units: "_ u -> u",
    example: meanOf(["dist/gamma", 3, 4], 12),
  }),
  ofFamily(uncertain, exponentialLaw, exponentialKernel, ["rate"], {
    name: "dist/exponential",
    doc: "The wait for something that happens at this rate.",
    units: "u -> u^-1",
    example: meanOf(["dist/exponential", 4], 0.25),
  }),
  ofFamily(uncertain, cauchyLaw, cauchyKernel, ["median", "scale"], {
    name: "dist/cauchy",
    doc: "A bell with tails so heavy that it has no mean. Half of it is within `scale` of the median.",
    units: "u u -> u",
    example: quantileOf(["dist/cauchy", 10, 2], 0.75, 12),
  }),
  ofFamily(uncertain, logisticLaw, logisticKernel, ["mean", "scale"], {
    name: "dist/logistic",
    doc: "A bell with exponential tails.",
    units: "u u -> u",
    example: quantileOf(["dist/logistic", 0, 1], 0.9, 2.197),
  }),
  ofFamily(uncertain, triangularLaw, triangularKernel, ["low", "mode", "high"], {
    name: "dist/triangular",
    doc: "A density that rises straight to `mode`, and falls straight again.",
    units: "u u u -> u",
    example: quantileOf(["dist/triangular", 0, 2, 8], 0.25, 2),
  }),
  ofFamily(uncertain, studentLaw, studentKernel, ["freedom"], {
    name: "dist/student-t",
    units: "_ -> n",
    doc: "Student's t with so many degrees of freedom. Scale and shift it with `*` and `+`.",
    example: quantileOf(["dist/student-t", 10], 0.975, 2.228),
  }),
  ofFamily(counted, bernoulliLaw, bernoulliKernel, ["p"], {
    name: "dist/bernoulli",
    units: "_ -> n",
    doc: "1 with probability `p`, and else 0.",
    example: meanOf(["dist/bernoulli", 0.25], 0.25),
  }),
  ofFamily(counted, binomialLaw, binomialKernel, ["trials", "p"], {
    name: "dist/binomial",
    units: "u _ -> u",
    doc: "The number of successes in so many trials.",
    example: meanOf(["dist/binomial", 12, 0.25], 3),
  }),
  ofFamily(counted, poissonLaw, poissonKernel, ["rate"], {
    name: "dist/poisson",
    doc: "A count of independent events, with `rate` as its mean.",
    units: "u -> u",
    example: quantileOf(["dist/poisson", 3], 0.9, 5),
  }),
  operator({
    ...making,
    name: "dist/dirichlet",
    doc: "A list of shares that add up to 1, one for each shape.",
    params: [p.world, listOf("shapes")],
    returns: OUTCOMES,
    example: meanOf(["dist/dirichlet", [1, 3]], [0.25, 0.75]),
    cost: { reads: ["top"], times: 64 },
    run: dirichlet,
  }),
  operator({
    ...making,
    name: "dist/fit-normal",
    units: "[u] -> u",
    makes: "gaussian",
    doc: 'The normal with any two percentiles, such as `"p10"` and `"p90"`, or with a `"mean"` and a `"stdev"`.',
    params: [p.world, facts],
    example: quantileOf(["dist/fit-normal", { p5: -1, p95: 7 }], 0.5, 3),
    run: fitNormal,
  }),
  operator({
    ...making,
    name: "dist/fit-lognormal",
    units: "[u] -> u",
    makes: "gaussian",
    doc: 'The lognormal with any two percentiles, or with a `"mean"` and a `"stdev"`.',
    params: [p.world, facts],
    example: quantileOf(["dist/fit-lognormal", { p25: 2, p50: 6 }], 0.75, 18),
    run: fitLognormal,
  }),
  operator({
    ...making,
    name: "dist/fit-beta",
    units: "_ -> n",
    doc: 'The beta distribution with a `"mean"` and a `"stdev"`.',
    params: [p.world, facts],
    example: { script: roughly(["dist/stdev", ["dist/fit-beta", { mean: 0.3, stdev: 0.1 }]]), result: 0.1 },
    run: fitBeta,
  }),
];
