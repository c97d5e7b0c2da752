// What the operators that speak to an execution have in common. Compiled modules call its methods by name, so those names are permanent.
import type { Expression } from "estree";
import type { Call, Operator } from "../../../core/ast.js";
import * as build from "../../../core/build.js";
import { Effect } from "../../../core/effects.js";
import type { Emitter, Operand } from "../../../core/emitter.js";
import { fits, Kind } from "../../../core/types.js";
import { normalKernel } from "../../../../runtime/inference/kernels.js";
import * as b from "../../../estree/builders.js";
import { codesOf } from "../../inline.js";
import { p } from "../../params.js";

export type Family = NonNullable<Operator["kernel"]>;

/** A weight has them too, since it must keep its place among the choices. */
export const SPEAKS = Effect.fails | Effect.draws;

export const isOutside = ({ args }: Call): boolean => fits(args[args.length - 1].type, Kind.null);

/** The entry with its `inModel`, which is again the plain one wherever it is seen to be outside a model. */
export function withChoice(plain: Operator, parts: Pick<Operator, "run" | "inline" | "simplify" | "kernel">): Operator {
  const inModel: Operator = {
    ...plain,
    inline: undefined,
    ...parts,
    params: [...plain.params, p.execution],
    effects: SPEAKS,
    role: "choice",
    simplify: (call) => (isOutside(call) ? build.call(call.at, plain, call.args.slice(0, -1)) : parts.simplify?.(call)),
  };
  return { ...plain, inModel };
}

/** The kernel, as a constant of the module. */
export const kernelIn = (emit: Emitter, { of }: Family): Expression =>
  emit.constant(of.name.replace("Kernel", ""), "kernel", emit.call(of));

export const allThree = <T>(parameters: readonly T[], zero: T): T[] => [0, 1, 2].map((i) => parameters[i] ?? zero);

/** The arguments with which the methods of a kernel end. */
export const kernelArguments = (parameters: Expression[], emit: Emitter): Expression[] => [
  ...allThree(parameters, b.literal(0)),
  emit.at,
];

export function choiceCode(execution: Expression, family: Family, parameters: Expression[], emit: Emitter): Expression {
  if (family.of === normalKernel) return b.method(execution, "normal", ...parameters, emit.at);
  return b.method(execution, "choose", kernelIn(emit, family), ...kernelArguments(parameters, emit));
}

type Branch = (args: Expression[], execution: Expression) => Expression;

/** The code for a call in a model, and for one outside. In a lambda that either may call, only the run can tell. */
export function inOrOutside(operands: Operand[], emit: Emitter, inside: Branch, outside: Branch): Expression {
  const { type } = operands[operands.length - 1];
  const isKnown = !(type.kinds & Kind.null) || fits(type, Kind.null);
  const args = codesOf(isKnown ? operands : operands.map((operand) => emit.save(operand)));
  const execution = args.pop() as Expression;
  if (isKnown) return (type.kinds & Kind.null ? outside : inside)(args, execution);
  return b.ternary(execution, inside(args, execution), outside(args, execution));
}
