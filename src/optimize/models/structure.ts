// What in a model depends on its choices.
import { isSeeking } from "../../core/actions.js";
import type { Binding, Lambda, Node } from "../../core/ast.js";
import { definitionOf } from "../../core/build.js";
import { Effect } from "../../core/effects.js";
import { boundBy, childrenOf, descendants, repeatedIn } from "../../core/walk.js";
import { drawsIn, sampleIn, streamIn } from "../../../runtime/inference/choices.js";

/** An operator that only measures a list whose length no choice decides. */
const isSteadyLength = (node: Node, varying: ReadonlySet<Binding>): boolean =>
  node.kind === "call" &&
  node.operator.flow === "length" &&
  !node.args[0].effects &&
  hasSteadyLength(node.args[0], varying);

/** Whether the node's value may differ between executions. */
export function varies(node: Node, varying: ReadonlySet<Binding>): boolean {
  if (node.kind === "ref") return varying.has(node.binding);
  if (node.kind === "lambda") return true;
  if (node.kind === "invoke" || (node.kind === "call" && (node.operator.effects ?? 0) & CHANGING)) return true;
  return !isSteadyLength(node, varying) && childrenOf(node).some((child) => varies(child, varying));
}

const CHANGING = Effect.draws | Effect.reads | Effect.host;

function hasSteadyLength(list: Node, varying: ReadonlySet<Binding>): boolean {
  if (!varies(list, varying)) return true;
  const node = definitionOf(list);
  if (node.kind === "loop" && node.action === "map")
    return node.sources.every((source) => hasSteadyLength(source, varying));
  return node.kind === "list";
}

/** The variables of the model whose values may differ between executions. */
export function varyingIn(root: Node): Set<Binding> {
  const varying = new Set<Binding>();
  const note = (binding: Binding, value: Node) => varies(value, varying) && varying.add(binding);
  const visit = (node: Node): void => {
    if (node.kind === "let") {
      for (const { binding, value } of node.definitions) {
        visit(value);
        note(binding, value);
      }
      return visit(node.body);
    }
    if (node.kind === "lambda") for (const binding of boundBy(node)) varying.add(binding);
    const sources = "sources" in node ? node.sources : [];
    sources.forEach(visit);
    if ("sources" in node) node.items.forEach((item, i) => note(item, sources[i]));
    // All that goes into any part of the state is named somewhere in the loop.
    if ("state" in node) for (const { binding } of node.state) note(binding, node);
    childrenOf(node).slice(sources.length).forEach(visit);
  };
  visit(root);
  return varying;
}

/** Whether every execution that is not rejected makes the same choices, in the same order. */
export function isFixed({ body }: Lambda): boolean {
  const varying = varyingIn(body);
  const chooses = (root: Node): boolean =>
    descendants(root).some(
      (node) =>
        node.kind === "invoke" ||
        (node.kind === "call" &&
          node.operator.role !== "weight" &&
          node.operator.role !== "condition" &&
          !!((node.operator.effects ?? 0) & Effect.draws)),
    );
  const isSteady = (node: Node): boolean => {
    // What a lambda does counts where it is called, and an inner model has an execution of its own.
    if (node.kind === "lambda") return true;
    if (!childrenOf(node).every(isSteady)) return false;
    if (node.kind === "invoke") return !(node.effects & Effect.draws);
    if (node.kind === "call") {
      const { run } = node.operator;
      // How many choices a distribution takes, and of what kind, shows only when it is made.
      return (
        run !== streamIn && !((run === sampleIn || run === drawsIn) && node.args.some((arg) => varies(arg, varying)))
      );
    }
    if (node.kind === "if") {
      const decided = node.clauses.findIndex(({ test }) => varies(test, varying));
      return (
        decided < 0 ||
        !childrenOf(node)
          .slice(2 * decided + 1)
          .some(chooses)
      );
    }
    if (node.kind === "try" || node.kind === "repeat") return !chooses(node);
    if (!("sources" in node) || !chooses(repeatedIn(node) as Node)) return true;
    return (
      !(node.kind === "loop" && isSeeking(node.action)) &&
      node.sources.every((source) => hasSteadyLength(source, varying))
    );
  };
  return isSteady(body);
}
