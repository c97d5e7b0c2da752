import type { Expression } from "estree";
import type { Emitter } from "../core/emitter.js";

const TERMS_PER_STATEMENT = 64;

/** Joins terms from the left. A very long chain is cut into statements, as printers and parsers recurse on each link. */
export function chain(
  terms: Expression[],
  emit: Emitter,
  link: (left: Expression, right: Expression) => Expression,
): Expression {
  return terms.reduce((left, right, i) =>
    link(i % TERMS_PER_STATEMENT === 0 ? emit.define("part", left) : left, right),
  );
}
