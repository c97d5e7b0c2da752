import type { Expression, Statement } from "estree";
import type { If } from "../core/ast.js";
import * as b from "../estree/builders.js";
import type { Body } from "./block.js";
import type { Context, Destination } from "./context.js";
import { deliveryIn, leaving } from "./destinations.js";

/** More clauses than this are written one after another, since parsers recurse on each `else`. */
const MAX_NESTED_CLAUSES = 24;

export function emitIf(node: If, destination: Destination, context: Context): void {
  if (node.clauses.length <= MAX_NESTED_CLAUSES) emitClauses(node, 0, destination, context);
  else leaving("choice", destination, context, (leave) => emitClauses(node, 0, leave, context));
}

function emitClauses(node: If, first: number, destination: Destination, context: Context): void {
  const { block } = context;
  const start = block.current.statements.length;
  for (let i = first; i < node.clauses.length; i++) {
    const test = block.take(context.value(node.clauses[i].test, "test"));
    const yes = block.nested(() => context.into(node.clauses[i].value, destination));
    if (yes.ended) {
      // No `else` is needed, and what the next tests find out stays known after them.
      block.push(b.when(test, yes.statements));
      continue;
    }
    const no = block.nested(() => emitClauses(node, i + 1, destination, context));
    return block.push(choice(test, yes, no));
  }
  context.into(node.otherwise, destination);
  if (node.clauses.length <= MAX_NESTED_CLAUSES) joinReturns(block.current.statements, start);
}

function choice(test: Expression, yes: Body, no: Body): Statement {
  const [first, second] = [yes, no].map(({ statements }) =>
    statements.length === 1 ? deliveryIn(statements[0]) : undefined,
  );
  const isChain = second?.value.type === "ConditionalExpression";
  if (first && first.to === second?.to && !isChain) return first.redo(b.conditional(test, first.value, second.value));
  const negated = test.type === "UnaryExpression" && no.statements.length > 0;
  return negated ? b.when(b.not(test), no.statements, yes.statements) : b.when(test, yes.statements, no.statements);
}

/** `if (a) return true; return b;` reads better as `return a || b;`. */
function joinReturns(statements: Statement[], start: number): void {
  while (statements.length - start >= 2) {
    const [branch, last] = statements.slice(-2);
    if (branch.type !== "IfStatement" || branch.alternate || last.type !== "ReturnStatement" || !last.argument) return;
    if (branch.consequent.type !== "ReturnStatement" || !branch.consequent.argument) return;
    const joined = b.conditional(branch.test, branch.consequent.argument, last.argument);
    if (joined.type === "ConditionalExpression") return;
    statements.splice(-2, 2, b.returns(joined));
  }
}
