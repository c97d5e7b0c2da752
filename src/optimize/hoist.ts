import type { Json } from "../../runtime/values.js";
import { isSmall } from "../core/apply.js";
import type { Binding, Definition, Let, Literal, Node, Program } from "../core/ast.js";
import * as build from "../core/build.js";
import { Effect } from "../core/effects.js";
import { boundBy, descendants, mapChildren } from "../core/walk.js";
import { variable } from "../operators/records.js";
import { retention } from "./retention.js";

/** How many levels of arrays and objects a value has. */
function heightOf(value: Json): number {
  if (typeof value !== "object" || value === null) return 0;
  return 1 + Object.values(value).reduce((most: number, member) => Math.max(most, heightOf(member)), 0);
}

/**
 * Moves constants, and functions that need nothing from a run, to the top of the module. An array or object moves only if
 * none of its containers can reach the result, where the caller might change it. `metered` functions count the run's steps.
 */
export function hoist(root: Node, metered: boolean): Pick<Program, "constants" | "body"> {
  const depths = retention(root, "constant");
  const constants: Definition[] = [];
  const hoisted = new Set<Binding>();
  const body = visit(root);
  return { constants, body };

  function staysPrivate(literal: Literal): boolean {
    return (depths.get(literal) ?? Infinity) >= heightOf(literal.value);
  }

  function visit(node: Node): Node {
    if (node.kind === "let") return visitLet(node);
    if (node.kind === "literal") {
      if (heightOf(node.value) === 0 || isSmall(node.value, 1) || !staysPrivate(node)) return node;
      constants.push(build.define(Array.isArray(node.value) ? "list" : "table", node));
      hoisted.add(constants[constants.length - 1].binding);
      return build.ref(node.at, constants[constants.length - 1].binding);
    }
    // These operators write a short literal argument straight into their code.
    const spreads = node.kind === "call" && (node.operator.update || node.operator === variable);
    return mapChildren(node, (child) =>
      spreads && child.kind === "literal" && isSmall(child.value, 100) ? child : visit(child),
    );
  }

  function visitLet(node: Let): Node {
    const kept: Definition[] = [];
    for (const group of node.recursive ? [node.definitions] : node.definitions.map((definition) => [definition])) {
      const moves = canMove(group);
      if (moves) for (const { binding } of group) hoisted.add(binding);
      for (const { binding, value } of group) {
        const definition = { binding, value: value.kind === "literal" ? value : visit(value) };
        (moves ? constants : kept).push(definition);
      }
    }
    return build.bind(node.at, kept, visit(node.body), node.recursive);
  }

  function canMove(group: readonly Definition[]): boolean {
    const [{ value }] = group;
    if (value.kind === "literal") return staysPrivate(value);
    if (value.kind !== "lambda" || metered) return false;
    const nodes = group.flatMap((definition) => descendants(definition.value));
    const inside = new Set([...group.map(({ binding }) => binding), ...nodes.flatMap(boundBy)]);
    return nodes.every((node) => {
      if (node.kind === "ref") return inside.has(node.binding) || hoisted.has(node.binding);
      return node.kind !== "input" && !(node.kind === "call" && (node.operator.effects ?? 0) & Effect.host);
    });
  }
}
