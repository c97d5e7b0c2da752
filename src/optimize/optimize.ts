import type { Node, Program } from "../core/ast.js";
import { waits } from "../core/effects.js";
import { ANYTHING, DATA } from "../core/types.js";
import { descendants, hasLambdaValues, mapChildren, schedules } from "../core/walk.js";
import { fuse } from "./fuse.js";
import { growGroups } from "./groups.js";
import { hoist } from "./hoist.js";
import { updateInPlace } from "./in-place.js";
import { compileModels } from "./models/compile.js";
import { prune } from "./prune.js";
import { seesIdentity } from "./retention.js";
import { retype } from "./retype.js";
import { markSearches } from "./searches.js";
import { simplify } from "./simplify.js";
import { splitLifted } from "./split-lifted.js";
import { splitObjects } from "./split-objects.js";
import { splitRecords } from "./split-records.js";
import { splitState } from "./split-state.js";
import { unnameUpdates } from "./unname.js";

const MAX_SPLITS = 3;

/** No pass changes a result, the order of effects, or whether a run fails. Of two failures, either may come first. */
export function optimize(root: Node, metered: boolean): Program {
  // A script that can tell an array or object from its copy keeps each one that it makes.
  const keepsIdentity = descendants(root).some((node) => node.kind === "call" && seesIdentity(node));
  const simple = simplified(root, keepsIdentity);
  const compiled = compileModels(simple);
  const fused = fuse(splitRecords(splitLifted(compiled === simple ? simple : simplified(compiled, keepsIdentity))));
  const tuned = keepsIdentity ? fused : tuneAccumulators(fused);
  return { ...hoist(markSearches(tuned), metered), waits: waits(root), schedules: schedules(root) };
}

function simplified(root: Node, keepsIdentity: boolean): Node {
  let tree = root;
  // Splitting an object lets its lambdas be inlined, and inlining may bring another object to light.
  for (let round = 0; hasLambdaValues(tree); round++) {
    const split = round < MAX_SPLITS ? splitObjects(tree) : tree;
    if (round > 0 && split === tree) return tree;
    tree = split === tree ? tree : prune(split);
    if (hasLambdaValues(tree)) tree = prune(simplify(tree, ANYTHING, keepsIdentity));
  }
  // No lambda is left as a value, and so all values are known to be data.
  return prune(simplify(tree, DATA, keepsIdentity));
}

function tuneAccumulators(root: Node): Node {
  const node = mapChildren(root, tuneAccumulators);
  if (node.kind !== "fold" && node.kind !== "repeat") return node;
  const retyped = retype(node);
  const split = retyped.kind === "fold" ? splitState(retyped) : retyped;
  const loop = updateInPlace(unnameUpdates(split === retyped ? split : retype(split)));
  return loop.kind === "fold" ? growGroups(loop) : loop;
}
