// Loops that carry variables from round to round: `reduce`, and a function's tail calls to itself.
import type { Identifier } from "estree";
import type { Binding, Definition, Fold, Next, Node, Repeat } from "../core/ast.js";
import type { Operand } from "../core/emitter.js";
import { descendants } from "../core/walk.js";
import * as b from "../estree/builders.js";
import { hasName } from "../estree/walk.js";
import type { Context, Destination } from "./context.js";
import { assigning } from "./destinations.js";
import { emitOperands } from "./operands.js";
import { beginWalk } from "./walks.js";

type Variables = Map<Binding, Identifier>;

const slotsOf = (state: readonly Definition[]) => state.map(({ value }) => ({ node: value }));

function declare(state: readonly Definition[], initial: Operand[], context: Context, name?: string): Variables {
  return new Map(
    state.map(({ binding }, i) => [binding, context.block.define(name ?? binding.name, initial[i].code, "let")]),
  );
}

/** Makes the state readable. A closure must keep the value of its own round, so a body with one reads copies. */
function expose(variables: Variables, body: Node | undefined, context: Context): void {
  const copied = body && descendants(body).some((node) => node.kind === "lambda");
  for (const [binding, variable] of variables) {
    context.bind(binding, {
      code: copied ? context.block.define(binding.name, variable) : variable,
      type: binding.type,
    });
  }
}

function emitNext({ updates }: Next, variables: Variables, context: Context): void {
  const { block } = context;
  const targets = updates.map(({ binding }) => variables.get(binding) as Identifier);
  if (updates.length === 1) return context.into(updates[0].value, assigning(targets[0], context));

  const values = emitOperands(slotsOf(updates), context).map(({ code }) => code);
  const assigned = new Set<string>();
  const assignments = values.flatMap((value, i) => {
    if (b.isSame(value, targets[i])) return [];
    const isStale = assigned.size > 0 && hasName(value, assigned);
    assigned.add(targets[i].name);
    return b.assign(targets[i], isStale ? block.define("next", value) : value);
  });
  for (const assignment of assignments) block.push(assignment);
}

export function emitFold(node: Fold, context: Context, name?: string): Operand {
  const [walk, initial] = beginWalk(node, slotsOf(node.state), context);
  const variables = declare(node.state, initial, context, node.result.kind === "ref" ? name : undefined);
  walk.run(() => {
    expose(variables, node.body, context);
    context.into(node.body, (tail) => emitNext(tail as Next, variables, context));
  });
  expose(variables, undefined, context);
  return context.value(node.result);
}

export function emitRepeat(node: Repeat, destination: Destination, context: Context): void {
  const { block } = context;
  const variables = declare(node.state, emitOperands(slotsOf(node.state), context), context);
  const { statements } = context.loopBody(node, () => {
    expose(variables, node.body, context);
    context.into(node.body, (tail) => {
      if (tail.kind === "next") emitNext(tail, variables, context);
      else destination(tail);
      block.push(tail.kind === "next" ? b.continues() : b.breaks());
    });
  });
  if (statements.at(-1)?.type === "ContinueStatement") statements.pop();
  block.push({ type: "WhileStatement", test: b.literal(true), body: b.block(statements) }, !!destination.returns);
}
