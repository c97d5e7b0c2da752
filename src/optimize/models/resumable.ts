import type { Definition, Lambda, Node } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { mapChildren } from "../../core/walk.js";
import { resumable } from "../../operators/library/inference/frames.js";
import type { Functions } from "./functions.js";
import { machineOf } from "./machine.js";
import { unlessUnsupported, Unsupported } from "./unsupported.js";

/** The script with a machine beside each function that may weigh, or undefined unless all can have one. */
export function withResumableFunctions(root: Node, functions: Functions): Node | undefined {
  const needsOne = (node: Node): node is Lambda => node.kind === "lambda" && !node.sealed && functions.mayWeigh(node);
  return unlessUnsupported(() => visit(root));

  function attached(given: Node, lambda: Lambda): Node {
    const machine = machineOf(lambda, functions);
    if (!machine) throw new Unsupported();
    return build.call(lambda.at, resumable, [given, machine]);
  }

  function visit(old: Node): Node {
    if (old.kind !== "let") {
      const node = mapChildren(old, visit);
      return needsOne(node) ? attached(node, node) : node;
    }
    // A lambda with a name stays the value of that name, so that calls of it are still known.
    const { at, recursive } = old;
    const definitions = old.definitions.map(({ binding, value }) => ({
      binding,
      value: value.kind === "lambda" ? mapChildren(value, visit) : visit(value),
    }));
    const stepsFor = ({ binding, value }: Definition): Definition[] =>
      needsOne(value) ? [build.define("step", attached(build.ref(at, binding), value))] : [];
    if (recursive)
      return build.bind(at, definitions, build.bind(at, definitions.flatMap(stepsFor), visit(old.body)), true);
    return build.bind(
      at,
      definitions.flatMap((definition) => [definition, ...stepsFor(definition)]),
      visit(old.body),
    );
  }
}
