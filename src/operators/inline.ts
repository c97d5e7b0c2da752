// Inline forms that many entries share.
import type { BinaryOperator, Expression } from "estree";
import type { Emitter, Inline, Operand } from "../core/emitter.js";
import * as b from "../estree/builders.js";
import { chain } from "./chain.js";

export const codesOf = (operands: Operand[]): Expression[] => operands.map(({ code }) => code);

export const infix = (sign: BinaryOperator, terms: Operand[], emit: Emitter): Expression =>
  chain(codesOf(terms), emit, (left, right) => b.binary(left, sign, right));

/** Calls a method of the first argument with the others. A last argument of Infinity is what `slice` assumes anyway. */
export const viaMethod =
  (name: string): Inline =>
  ([target, ...rest], emit) => {
    emit.mayExhaust();
    const isDefault = name === "slice" && rest.length === 2 && rest[1].constant === Infinity;
    return b.method(target.code, name, ...codesOf(isDefault ? rest.slice(0, 1) : rest));
  };

export const viaMath =
  (name: string): Inline =>
  (args) =>
    b.math(name, ...codesOf(args));

export const isNotNullish = (value: Expression): Expression => b.binary(value, "!=", b.literal(null));
