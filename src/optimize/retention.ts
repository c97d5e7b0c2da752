// Who may end up holding a value? The answer for each node is a depth: parts of the value that lie at least that far
// inside it may be kept by the surrounding code, and nothing above them is. So 0 means the value itself may be kept,
// 1 only its members, and Infinity that it is just looked at. The analysis runs backwards, from each use to its source.
import { givesItem } from "../core/actions.js";
import type { Binding, Call, Literal, Loop, Node } from "../core/ast.js";
import { valuesOf } from "../core/build.js";
import { Effect } from "../core/effects.js";
import { paramAt } from "../core/signature.js";
import { Kind } from "../core/types.js";
import { childrenOf, descendants } from "../core/walk.js";

type Depths = Map<Literal | Binding, number>;

/**
 * The depths of the literals and variables under `root`, whose own value is kept. One that is absent has Infinity.
 * For values that are going to change, say so: a lambda then holds all that it names, since it may look at them later.
 */
export function retention(root: Node, values: "constant" | "changing"): Depths {
  const depths: Depths = new Map();
  const depthOf = (subject: Literal | Binding): number => depths.get(subject) ?? Infinity;
  visit(root, 0);
  return depths;

  function visit(node: Node, wanted: number): void {
    const depth = node.type.kinds & (Kind.container | Kind.function) ? wanted : Infinity;
    const inside = Math.max(0, depth - 1);
    const subject = node.kind === "ref" ? node.binding : node.kind === "literal" && node;
    if (subject && depth < depthOf(subject)) depths.set(subject, depth);
    switch (node.kind) {
      case "list":
      case "struct":
        for (const child of childrenOf(node)) visit(child, inside);
        break;
      case "read":
        visit(node.target, depth + node.path.length);
        break;
      case "call":
        for (let i = 0; i < node.args.length; i++) visit(node.args[i], argumentDepth(node, i, depth));
        break;
      case "if":
      case "try":
        for (const child of childrenOf(node)) visit(child, depth);
        break;
      case "let":
        visit(node.body, depth);
        for (const { binding, value } of [...node.definitions].reverse()) visit(value, depthOf(binding));
        break;
      case "loop":
      case "fold":
        visit(node.body, node.kind === "loop" ? inside : 0);
        if (node.kind === "fold") for (const part of [...valuesOf(node.state), node.result]) visit(part, 0);
        for (let i = 0; i < node.sources.length; i++) {
          const kept = node.kind === "loop" ? keptItemDepth(node, depth) : Infinity;
          visit(node.sources[i], 1 + Math.min(kept, depthOf(node.items[i])));
        }
        break;
      case "lambda":
        visit(node.body, 0);
        for (const inner of values === "changing" ? descendants(node) : []) if (inner.kind === "ref") visit(inner, 0);
        break;
      default:
        for (const child of childrenOf(node)) visit(child, 0);
    }
  }
}

function keptItemDepth({ action }: Loop, depth: number): number {
  if (givesItem(action)) return depth;
  if (action === "filter") return Math.max(0, depth - 1);
  return action === "partition" ? Math.max(0, depth - 2) : Infinity;
}

export const seesIdentity = ({ operator, args }: Call): boolean =>
  operator.seesIdentity?.(args.map(({ type }) => type)) ?? false;

function argumentDepth(call: Call, index: number, depth: number): number {
  const { shares, effects = 0, params, options, update } = call.operator;
  const escapes = effects & (Effect.host | Effect.writes | Effect.traces) || seesIdentity(call);
  if (escapes || (call.inPlace && index === update?.target)) return 0;
  if (depth === Infinity || shares === "nothing" || (options && index === params.length - 1)) return Infinity;
  if (shares === "part") return index === 0 ? depth + 1 : Infinity;
  const isContainer = !(paramAt(params, index).kinds & ~(Kind.container | Kind.holdsLambda));
  return shares === "members" && isContainer ? 1 : 0;
}
