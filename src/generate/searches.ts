// Loops that stop at the first item that decides: `find`, `some` and `every`.
import type { Expression } from "estree";
import { seek } from "../../runtime/search.js";
import type { Loop } from "../core/ast.js";
import { DATA } from "../core/types.js";
import { placeOf } from "../core/walk.js";
import * as b from "../estree/builders.js";
import type { Context } from "./context.js";
import { emitLookup } from "./reads.js";
import { skipUnless, type Walk } from "./walks.js";

export function emitSearch(node: Loop, walk: Walk, context: Context, name: string | undefined): Expression {
  const { block } = context;
  const { action, search } = node;
  const otherwise = b.literal(action === "find" ? null : action === "every");
  const result = block.define(name ?? (action === "every" ? "all" : "found"), otherwise, "let");
  const decide = (item: () => Expression) =>
    b.assign(result, action === "find" ? item() : b.literal(action === "some"));
  const scan = (start?: Expression) =>
    walk.run(() => {
      if (action === "every") block.push(b.when(context.value(node.body, "test").code, [b.continues()]));
      else skipUnless(node.body, context);
      block.push(decide(() => context.variable(node.items[0]).code));
      block.push(b.breaks());
    }, start);

  const { array } = walk;
  const outside = search && context.beforeRepeating(placeOf(node.sources[0]).root);
  if (!search || !array || !outside) {
    scan();
    return result;
  }

  const index = block.names.global("searchIndex");
  outside.statements.push(b.declare("const", index, b.literal({ path: [...search.path], searches: 0, scanned: 0 })));
  const { root, path } = placeOf(search.key);
  const key = block.save({ code: emitLookup(context.value(root), path, node.at, context), type: DATA }, "wanted").code;
  const scanOn = () => scan(context.call(node.at, seek, index, array, key));
  if (!search.exact) scanOn();
  else {
    const lookup = b.call(b.member(b.member(index, "positions"), "get", true), key);
    const position = block.define("position", { type: "ChainExpression", expression: lookup } as Expression);
    const hit = decide(() => b.member(array, position));
    block.push(b.when(b.binary(position, "!==", b.UNDEFINED), [hit], block.nested(scanOn).statements));
  }
  return result;
}
