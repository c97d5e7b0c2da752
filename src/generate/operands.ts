import type { Node } from "../core/ast.js";
import { Effect, ORDERED } from "../core/effects.js";
import type { Operand } from "../core/emitter.js";
import { check, type Expectation } from "./checks.js";
import type { Context } from "./context.js";
import { emitRead } from "./reads.js";

export interface Slot {
  readonly node: Node;
  readonly expectation?: Expectation;
  readonly name?: string;
  /** Another way to write the node, which may leave some of its own failure to the caller. Used only if nothing can tell. */
  readonly eager?: () => Operand;
}

/**
 * Evaluates nodes from left to right, and checks each. The language checks arguments only when all have been evaluated,
 * but where no later one has an effect that would show, each is checked at once, next to the read that gave it.
 */
export function emitOperands(slots: readonly Slot[], context: Context): Operand[] {
  const lastOrdered = slots.findLastIndex(({ node }) => node.effects & ORDERED);
  const lastMutating = slots.findLastIndex(({ node }) => node.effects & Effect.mutates);
  const operands: Operand[] = [];
  for (let i = 0; i < slots.length; i++) {
    const { node, expectation, name, eager } = slots[i];
    let operand: Operand;
    if (i < lastOrdered) operand = context.value(node, name);
    else if (node.kind === "read") operand = emitRead(node, context, undefined, expectation);
    else {
      operand = eager ? eager() : context.value(node, name);
      if (expectation) operand = check(operand, expectation, node, context);
    }
    operands.push(i < lastMutating ? context.block.save(operand, name) : operand);
  }
  return operands.map((operand, i) => {
    const { node, expectation } = slots[i];
    return i < lastOrdered && expectation ? check(operand, expectation, node, context) : operand;
  });
}
