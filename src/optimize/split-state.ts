import { isObject } from "../../runtime/values.js";
import type { Binding, Fold, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { tailsOf } from "../core/tails.js";
import { memberOf } from "../core/types.js";
import { isRefTo, mapChildren, mapTails, mentions } from "../core/walk.js";
import { merging } from "../operators/computo/objects.js";

const MAX_FIELDS = 32;

/** The fields of an object that is written out, with distinct literal keys. */
function fieldsOf(node: Node): Map<string, Node> | undefined {
  const constant = build.constantOf(node);
  if (isObject(constant))
    return new Map(Object.keys(constant).map((key) => [key, build.literal(node.at, constant[key])]));
  if (node.kind !== "struct") return undefined;
  const fields = new Map<string, Node>();
  for (const { key, value } of node.entries)
    if (key.kind === "literal" && typeof key.value === "string") fields.set(key.value, value);
  return fields.size === node.entries.length ? fields : undefined;
}

/**
 * An accumulator that is always an object with the same keys, like `{ total, names }`, becomes a variable for each key.
 * No object is made until the end, and each field may then be updated in place.
 */
export function splitState(fold: Fold): Fold {
  const [{ binding: whole, value: initial }] = fold.state;
  const start = fieldsOf(initial);
  if (!start || start.size === 0 || start.size > MAX_FIELDS || fold.body.kind !== "next") return fold;
  const [{ value: step }] = fold.body.updates;

  /** The fields that a tail of the step sets. */
  const changesIn = (tail: Node): Map<string, Node> | undefined => {
    if (isRefTo(tail, whole)) return new Map();
    const partial =
      tail.kind === "call" && tail.operator === merging && tail.args.length === 2 && isRefTo(tail.args[0], whole);
    const fields = fieldsOf(partial ? tail.args[1] : tail);
    const fitting =
      fields && (partial || fields.size === start.size) && [...fields.keys()].every((key) => start.has(key));
    return fitting ? fields : undefined;
  };
  if (!tailsOf(step).every(changesIn)) return fold;

  const variables = new Map([...start.keys()].map((key) => [key, { name: key, type: memberOf(whole.type, key) }]));
  const define = (fields: Map<string, Node> | undefined) =>
    [...(fields ?? [])].map(([key, value]) => ({ binding: variables.get(key) as Binding, value }));
  const readFields = (node: Node): Node => {
    const variable = node.kind === "read" && isRefTo(node.target, whole) && variables.get(node.path[0]);
    return variable
      ? build.read(node.at, build.ref(node.at, variable), node.path.slice(1))
      : mapChildren(node, readFields);
  };
  const body = readFields(mapTails(step, (tail) => build.next(tail.at, define(changesIn(tail)))));
  if (mentions(body, whole)) return fold;

  const { at } = fold;
  const result = () =>
    [...variables].map(([key, binding]) => ({ key: build.literal(at, key), value: build.ref(at, binding) }));
  return build.fold(at, { ...fold, state: define(start), body }, () => build.struct(at, result()));
}
