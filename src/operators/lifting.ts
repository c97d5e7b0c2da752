// The operators with which the resolver lets a script's other operators meet distributions: see resolve/distributions.ts.
import { closedForm } from "../../runtime/estimates/algebra.js";
import { compared, sameOutcomes } from "../../runtime/estimates/comparisons.js";
import { formula, settled } from "../../runtime/estimates/formulas.js";
import { isDistribution as isOne, type Fill } from "../../runtime/estimates/quantity.js";
import { asCondition, asOneValue, asOneValueAlong } from "../../runtime/estimates/refusals.js";
import { printed } from "../../runtime/estimates/summary.js";
import { reseedWorld } from "../../runtime/estimates/world.js";
import { holdsLambda, notData } from "../../runtime/lambdas.js";
import type { Call, Node, Operator } from "../core/ast.js";
import * as build from "../core/build.js";
import { ALONG_PATH, CONSTANT } from "../core/costs.js";
import {
  ESTIMATE,
  isSureDistribution,
  mayBeDistribution,
  mayHoldDistribution,
  OUTCOMES,
  printedType,
} from "../core/distributions.js";
import { Effect } from "../core/effects.js";
import { byParam, wantsData } from "../core/signature.js";
import { BOOLEAN, join, Kind, narrow, NULL } from "../core/types.js";
import * as b from "../estree/builders.js";
import { internal, t } from "./define.js";
import { p } from "./params.js";

export const isDistribution = internal({
  name: "isDistribution",
  params: [t.any("value")],
  returns: BOOLEAN,
  cost: CONSTANT,
  run: isOne,
  simplify({ at, args: [{ type, effects }] }) {
    const isSure = isSureDistribution(type);
    return effects || (mayBeDistribution(type) && !isSure) ? undefined : build.literal(at, isSure);
  },
  inline: ([{ code, type }]) => (type.kinds & (Kind.lambda | Kind.held) ? undefined : b.typeofIs(code, "function")),
});

/** For a value that a test has shown to be one. */
export const asDistribution = internal({
  name: "asDistribution",
  params: [t.any("value")],
  returns: ([value]) => narrow(value, Kind.distribution),
  keeps: Kind.distribution,
  cost: CONSTANT,
  run: (value) => value,
  inline: ([value]) => value.code,
});

function refusal(run: typeof asOneValue): Operator {
  return internal({
    name: run.name,
    cost: CONSTANT,
    params: [t.any("value")],
    returns: ([value]) => narrow(value, ~Kind.distribution),
    effects: Effect.fails,
    keeps: Kind.any & ~Kind.distribution,
    run,
  });
}

export const notACondition = refusal(asCondition);
export const notAValue = refusal(asOneValue);

export const notOnPath = internal({
  name: "asOneValueAlong",
  params: [t.any("target"), t.string("path")],
  returns: ([target]) => target,
  effects: Effect.fails,
  cost: ALONG_PATH,
  run: asOneValueAlong,
});

/** Marks a value that the host will get. Only a script with distributions or tensors makes anything of that. */
export const forHost = internal({
  name: "forHost",
  params: [t.any("value")],
  returns: ([value]) => value,
  cost: CONSTANT,
  run: (value) => value,
  lower: ({ args: [value] }) => value,
});

export const settling = internal({
  name: "settled",
  params: [t.any("value")],
  returns: ([value]) => value,
  effects: Effect.fails,
  cost: { reads: ["deep"], times: 2 },
  run: settled,
  simplify: ({ args: [value] }) => (mayHoldDistribution(value.type) ? undefined : value),
});

export const printing = internal({
  name: "printed",
  params: [t.any("value")],
  returns: ([value]) => printedType(value),
  effects: Effect.fails,
  flow: "whole",
  cost: { reads: ["deep"], times: 2 },
  run: printed,
  simplify: ({ args: [value] }) => (mayHoldDistribution(value.type) ? undefined : value),
  inline: ([value], emit) => emit.perform(emit.call(printed, emit.take(value)), "result"),
});

export const reseeding = internal({
  name: "reseedWorld",
  params: [p.world, t.number("seed")],
  returns: NULL,
  effects: Effect.draws,
  run: reseedWorld,
});

/** The interpreter's way: a distribution for each single step, whose loop calls the operator's own function. */
function runLifted(base: Operator, operands: unknown[], at: string): unknown {
  const { lifts } = base;
  const step = lifts === true ? undefined : lifts;
  if (step === "==" || step === "!=") return sameOutcomes(operands, step, at);
  const run = base.run as (...args: unknown[]) => number | boolean;
  const loop: Fill = (out, inputs) => {
    for (let i = 0; i < out.length; i++) {
      const values: unknown[] = inputs.map((input) => input[i]);
      out[i] = +run(...byParam(base, values, (rest) => rest), at);
    }
  };
  if (base.returns === BOOLEAN) return compared(operands, loop, at, step);
  return formula(operands, loop, at, step && closedForm([step, ...operands]));
}

interface Variants {
  /** Takes at least one distribution. */
  readonly sure: Operator;
  /** May be given none, and is then the plain operator. */
  readonly maybe: Operator;
}

const variants = new Map<Operator, Variants>();

export function lifted(base: Operator): Variants {
  const known = variants.get(base);
  if (known) return known;
  const result = base.returns === BOOLEAN ? OUTCOMES : ESTIMATE;
  const params = base.params.map((param) => ({
    ...param,
    kinds: wantsData(param) ? Kind.any : param.kinds | Kind.distribution,
  }));
  const sure: Operator = {
    name: base.name,
    doc: "",
    example: base.example,
    params,
    base,
    returns: result,
    effects: Effect.fails,
    run(...given: unknown[]) {
      const [args, at] = [given.slice(0, params.length), given[params.length] as string];
      const operands = params.at(-1)?.repeats ? [...args.slice(0, -1), ...(args.at(-1) as unknown[])] : args;
      if (operands.some(isOne)) return runLifted(base, operands, at);
      if (holdsLambda(operands)) throw notData(at);
      return (base.run as (...args: unknown[]) => unknown)(...given);
    },
  };
  const maybe: Operator = {
    ...sure,
    returns: (args) => join(result, build.resultType(base, args)),
    simplify: ({ at, args }) =>
      args.some(({ type }) => mayBeDistribution(type)) && !isDecided(args) ? undefined : liftedCall(at, base, args),
  };
  variants.set(base, { sure, maybe });
  return { sure, maybe };
}

const isDecided = (args: readonly Node[]): boolean => args.some(({ type }) => isSureDistribution(type));

/** A call of the operator, in the variant that the types of its arguments ask for. */
export function liftedCall(at: Call["at"], base: Operator, args: readonly Node[]): Node {
  if (args.some(({ type }) => mayBeDistribution(type)))
    return build.call(at, lifted(base)[isDecided(args) ? "sure" : "maybe"], args);
  return plainCall(at, base, args);
}

/** A call of the operator on arguments that are no distributions. */
export function plainCall(at: Call["at"], base: Operator, args: readonly Node[]): Node {
  const plain = build.call(at, base, args);
  return base.lower?.(plain) ?? plain;
}
