// Loops that stop at the first item that decides.
import type { Expression } from "estree";
import { indexCost } from "../../runtime/meter/data.js";
import { seek } from "../../runtime/search.js";
import { givesItem, UNDECIDED } from "../core/actions.js";
import type { Loop, Node, Seeking } from "../core/ast.js";
import { Effect } from "../core/effects.js";
import { DATA } from "../core/types.js";
import { placeOf } from "../core/walk.js";
import * as b from "../estree/builders.js";
import type { Context } from "./context.js";
import { emitLookup } from "./reads.js";
import { skipUnless, type Walk } from "./walks.js";

/** The node that a list is taken from, by literal keys and conversions. While that stays the same, so do the items. */
function holderOf(list: Node): Node {
  const { root } = placeOf(list);
  if (root.kind !== "call") return root;
  const { shares, keeps, effects = 0 } = root.operator;
  const [first, ...rest] = root.args;
  const isFixed = !(effects & ~Effect.fails) && rest.every(({ kind }) => kind === "literal");
  return isFixed && (shares === "part" || keeps !== undefined) ? holderOf(first) : root;
}

export function emitSearch(node: Loop, action: Seeking, walk: Walk, context: Context, name?: string): Expression {
  const { block } = context;
  const { search } = node;
  const undecided = UNDECIDED[action];
  const otherwise = undecided === undefined ? undefined : b.literal(undecided);
  const result = block.define(name ?? (action === "every" ? "all" : "found"), otherwise, "let");
  const decide = (item: () => Expression, position = b.UNDEFINED as Expression) =>
    b.assign(result, givesItem(action) ? item() : action === "findIndex" ? position : b.literal(action === "some"));
  const scan = (start?: Expression) =>
    walk.run((position) => {
      if (action === "every") block.push(b.when(context.value(node.body, "test").code, [b.continues()]));
      else skipUnless(node.body, context);
      block.push(decide(() => context.variable(node.items[0]).code, position));
      block.push(b.breaks());
    }, start);

  const { array } = walk;
  const outside = search && context.beforeRepeating(holderOf(node.sources[0]));
  if (!search || !array || !outside) {
    scan();
    return result;
  }

  const index = block.names.global("searchIndex");
  outside.statements.push(b.declare("const", index, b.literal({ path: [...search.path], searches: 0, scanned: 0 })));
  const { root, path } = placeOf(search.key);
  const key = block.save({ code: emitLookup(context.value(root), path, node.at, context), type: DATA }, "wanted").code;
  context.pay(node.at, indexCost, index, array, key);
  const scanOn = () => scan(context.call(node.at, seek, index, array, key));
  if (!search.exact) scanOn();
  else {
    const lookup = b.call(b.member(b.member(index, "positions"), "get", true), key);
    const position = block.define("position", { type: "ChainExpression", expression: lookup } as Expression);
    const hit = decide(() => b.member(array, position), position);
    block.push(b.when(b.binary(position, "!==", b.UNDEFINED), [hit], block.nested(scanOn).statements));
  }
  return result;
}
