import type { Binding, Node } from "../core/ast.js";
import { boundBy, childrenOf, repeatedIn } from "../core/walk.js";
import { count } from "../operators/computo/arrays.js";

export interface Usage {
  /** How often each variable is named. */
  readonly counts: Map<Binding, number>;
  /** Variables that feed a loop which is sure to run, once, whenever they are bound. */
  readonly streamed: Set<Binding>;
}

/** The array that a node walks from start to end, if it could take the items as they are made. */
export function streamOf(node: Node): Node | undefined {
  if (node.kind === "call") return node.operator === count ? node.args[0] : undefined;
  return (node.kind === "loop" || node.kind === "fold") && node.sources.length === 1 ? node.sources[0] : undefined;
}

/** Whether the child is evaluated exactly once each time that its parent is, and fails the parent if it fails. */
function isCertain(parent: Node, child: Node): boolean {
  if (parent.kind === "if") return child === parent.clauses[0].test;
  return parent.kind !== "try" && child !== repeatedIn(parent);
}

export function usageOf(root: Node): Usage {
  const usage: Usage = { counts: new Map(), streamed: new Set() };
  const regions = new Map<Binding, Node>();
  const visit = (node: Node, region: Node): void => {
    if (node.kind === "ref") usage.counts.set(node.binding, (usage.counts.get(node.binding) ?? 0) + 1);
    if (node.kind === "let") for (const binding of boundBy(node)) regions.set(binding, region);
    const stream = streamOf(node);
    if (stream?.kind === "ref" && regions.get(stream.binding) === region) usage.streamed.add(stream.binding);
    for (const child of childrenOf(node)) visit(child, isCertain(node, child) ? region : child);
  };
  visit(root, root);
  return usage;
}
