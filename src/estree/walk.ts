import type { Node } from "estree";

const isNode = (value: unknown): value is Node => typeof value === "object" && value !== null && "type" in value;

/** Whether any of the names occurs in the code, as a variable or a property. */
export function hasName(node: Node, names: ReadonlySet<string>): boolean {
  if (node.type === "Identifier") return names.has(node.name);
  return Object.values(node)
    .flat()
    .some((child) => isNode(child) && hasName(child, names));
}
