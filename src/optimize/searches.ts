import { isSeeking } from "../core/actions.js";
import type { Loop, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { isRefTo, mapChildren, placeOf } from "../core/walk.js";
import { equals, not } from "../operators/computo/compare.js";
import { isData } from "../operators/computo/text.js";

/** The test that must hold for `test` to: itself, or the first of an `&&`. */
function firstCondition(test: Node): Node {
  if (test.kind !== "if") return test;
  const [{ test: exit, value }] = test.clauses;
  return exit.kind === "call" && exit.operator === not && build.constantOf(value) === false ? exit.args[0] : test;
}

function searchIn({ action, body, items: [item] }: Loop): Loop["search"] {
  const test = firstCondition(body);
  if (!isSeeking(action) || action === "every" || test.kind !== "call" || test.operator !== equals) return undefined;
  if (test.args.length !== 2 || !test.args.every(isData)) return undefined;
  const [field, key] = isRefTo(placeOf(test.args[0]).root, item) ? test.args : [test.args[1], test.args[0]];
  const { root } = placeOf(key);
  const isOutside = root.kind === "input" || (root.kind === "ref" && root.binding !== item);
  return isOutside && isRefTo(placeOf(field).root, item)
    ? { path: placeOf(field).path, key, exact: test === body }
    : undefined;
}

/** Marks each search by equality. Where a loop repeats one over the same array, as in a join, the generator gives it an index. */
export function markSearches(root: Node): Node {
  const node = mapChildren(root, markSearches);
  const search = node.kind === "loop" && searchIn(node);
  return search ? { ...node, search } : node;
}
