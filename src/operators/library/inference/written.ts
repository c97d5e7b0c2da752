// A distribution that is written where it is sampled or observed need never be made.
import { oneOfItems } from "../../../../runtime/estimates/tables.js";
import type { Call, Node } from "../../../core/ast.js";
import { definitionOf } from "../../../core/build.js";
import { mayHoldDistribution } from "../../../core/distributions.js";
import { effectsOf, ORDERED } from "../../../core/effects.js";
import { fits, Kind } from "../../../core/types.js";
import type { Family } from "./speaking.js";

/** The call that makes the distribution, if its arguments hold none and can be had here. */
function makerOf(distribution: Node): Call | undefined {
  const maker = definitionOf(distribution);
  if (maker.kind !== "call" || maker.operator.role || maker.args.slice(1).some(({ type }) => mayHoldDistribution(type)))
    return undefined;
  return maker === distribution || maker.args.every(({ kind }) => kind === "ref" || kind === "literal")
    ? maker
    : undefined;
}

export function writtenFamily(distribution: Node): { maker: Call; family: Family } | undefined {
  const maker = makerOf(distribution);
  return maker?.operator.kernel && { maker, family: maker.operator.kernel };
}

export function writtenItems(distribution: Node): Call | undefined {
  const maker = makerOf(distribution);
  return maker?.operator.run === oneOfItems ? maker : undefined;
}

/** A continuous family that is shifted or scaled, as the numbers that do that and the distribution inside. */
export function writtenAffine(distribution: Node): { sign: "+" | "*"; numbers: Node[]; inner: Node } | undefined {
  if (distribution.kind !== "call") return undefined;
  const { args, operator } = distribution;
  const sign = operator.base?.lifts;
  const numbers = args.filter(({ type }) => fits(type, Kind.number));
  const [inner, ...others] = args.filter((arg) => !numbers.includes(arg));
  if ((sign !== "+" && sign !== "*") || inner?.kind !== "call" || others.length > 0) return undefined;
  // The numbers will be evaluated before it, so nothing in them may choose.
  if (effectsOf(numbers) & ORDERED) return undefined;
  const isContinuous = writtenFamily(inner)?.family.of().kind === "real" || writtenAffine(inner);
  return isContinuous ? { sign, numbers, inner } : undefined;
}
