import type { Identifier, Node } from "estree";

const isNode = (value: unknown): value is Node => typeof value === "object" && value !== null && "type" in value;

/** A copy of the tree with each identifier, property names too, passed through `change`. */
export function mapIdentifiers<T extends Node>(node: T, change: (name: Identifier) => Node): T {
  if (node.type === "Identifier") return change(node) as T;
  const visit = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(visit) : isNode(value) ? mapIdentifiers(value, change) : value;
  return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, visit(value)])) as unknown as T;
}

export function namesIn(node: Node): string[] {
  const names: string[] = [];
  mapIdentifiers(node, (name) => (names.push(name.name), name));
  return names;
}
