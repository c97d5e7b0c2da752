// A distribution that is written where it is sampled or observed need never be made.
import { oneOfItems } from "../../../../runtime/estimates/tables.js";
import type { Call, Definition, Node } from "../../../core/ast.js";
import * as build from "../../../core/build.js";
import { mayHoldDistribution } from "../../../core/distributions.js";
import { effectsOf, ORDERED } from "../../../core/effects.js";
import { fits, Kind } from "../../../core/types.js";
import { plus, times } from "../../almadar/arithmetic.js";
import type { Family } from "./speaking.js";

/** The call that makes the distribution, if its arguments hold none and can be had here. */
function makerOf(distribution: Node): Call | undefined {
  const maker = build.definitionOf(distribution);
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

/** `shift + scale * X`, once the `definitions` are made. One that no step changes is absent. */
export interface Affine {
  readonly definitions: Definition[];
  readonly shift?: Node;
  readonly scale?: Node;
  readonly maker: Call;
  readonly family: Family;
}

/** A continuous family under `+` and `*`. The numbers are joined in the order that a closed form has, so that they round alike. */
export function writtenAffine(distribution: Node): Affine | undefined {
  if (distribution.kind !== "call") return undefined;
  const { at, args, operator } = distribution;
  const sign = operator.base?.lifts;
  const numbers = args.filter(({ type }) => fits(type, Kind.number));
  const [inner, ...others] = args.filter((arg) => !numbers.includes(arg));
  if ((sign !== "+" && sign !== "*") || inner?.kind !== "call" || others.length > 0) return undefined;
  // The numbers will be evaluated before it, so nothing in them may choose.
  if (effectsOf(numbers) & ORDERED) return undefined;
  const plain = writtenFamily(inner);
  const within: Affine | undefined =
    plain?.family.of().kind === "real" ? { ...plain, definitions: [] } : writtenAffine(inner);
  if (!within) return undefined;

  const own = new Map(numbers.map((number) => [number, build.define("term", number)]));
  const around = (part: Node | undefined): Node => {
    const operands = args.flatMap((arg) => {
      const term = own.get(arg);
      return term ? build.ref(at, term.binding) : (part ?? []);
    });
    return build.call(at, sign === "+" ? plus : times, operands);
  };
  const { shift, scale } = within;
  const moved = sign === "+" ? { shift: around(shift) } : { shift: shift && around(shift), scale: around(scale) };
  return { ...within, ...moved, definitions: [...own.values(), ...within.definitions] };
}
