// What the forms of `infer/*` call. Each takes its model as a lambda of the execution.
import type { Distribution } from "../../../../runtime/estimates/quantity.js";
import { inferAis } from "../../../../runtime/inference/annealing.js";
import { diagnosticsOf } from "../../../../runtime/inference/diagnostics.js";
import {
  inferForward,
  inferGuided,
  inferImportance,
  inferRejection,
} from "../../../../runtime/inference/independent.js";
import { inferEnumerate } from "../../../../runtime/inference/enumerate.js";
import { inferMh } from "../../../../runtime/inference/metropolis.js";
import { inferNuts } from "../../../../runtime/inference/nuts.js";
import { inferSmc } from "../../../../runtime/inference/particles.js";
import { watchModel } from "../../../../runtime/meter/models.js";
import type { Call, Operator } from "../../../core/ast.js";
import { signatureOf } from "../../../core/build.js";
import { DISTRIBUTION, distributionOver } from "../../../core/distributions.js";
import { Effect } from "../../../core/effects.js";
import { param, type Param } from "../../../core/signature.js";
import { clashes, fits, Kind, NUMBER, OBJECT, type Type } from "../../../core/types.js";
import { suspect } from "../../../diagnostics/catalogue.js";
import type { Finding } from "../../../diagnostics/diagnostic.js";
import { operator, t } from "../../define.js";
import { p } from "../../params.js";

/** The place of the model among the arguments. After its options, some methods take a plan, which only the optimizer can make. */
export const MODEL = 2;
export const PLAN = 4;

const model: Param = { ...param("model", Kind.lambda | Kind.null), lazy: true };

function overResults(args: Type[]): Type {
  const signature = signatureOf(args[MODEL]);
  return signature ? distributionOver(signature.returns) : DISTRIBUTION;
}

function warnOfResult({ args }: Call): Finding | undefined {
  const result = signatureOf(args[MODEL].type)?.returns;
  if (!result || !clashes(result, Kind.data)) return undefined;
  return fits(result, Kind.lambda)
    ? suspect(
        "This model gives a function.",
        'A model is an expression. To use a function as one, call it with "invoke".',
      )
    : suspect(
        "This model gives a distribution.",
        'A model gives data. Make a choice from the distribution with "dist/sample".',
      );
}

function method(run: Operator["run"], more: Partial<Operator> = {}, ...plan: Param[]): Operator {
  return {
    name: run.name,
    doc: "",
    example: { script: null },
    params: [p.world, p.execution, model, t.data("options"), ...plan],
    returns: overResults,
    effects: Effect.fails | Effect.reads | Effect.draws | Effect.fresh,
    role: "model",
    warn: warnOfResult,
    cost: { reads: [watchModel, "deep", run === inferSmc ? watchModel : "none"], fixed: 128 },
    units: "u _ -> u",
    run,
    ...more,
  };
}

export const enumerate = method(inferEnumerate, { effects: Effect.fails | Effect.reads | Effect.fresh });
export const forward = method(inferForward);
export const guided = method(inferGuided);
export const rejection = method(inferRejection);
export const importance = method(inferImportance);
export const metropolis = method(inferMh, {}, t.any("isFixed"));
export const annealing = method(inferAis, { returns: NUMBER, units: "_ _ -> n" }, t.any("isFixed"));
export const hamiltonian = method(inferNuts, {}, t.any("gradient"));
export const particles = method(inferSmc, {}, t.any("machine"));

export const diagnostics = operator({
  name: "infer/diagnostics",
  doc: "What applies of `logEvidence`, `acceptRate`, `ess`, `rhat` and `divergences` to the inference that gave the distribution.",
  params: [param<Distribution>("distribution", Kind.distribution)],
  returns: OBJECT,
  effects: Effect.fails,
  example: {
    script: ["object/get", ["infer/diagnostics", ["infer/enumerate", ["prob/factor", -2]]], "logEvidence"],
    result: -2,
  },
  cost: { times: 16 },
  run: diagnosticsOf,
});
