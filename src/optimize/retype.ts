import type { Fold, Node, Repeat } from "../core/ast.js";
import * as build from "../core/build.js";
import { mapChildren } from "../core/walk.js";
import { lookup } from "../operators/paths.js";

/**
 * A loop's body is typed before its state is. Once that type is known, the state may need no converting, and may be sure to
 * have the fields that are looked up in it. The passes that change an accumulator in place need to see it bare.
 */
export function retype<T extends Fold | Repeat>(loop: T): T {
  const state = new Set(loop.state.map(({ binding }) => binding));
  return mapChildren(loop, visit) as T;

  function visit(old: Node): Node {
    const node = mapChildren(old, visit);
    if (node.kind !== "call" || (node.operator.keeps === undefined && node.operator !== lookup)) return node;
    const [first, ...rest] = node.args;
    const isState = first.kind === "ref" && state.has(first.binding);
    const call = isState ? build.call(node.at, node.operator, [build.ref(first.at, first.binding), ...rest]) : node;
    const simpler = node.operator === lookup ? (lookup.simplify?.(call) ?? call) : build.unconverted(call);
    return simpler === call ? node : simpler;
  }
}
