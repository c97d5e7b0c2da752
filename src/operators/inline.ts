// Inline forms that many entries share.
import type { Expression } from "estree";
import type { Inline, Operand } from "../core/emitter.js";
import * as b from "../estree/builders.js";

export const codesOf = (operands: Operand[]): Expression[] => operands.map(({ code }) => code);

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
