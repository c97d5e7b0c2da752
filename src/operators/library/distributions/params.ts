// What the entries of `dist/*` have in common. Their parameters coerce nothing.
import { ScriptError } from "../../../../runtime/errors.js";
import type { Uncertain } from "../../../../runtime/estimates/quantity.js";
import { openWorld } from "../../../../runtime/estimates/world.js";
import type { Json } from "../../../../runtime/values.js";
import { isSmall } from "../../../core/apply.js";
import type { Call } from "../../../core/ast.js";
import { constantOf } from "../../../core/build.js";
import { ESTIMATE } from "../../../core/distributions.js";
import { Effect } from "../../../core/effects.js";
import { param, type Param } from "../../../core/signature.js";
import { Kind } from "../../../core/types.js";
import { certainFailure } from "../../../diagnostics/catalogue.js";
import type { Finding } from "../../../diagnostics/diagnostic.js";
import { nothing } from "../../common.js";
import { p } from "../../params.js";

export const distribution = (name = "distribution"): Param<Uncertain> => ({
  name,
  kinds: Kind.distribution | Kind.number | Kind.boolean,
  expected: "a distribution",
});

export const quantity = (name: string): Param<Uncertain> => param(name, Kind.distribution | Kind.number);

export const bound = (name: string): Param<number | null | undefined> => param(name, Kind.number | Kind.nullish);

export const listOf = (name: string): Param<Json[]> => ({
  ...param<Json[]>(name, Kind.array | Kind.holdsLambda),
  place: "list",
});

export const weights = p.optional(
  param<Json[] | null | undefined>("weights", Kind.array | Kind.holdsLambda | Kind.nullish),
);

/** Makes a distribution from arguments that are all constants, to see whether that fails. */
function warnOfFailure({ operator, args }: Call): Finding | undefined {
  const given = args
    .slice(1)
    .filter((arg) => arg.kind !== "call" || arg.operator !== nothing)
    .map(constantOf);
  if (given.includes(undefined) || !isSmall(given as Json[])) return undefined;
  const values = args.slice(1).map(constantOf);
  try {
    (operator.run as (...args: unknown[]) => unknown)(openWorld({ seed: 0, samples: 1 }), ...values, "");
    return undefined;
  } catch (error) {
    if (error instanceof ScriptError) return certainFailure(error.message);
    throw error;
  }
}

export const making = {
  returns: ESTIMATE,
  makes: "other",
  effects: Effect.fails | Effect.fresh,
  warn: warnOfFailure,
} as const;

/** An example's value to three decimals. */
export const roughly = (script: Json): Json => ["math/round", script, 3];
