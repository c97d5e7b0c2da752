// Grouping appends to an array inside the accumulator, and would copy that group each round. If the accumulator starts
// empty, is given only new arrays and lets none of them out, they are all the loop's own and can grow in place.
import { isObject } from "../../runtime/values.js";
import { formatPath } from "../core/apply.js";
import type { Binding, Call, Definition, Fold, Node, Struct } from "../core/ast.js";
import * as build from "../core/build.js";
import { ORDERED } from "../core/effects.js";
import { KEY } from "../core/signature.js";
import { tailsOf } from "../core/tails.js";
import { fits, Kind } from "../core/types.js";
import { isRefTo, mapTails, placeOf } from "../core/walk.js";
import { expecting } from "../operators/common.js";
import { concatenation } from "../operators/computo/arrays.js";
import { addToGroup, extendGroup, newMap } from "../operators/computo/groups.js";
import { merging } from "../operators/computo/objects.js";
import { getBySteps } from "../operators/computo/pointers.js";
import { retention } from "./retention.js";

const checkKey = expecting(KEY);

const isAppend = (node: Node): node is Call =>
  node.kind === "call" && node.operator === concatenation && node.args.length === 2;

/** The `{ key: group }` that a tail merges into the accumulator, if each way of making the group gives a new array. */
function storedGroup(tail: Node, groups: Binding): Struct | undefined {
  if (tail.kind !== "call" || tail.operator !== merging || !tail.inPlace || tail.args.length !== 2) return undefined;
  const [target, stored] = tail.args;
  if (!isRefTo(target, groups) || stored.kind !== "struct" || stored.entries.length !== 1) return undefined;
  const isNew = (end: Node) =>
    isAppend(end) || ((end.kind === "list" || end.kind === "literal") && fits(end.type, Kind.array));
  return tailsOf(stored.entries[0].value).every(isNew) ? stored : undefined;
}

export function growGroups(fold: Fold): Node {
  const [{ binding: groups, value: initial }, ...others] = fold.state;
  if (fold.body.kind !== "next" || fold.body.updates.length !== 1) return fold;
  const start = build.constantOf(initial);
  if (others.length > 0 || !isObject(start) || Object.keys(start).length > 0) return fold;
  const [{ value: step }] = fold.body.updates;

  let sound = true;
  let sites = 0;
  const stores = mapTails(step, (tail, guarded) => {
    const stored = storedGroup(tail, groups);
    if (!isRefTo(tail, groups) && (!stored || guarded)) sound = false;
    if (stored) sites++;
    return stored ?? build.literal(tail.at, null);
  });
  if (!sound || (retention(stores, "changing").get(groups) ?? Infinity) < 2) return fold;

  const setup: Definition[] = [];
  const value = mapTails(step, (tail) => {
    const stored = storedGroup(tail, groups);
    if (!stored) return tail;
    const { at } = stored;
    const [entry] = stored.entries;
    const key = build.define("key", entry.key);
    const [all, name] = [groups, key.binding].map((binding) => () => build.ref(at, binding));
    const { value: made } = entry;
    if (sites === 1 && isAppend(made) && isGroupOrEmpty(made.args[0], groups, entry.key) && !(made.effects & ORDERED)) {
      setup.push(build.define("groups", build.call(at, newMap, [])));
      const checked = build.define("checked", build.call(at, checkKey, [name()]));
      const added = build.call(made.at, addToGroup, [all(), build.ref(at, setup[0].binding), name(), made.args[1]]);
      return build.bind(at, [key, checked], added);
    }
    const group = mapTails(made, (end) =>
      isAppend(end) ? build.call(end.at, extendGroup, [...end.args, all(), name()]) : end,
    );
    return build.bind(
      at,
      [key],
      build.call(tail.at, merging, [all(), build.struct(at, [{ key: name(), value: group }])], true),
    );
  });
  const body = build.next(fold.body.at, [{ binding: groups, value }]);
  return build.bind(
    fold.at,
    setup,
    build.fold(fold.at, { ...fold, body }, () => fold.result),
  );
}

/** Whether the node is `["try", ["get", groups, ["str_concat", "/", key]], []]`. */
function isGroupOrEmpty(node: Node, groups: Binding, key: Node): boolean {
  if (node.kind !== "try" || node.body.kind !== "call" || node.body.operator !== getBySteps) return false;
  const [target, step, ...more] = node.body.args;
  const fallback = build.constantOf(node.fallback);
  if (!isRefTo(target, groups) || more.length > 0 || !Array.isArray(fallback) || fallback.length > 0) return false;
  const [read, written] = [placeOf(step), placeOf(key)];
  return (
    read.root.kind === "ref" &&
    isRefTo(written.root, read.root.binding) &&
    formatPath(read.path) === formatPath(written.path)
  );
}
