import type { Expression } from "estree";
import { isSeeking } from "../core/actions.js";
import type { Loop } from "../core/ast.js";
import type { Operand } from "../core/emitter.js";
import { arrayOf, NEVER } from "../core/types.js";
import * as b from "../estree/builders.js";
import type { Context } from "./context.js";
import { emitSearch } from "./searches.js";
import { beginWalk, produce, type Walk } from "./walks.js";

export function emitLoop(node: Loop, context: Context, name?: string): Operand {
  const [walk] = beginWalk(node, [], context);
  if (node.action === "partition") return { code: emitPartition(node, walk, context), type: node.type };
  if (isSeeking(node.action)) return { code: emitSearch(node, node.action, walk, context, name), type: node.type };

  const { block } = context;
  // An array made at its full length fills faster than one that grows. But its rounds have not yet been paid for.
  const length = node.action === "map" && !context.meter ? walk.length : undefined;
  const empty = length ? b.construct("Array", length) : b.array([]);
  const results = block.define(name ?? "results", empty);
  let items = NEVER;
  walk.run((position) =>
    produce(node, undefined, context, (item) => {
      items = item.type;
      const code = block.take(item);
      block.push(
        length && position ? b.assign(b.member(results, position), code) : b.run(b.method(results, "push", code)),
      );
    }),
  );
  return { code: results, type: arrayOf(items) };
}

function emitPartition(node: Loop, walk: Walk, context: Context): Expression {
  const { block } = context;
  const groups = ["passed", "rest"].map((name) => block.define(name, b.array([])));
  walk.run(() => {
    const test = context.value(node.body, "test").code;
    const [yes, no] = groups.map((group) => [b.run(b.method(group, "push", context.variable(node.items[0]).code))]);
    block.push(b.when(test, yes, no));
  });
  return b.array(groups);
}
