import type { Binding, Definition, Let, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { Effect } from "../core/effects.js";
import { isRefTo, mapChildren } from "../core/walk.js";

/** Drops definitions that nothing uses and that do nothing. One that may fail stays, as the script's meaning includes that. */
export function prune(root: Node): Node {
  const used = new Set<Binding>();
  return visit(root);

  function visit(node: Node): Node {
    if (node.kind === "ref") used.add(node.binding);
    if (node.kind === "let") return pruneLet(node);
    const pruned = mapChildren(node, visit);
    return "sources" in pruned && pruned.index && !used.has(pruned.index) ? { ...pruned, index: undefined } : pruned;
  }

  function pruneLet(node: Let): Node {
    let body = visit(node.body);
    const keepAll = node.recursive && node.definitions.some(({ binding }) => used.has(binding));
    const kept: Definition[] = [];
    for (const { binding, value } of [...node.definitions].reverse()) {
      if (!keepAll && !used.has(binding) && !(value.effects & ~Effect.reads)) continue;
      // `let x = value in x` is just the value, which later passes can then see to be a tail.
      if (kept.length === 0 && !node.recursive && isRefTo(body, binding) && ["call", "if", "try"].includes(value.kind))
        body = visit(value);
      else kept.push({ binding, value: visit(value) });
    }
    return build.bind(node.at, kept.reverse(), body, node.recursive);
  }
}
