import type { Expression, Identifier, Statement } from "estree";
import type { Node } from "../core/ast.js";
import type { Operand } from "../core/emitter.js";
import { join, NEVER } from "../core/types.js";
import * as b from "../estree/builders.js";
import type { Context, Destination } from "./context.js";
import { beginWalk } from "./walks.js";

export function returning(context: Context): Destination {
  const { block } = context;
  return Object.assign((tail: Node) => block.push(b.returns(block.take(context.value(tail)))), { returns: true });
}

export function assigning(variable: Identifier, context: Context): Destination {
  return (tail) => {
    const value = context.value(tail);
    if (!b.isSame(value.code, variable)) context.block.push(b.assign(variable, context.block.take(value)));
  };
}

/** For a node that is there only for its effects. */
export function discarding(context: Context): Destination {
  const discard: Destination = (tail) => {
    if (tail.kind !== "loop" || tail.action !== "map") return context.block.discard(context.value(tail));
    beginWalk(tail, [], context)[0].run(() => context.into(tail.body, discard));
  };
  return discard;
}

/** What a statement hands on, and how to hand on something else instead, if it is a lone return or assignment. */
export function deliveryIn(
  statement: Statement | undefined,
): { to: string; value: Expression; redo: (value: Expression) => Statement } | undefined {
  if (statement?.type === "ReturnStatement" && statement.argument)
    return { to: "return", value: statement.argument, redo: b.returns };
  if (statement?.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression")
    return undefined;
  const { left, right, operator } = statement.expression;
  return left.type === "Identifier" && operator === "="
    ? { to: left.name, value: right, redo: (value) => b.assign(left, value) }
    : undefined;
}

/** The value of code that is written with a destination. If it comes to one assignment, no variable is needed. */
export function viaVariable(name: string, context: Context, write: (destination: Destination) => void): Operand {
  const { block } = context;
  const { statements } = block.current;
  const mark = block.names.mark();
  const variable = block.define(name, undefined, "let");
  const declared = block.current.ended ? -1 : statements.length - 1;
  let type = NEVER;
  const performed = block.performed;
  write((tail) => {
    const value = context.value(tail);
    type = join(type, value.type);
    block.push(b.assign(variable, block.take(value)));
  });

  const last = declared >= 0 && !block.current.ended ? deliveryIn(statements.at(-1)) : undefined;
  if (last?.to !== variable.name) return { code: variable, type };
  statements.pop();
  statements.splice(declared, 1);
  if (block.names.mark() === mark + 1) block.names.release(mark);
  // The expression may have taken in a call that throws or has effects, which must still happen here.
  return { code: block.performed === performed ? last.value : block.define(name, last.value), type };
}

/** Writes a labelled block, with a destination that leaves it after each tail, so that branches need not nest. */
export function leaving(
  name: string,
  destination: Destination,
  context: Context,
  write: (destination: Destination) => void,
): void {
  const { block } = context;
  if (destination.returns) return write(destination);
  let label: Identifier | undefined;
  let used = false;
  const body = block.nested(() => {
    label = block.names.local(name);
    write((tail) => {
      destination(tail);
      used ||= !block.current.ended;
      block.push(b.breaks(label));
    });
  });
  const last = body.statements.at(-1);
  if (last?.type === "BreakStatement" && last.label === label) body.statements.pop();
  block.push(used && label ? b.labelled(label, b.block(body.statements)) : b.block(body.statements), !used);
}
