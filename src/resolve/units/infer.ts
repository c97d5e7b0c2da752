// Runs the script on units in place of values. Both branches of a test are taken, and a loop or a recursion goes on until its
// units stop changing. What cannot be followed, or would cost too much to, is not known and gives no error.
import type { Binding, Call, If, Node } from "../../core/ast.js";
import { formatUnit, multiply } from "../../core/units.js";
import { descendants } from "../../core/walk.js";
import type { Report, Site } from "../../diagnostics/diagnostic.js";
import { reachedFrom, unlikeUnits } from "../../diagnostics/units.js";
import { isLambda, takesExactly } from "../../operators/common.js";
import { annotated } from "../../operators/library/meta.js";
import { inferCall } from "./calls.js";
import type { Context, Frame } from "./context.js";
import { Identities } from "./identities.js";
import { mix } from "./join.js";
import { Lambdas } from "./lambdas.js";
import { inferFold, inferLoop, inferRepeat } from "./loops.js";
import { follow, fromEntries } from "./members.js";
import { nameOf } from "./patterns.js";
import { constantIn, isContainer, list, LOST, NEVER, shapeOf, UNKNOWN, type Shape } from "./shape.js";
import { Sites } from "./sites.js";

/** The work that each level of `Context.effort` lasts for: this, and some more for each node. */
const STEPS = 100_000;
const STEPS_PER_NODE = 10;
/** Of nodes, through calls. The stack must also hold the deepest body after that. */
const MAX_DEPTH = 600;

export type UnitAt = (site: Site) => string | undefined;

/** Reports each mismatch of units in a tree that has its annotations. `placeOf` words a site for a hint. */
export function inferUnits(root: Node, report: Report, placeOf: (site: Site) => string): UnitAt {
  const budget = STEPS + STEPS_PER_NODE * descendants(root).length;
  const [faulty, sites, literals] = [new Set<Site>(), new Sites(), new Map<Node, Shape>()];
  /** The sites of the nodes that are being looked at. */
  const path: Site[] = [];
  let steps = 0;

  const context: Context = {
    infer,
    report(at, finding) {
      if (faulty.has(at)) return;
      faulty.add(at);
      const call = lambdas.calls.find((site) => site !== at);
      report(at, call ? { ...finding, hint: `${reachedFrom(placeOf(call))} ${finding.hint}` } : finding);
    },
    mix: (shapes, at) =>
      mix(shapes, (a, b) =>
        context.report(at, unlikeUnits(nameOf(a), nameOf(b), formatUnit(multiply(a.unit, b.unit, -1)))),
      ),
    identities: new Identities(),
    effort: () => (steps < budget ? "values" : steps < 2 * budget ? "units" : "once"),
  };
  const lambdas = new Lambdas(context, () => path.length > MAX_DEPTH);
  infer(root, { shapes: new Map() });
  lambdas.checkUncalled();
  return (site) => sites.unitAt(site);

  function infer(node: Node, frame: Frame): Shape {
    path.push(node.at);
    const shape = visit(node, frame);
    path.pop();
    steps += isContainer(shape) ? 1 + shape.size / 16 : 1;
    // The parser makes many nodes of one form, and the outermost has its value.
    if (node.at !== path.at(-1)) sites.note(node.at, shape);
    return shape;
  }

  function visit(node: Node, frame: Frame): Shape {
    const all = (nodes: readonly Node[]) => nodes.map((child) => infer(child, frame));
    switch (node.kind) {
      case "literal":
        if (!literals.has(node)) literals.set(node, shapeOf(node.value));
        return literals.get(node) as Shape;
      case "list":
        return list(all(node.items), true);
      case "struct":
        return fromEntries(node.entries.map(({ key, value }) => [infer(key, frame), infer(value, frame)]));
      case "input":
        return UNKNOWN;
      case "ref":
        return find(node.binding, frame);
      case "read":
        return follow(infer(node.target, frame), node.path);
      case "call":
        return noteInside(node, inferCall(node, all(node.args), context));
      case "if":
        return choose(node, frame);
      case "try":
        return context.mix(all([node.body, node.fallback]), node.at);
      case "let":
        for (const { binding, value } of node.definitions) {
          const isRecursive = node.recursive && value.kind === "lambda";
          frame.shapes.set(binding, isRecursive ? lambdas.close(value, frame, true) : infer(value, frame));
        }
        return infer(node.body, frame);
      case "lambda":
        return lambdas.close(node, frame, false);
      case "invoke": {
        const [callee, ...args] = all([node.callee, ...node.args]);
        return callee.kind === "callable" ? callee.call(args, node.at) : callee === NEVER ? NEVER : LOST;
      }
      case "loop":
        return inferLoop(node, frame, context);
      case "fold":
        return inferFold(node, frame, context);
      case "repeat":
        return inferRepeat(node, frame, context);
      case "next":
        frame.nexts?.push(all(node.updates.map(({ value }) => value)));
        return NEVER;
    }
  }

  /** The rest of the compiler knows an annotated value by the site of the expression inside. */
  function noteInside(call: Call, shape: Shape): Shape {
    for (let node: Node = call; node.kind === "call" && node.operator === annotated; node = node.args[0])
      sites.note(node.args[0].at, shape);
    return shape;
  }

  /** The script's own branches must agree even if a test is constant. Those that only find out how to call a value need not. */
  function choose({ at, clauses, otherwise }: If, frame: Frame): Shape {
    const values: Shape[] = [];
    for (const { test, value } of clauses) {
      const outcome = constantIn(infer(test, frame));
      const isDispatch = test.kind === "call" && (test.operator === isLambda || test.operator === takesExactly);
      if (isDispatch && outcome === false) continue;
      values.push(infer(value, frame));
      if (isDispatch && outcome) return context.mix(values, at);
    }
    return context.mix([...values, infer(otherwise, frame)], at);
  }
}

/** Only a form with an error names a variable that no frame has. */
function find(binding: Binding, innermost: Frame): Shape {
  for (let frame: Frame | undefined = innermost; frame; frame = frame.outer) {
    const shape = frame.shapes.get(binding);
    if (shape) return shape;
  }
  return LOST;
}
