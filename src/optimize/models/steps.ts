// A model as straight-line code: each operand that depends on a choice gets a variable, so that a gradient can name it.
import type { Binding, Definition, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { Effect } from "../../core/effects.js";
import { childrenOf, withChildren } from "../../core/walk.js";
import { varies } from "./structure.js";
import { Unsupported } from "./unsupported.js";

/** Steps in order, and a variable or a literal for the value. The bodies of loops and branches are again of this form. */
export interface Steps {
  readonly steps: readonly Definition[];
  readonly result: Node;
}

export function stepsOf(node: Node): Steps {
  const [steps, result] = node.kind === "let" ? [node.definitions, node.body] : [[], node];
  return { steps, result: result.kind === "next" ? result.updates[0].value : result };
}

const isAtom = ({ kind }: Node): boolean => kind === "ref" || kind === "literal";

/** `varying` gains the new variables that belong in it. */
export function straightened(root: Node, varying: Set<Binding>): Node {
  const steps: Definition[] = [];
  const result = root.kind === "next" ? withChildren(root, [atomOf(root.updates[0].value)]) : atomOf(root);
  return build.bind(root.at, steps, result);

  function atomOf(node: Node): Node {
    const value = stepOf(node);
    if (isAtom(value)) return value;
    const step = build.define(
      node.kind === "call" && /^[a-z/]+$/i.test(node.operator.name) ? node.operator.name.replace(/.*\//, "") : "term",
      value,
    );
    if (varies(value, varying)) varying.add(step.binding);
    return build.ref(node.at, steps[steps.push(step) - 1].binding);
  }

  function stepOf(node: Node): Node {
    const { at } = node;
    if (node.effects & (Effect.host | Effect.writes | Effect.diverges | Effect.traces)) throw new Unsupported();
    if (!varies(node, varying)) return node;
    switch (node.kind) {
      case "let":
        if (node.recursive) throw new Unsupported();
        for (const { binding, value } of node.definitions) {
          const step = { binding, value: stepOf(value) };
          steps.push(step);
          Object.assign(binding, { value: step.value });
        }
        return stepOf(node.body);
      case "if": {
        const [{ test, value }, ...others] = node.clauses;
        const clause = { test: atomOf(test), value: straightened(value, varying) };
        return build.branch(at, [clause], straightened(build.branch(at, others, node.otherwise), varying));
      }
      case "loop":
      case "fold": {
        const children = childrenOf(node);
        const body = children.indexOf(node.body);
        return withChildren(
          node,
          children.map((child, i) => (i < body ? atomOf(child) : i === body ? straightened(child, varying) : child)),
        );
      }
      case "lambda":
      case "invoke":
      case "try":
      case "repeat":
        throw new Unsupported();
      default: {
        const step = withChildren(node, childrenOf(node).map(atomOf));
        // A distribution that had a name may only now show itself to be of a family.
        const simpler = step.kind === "call" && step.operator.role && step.operator.simplify?.(step);
        return simpler ? stepOf(simpler) : step;
      }
    }
  }
}
