import type { Node } from "../core/ast.js";
import type { Operand } from "../core/emitter.js";
import * as b from "../estree/builders.js";
import { emitDefaulted, emitTry, isDefaulted } from "./attempts.js";
import { emitIf } from "./branches.js";
import { emitCall } from "./calls.js";
import type { Context, Destination, Dispatch } from "./context.js";
import { viaVariable } from "./destinations.js";
import { emitFormula } from "./formulas.js";
import { emitDefinitions, emitInvoke, emitLambda } from "./functions.js";
import { emitLoop } from "./loops.js";
import { emitRead } from "./reads.js";
import { emitFold, emitRepeat } from "./state.js";
import { emitList, emitStruct } from "./structures.js";

export const dispatch: Dispatch = { value, into };

/** Writes the statements that a node needs, and gives the expression for its value. */
function value(node: Node, context: Context, name?: string): Operand {
  switch (node.kind) {
    case "literal":
      return { code: b.literal(node.value), type: node.type, constant: node.value };
    case "list":
      return emitList(node, context);
    case "struct":
      return emitStruct(node, context);
    case "input":
      return context.block.known({
        code: (node.which === "all" ? context.inputs : context.input) ?? b.UNDEFINED,
        type: node.type,
      });
    case "ref":
      return context.variable(node.binding);
    case "read":
      return emitRead(node, context, name);
    case "call":
      return (node.operator.base ? emitFormula : emitCall)(node, context, name);
    case "let":
      emitDefinitions(node, context);
      return value(node.body, context, name);
    case "lambda":
      return emitLambda(node, context);
    case "invoke":
      return emitInvoke(node, context, name);
    case "loop":
      return emitLoop(node, context, name);
    case "fold":
      return emitFold(node, context, name);
    case "repeat":
      return viaVariable(name ?? "result", context, (destination) => emitRepeat(node, destination, context));
    case "try":
    case "if":
      if (node.kind === "try" && isDefaulted(node)) return emitDefaulted(node, context);
      return viaVariable(name ?? "value", context, (destination) => into(node, destination, context));
    case "next":
      throw new Error("A Next stands only at a tail of its loop.");
  }
}

/** Writes a node so that each of its tails goes to the destination. */
function into(node: Node, destination: Destination, context: Context): void {
  if (node.kind === "let") {
    emitDefinitions(node, context);
    into(node.body, destination, context);
  } else if (node.kind === "if") emitIf(node, destination, context);
  else if (node.kind === "try" && !isDefaulted(node)) emitTry(node, destination, context);
  else if (node.kind === "repeat" && destination.returns) emitRepeat(node, destination, context);
  else destination(node);
}
