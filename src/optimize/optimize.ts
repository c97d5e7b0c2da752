import type { Node, Program } from "../core/ast.js";
import { ANYTHING, DATA } from "../core/types.js";
import { hasLambdaValues, mapChildren } from "../core/walk.js";
import { fuse } from "./fuse.js";
import { growGroups } from "./groups.js";
import { hoist } from "./hoist.js";
import { updateInPlace } from "./in-place.js";
import { prune } from "./prune.js";
import { markSearches } from "./searches.js";
import { simplify } from "./simplify.js";
import { splitState } from "./split-state.js";
import { unnameUpdates } from "./unname.js";

/** No pass changes a result, the order of effects, or whether a run fails. Of two failures, either may come first. */
export function optimize(root: Node, metered: boolean): Program {
  return hoist(markSearches(tuneAccumulators(fuse(simplified(root)))), metered);
}

function simplified(root: Node): Node {
  if (!hasLambdaValues(root)) return prune(simplify(root, DATA));
  const tree = prune(simplify(root, ANYTHING));
  // Inlining may leave no lambda as a value, and then all values are known to be data.
  return hasLambdaValues(tree) ? tree : prune(simplify(tree, DATA));
}

function tuneAccumulators(root: Node): Node {
  const node = mapChildren(root, tuneAccumulators);
  if (node.kind !== "fold" && node.kind !== "repeat") return node;
  const loop = updateInPlace(unnameUpdates(node.kind === "fold" ? splitState(node) : node));
  return loop.kind === "fold" ? growGroups(loop) : loop;
}
