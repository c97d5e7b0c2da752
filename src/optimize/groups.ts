import { isObject } from "../../runtime/values.js";
import type { Binding, Call, Fold, Node, Struct } from "../core/ast.js";
import * as build from "../core/build.js";
import { tailsOf } from "../core/tails.js";
import { Kind, fits } from "../core/types.js";
import { isRefTo, mapTails } from "../core/walk.js";
import { concatenation, extendGroup } from "../operators/computo/arrays.js";
import { merging } from "../operators/computo/objects.js";
import { retention } from "./retention.js";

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

/**
 * Grouping appends to an array inside the accumulator, and would copy that group each round. If the accumulator starts
 * empty, is given only new arrays and lets none of them out, they are all the loop's own and can grow in place.
 */
export function growGroups(fold: Fold): Fold {
  const [{ binding: groups, value: initial }, ...others] = fold.state;
  const start = build.constantOf(initial);
  if (others.length > 0 || fold.body.kind !== "next" || !isObject(start) || Object.keys(start).length > 0) return fold;
  const [{ value: step }] = fold.body.updates;

  let sound = true;
  const stores = mapTails(step, (tail, guarded) => {
    const stored = storedGroup(tail, groups);
    if (!isRefTo(tail, groups) && (!stored || guarded)) sound = false;
    return stored ?? build.literal(tail.at, null);
  });
  if (!sound || (retention(stores).get(groups) ?? Infinity) < 2) return fold;

  const value = mapTails(step, (tail) => {
    const stored = storedGroup(tail, groups);
    if (!stored) return tail;
    const { at } = stored;
    const key = build.define("key", stored.entries[0].key);
    const place = () => [build.ref(at, groups), build.ref(at, key.binding)];
    const group = mapTails(stored.entries[0].value, (end) =>
      isAppend(end) ? build.call(end.at, extendGroup, [...end.args, ...place()]) : end,
    );
    const entry = build.struct(at, [{ key: build.ref(at, key.binding), value: group }]);
    return build.bind(at, [key], build.call(tail.at, merging, [build.ref(at, groups), entry], true));
  });
  return build.fold(
    fold.at,
    { ...fold, body: build.next(fold.body.at, [{ binding: groups, value }]) },
    () => fold.result,
  );
}
