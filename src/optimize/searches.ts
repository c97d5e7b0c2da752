import type { Binding, Loop, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { boundBy, isRefTo, mapChildren, placeOf } from "../core/walk.js";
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
  if ((action !== "find" && action !== "some") || test.kind !== "call" || test.operator !== equals) return undefined;
  if (test.args.length !== 2 || !test.args.every(isData)) return undefined;
  const [field, key] = isRefTo(placeOf(test.args[0]).root, item) ? test.args : [test.args[1], test.args[0]];
  const { root } = placeOf(key);
  const isOutside = root.kind === "input" || (root.kind === "ref" && root.binding !== item);
  return isOutside && isRefTo(placeOf(field).root, item)
    ? { path: placeOf(field).path, key, exact: test === body }
    : undefined;
}

/** Marks each search by equality that a loop repeats over one array: a join. The generator gives it an index. */
export function markSearches(root: Node): Node {
  const homes = new Map<Binding, Node | undefined>();
  return visit(root, undefined);

  /** `around` is the innermost loop, in the same function, whose body holds the node. */
  function visit(node: Node, around: Node | undefined): Node {
    const body = node.kind !== "let" && node.kind !== "try" && "body" in node ? node.body : undefined;
    const inner = node.kind === "lambda" ? undefined : body ? node : around;
    for (const binding of boundBy(node)) homes.set(binding, inner);
    const changed = mapChildren(node, (child) => visit(child, child === body ? inner : around));
    if (changed.kind !== "loop" || !around) return changed;
    const { root: source } = placeOf(changed.sources[0]);
    const isSameEachRound = source.kind === "input" || (source.kind === "ref" && homes.get(source.binding) !== around);
    return isSameEachRound ? { ...changed, search: searchIn(changed) } : changed;
  }
}
