import type { Node } from "./ast.js";

/** The nodes whose value may become `node`'s own: the ends of its branches. */
export function tailsOf(node: Node, found: Node[] = []): Node[] {
  if (node.kind === "let") return tailsOf(node.body, found);
  if (node.kind === "try") return tailsOf(node.fallback, tailsOf(node.body, found));
  if (node.kind === "if") {
    for (const clause of node.clauses) tailsOf(clause.value, found);
    return tailsOf(node.otherwise, found);
  }
  found.push(node);
  return found;
}

/** The other nodes on the way to those tails: tests and the values of definitions. */
export function spineOf(node: Node): Node[] {
  if (node.kind === "let") return [...node.definitions.map(({ value }) => value), ...spineOf(node.body)];
  if (node.kind === "try") return [...spineOf(node.body), ...spineOf(node.fallback)];
  if (node.kind !== "if") return [];
  return [...node.clauses.flatMap(({ test, value }) => [test, ...spineOf(value)]), ...spineOf(node.otherwise)];
}
