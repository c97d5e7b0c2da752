import { isSeeking } from "../core/actions.js";
import type { Loop, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { isRefTo, mapChildren, placeOf } from "../core/walk.js";
import { equals, not } from "../operators/computo/compare.js";
import { isData } from "../operators/computo/text.js";
import { keysIn, lookup } from "../operators/paths.js";

/** The test that must hold for `test` to: itself, or the first of an `&&`. */
function firstCondition(test: Node): Node {
  if (test.kind !== "if") return test;
  const [{ test: exit, value }] = test.clauses;
  return exit.kind === "call" && exit.operator === not && build.constantOf(value) === false ? exit.args[0] : test;
}

/** Like `placeOf`, through Almadar's paths too. Where a pointer finds a value, such a path finds the same one. */
function originOf(node: Node): ReturnType<typeof placeOf> {
  const { root, path } = placeOf(node);
  if (root.kind !== "call" || root.operator !== lookup) return { root, path };
  const [target, ...keys] = root.args;
  const outer = originOf(target);
  return { root: outer.root, path: [...outer.path, ...keysIn(keys), ...path] };
}

function searchIn({ action, body, items: [item] }: Loop): Loop["search"] {
  const test = firstCondition(body);
  if (!isSeeking(action) || action === "every" || test.kind !== "call" || test.operator !== equals) return undefined;
  if (test.args.length !== 2 || !test.args.every(isData)) return undefined;
  const [field, key] = isRefTo(originOf(test.args[0]).root, item) ? test.args : [test.args[1], test.args[0]];
  const { root } = originOf(key);
  // The generator evaluates what the key is read from before the first item, so that must not fail.
  if (placeOf(key).root.effects !== 0) return undefined;
  const isOutside = root.kind === "input" || (root.kind === "ref" && root.binding !== item);
  const { root: holder, path } = originOf(field);
  return isOutside && isRefTo(holder, item) ? { path, key, exact: test === body } : undefined;
}

/** Marks each search by equality. Where a loop repeats one over the same array, as in a join, the generator gives it an index. */
export function markSearches(root: Node): Node {
  const node = mapChildren(root, markSearches);
  const search = node.kind === "loop" && searchIn(node);
  return search ? { ...node, search } : node;
}
