import type { Binding, Call, Definition, Fold, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { tailsOf } from "../core/tails.js";
import { FINITE, fits, Kind, memberOf } from "../core/types.js";
import { isRefTo, mapChildren, mapTails, mentions } from "../core/walk.js";
import { equals } from "../operators/computo/compare.js";
import { merging } from "../operators/computo/objects.js";

const MAX_FIELDS = 32;

/** The members, by key or index, of an array or object whose keys are known without running anything. */
function membersOf(node: Node, kind: number): Map<string, Node> | undefined {
  if (!fits(node.type, kind)) return undefined;
  const { at } = node;
  const constant = build.constantOf(node);
  if (typeof constant === "object" && constant !== null) {
    return new Map(Object.entries(constant).map(([key, value]) => [key, build.literal(at, value)]));
  }
  if (node.kind === "list") return new Map(Object.entries(node.items));
  // Only a variable that is written out is sure to have its keys in the order of its type.
  if (node.kind === "ref" && build.definitionOf(node).kind === "struct" && node.type.fields) {
    return new Map([...node.type.fields.keys()].map((key) => [key, build.read(at, { ...node }, [key])]));
  }
  if (node.kind !== "struct") return undefined;
  const members = new Map<string, Node>();
  for (const { key, value } of node.entries) {
    if (key.kind === "literal" && typeof key.value === "string") members.set(key.value, value);
  }
  return members.size === node.entries.length ? members : undefined;
}

/**
 * An accumulator that is always an object with the same keys, like `{ total, names }`, or always a list of the same length,
 * becomes a variable for each member. No container is made until the end, and each member may then be updated in place.
 */
export function splitState(fold: Fold): Fold {
  const [{ binding: whole, value: initial }] = fold.state;
  const kind = fits(initial.type, Kind.array) ? Kind.array : Kind.object;
  const start = membersOf(initial, kind);
  if (!start || start.size === 0 || start.size > MAX_FIELDS || fold.body.kind !== "next") return fold;
  const [{ value: step }] = fold.body.updates;

  const isPartial = (tail: Node): tail is Call =>
    kind === Kind.object &&
    tail.kind === "call" &&
    tail.operator === merging &&
    tail.args.length === 2 &&
    isRefTo(tail.args[0], whole);

  /** The members that a tail of the step sets. */
  const changesIn = (tail: Node): Map<string, Node> | undefined => {
    if (isRefTo(tail, whole)) return new Map();
    const partial = isPartial(tail);
    const members = membersOf(partial ? tail.args[1] : tail, kind);
    const complete = partial || members?.size === start.size;
    return members && complete && [...members.keys()].every((key) => start.has(key)) ? members : undefined;
  };
  if (!tailsOf(step).every(changesIn)) return fold;

  const nameOf = (key: string) => (kind === Kind.array ? whole.name + key : key);
  const variables = new Map(
    [...start.keys()].map((key) => [key, { name: nameOf(key), type: memberOf(whole.type, key) }]),
  );
  const define = (members: Map<string, Node> | undefined) =>
    [...(members ?? [])].map(([key, value]) => ({ binding: variables.get(key) as Binding, value }));
  const readMembers = (node: Node): Node => {
    const variable = node.kind === "read" && isRefTo(node.target, whole) && variables.get(node.path[0]);
    if (!variable) return mapChildren(node, readMembers);
    return build.read(node.at, build.ref(node.at, variable), node.path.slice(1));
  };

  // A tail that writes the whole object also sets the order of its keys. If those differ, a variable tells which came last.
  const { at } = fold;
  const orderOf = (tail: Node) =>
    isRefTo(tail, whole) || isPartial(tail) ? [] : [JSON.stringify([...(changesIn(tail)?.keys() ?? [])])];
  const orders = [...new Set([JSON.stringify([...start.keys()]), ...tailsOf(step).flatMap(orderOf)])];
  const order: Binding = { name: "keyOrder", type: FINITE };
  const reorder = (keys: string): Definition[] =>
    orders.length > 1 ? [{ binding: order, value: build.literal(at, orders.indexOf(keys)) }] : [];

  const next = (tail: Node) => build.next(tail.at, [...orderOf(tail).flatMap(reorder), ...define(changesIn(tail))]);
  const body = readMembers(mapTails(step, next));
  if (mentions(body, whole)) return fold;

  const assemble = (keys: string): Node => {
    const entries = (JSON.parse(keys) as string[]).map((key) => ({
      key: build.literal(at, key),
      value: build.ref(at, variables.get(key) as Binding),
    }));
    const items = entries.map(({ value }) => value);
    return kind === Kind.array ? build.list(at, items) : build.struct(at, entries);
  };
  return build.fold(at, { ...fold, state: [...define(start), ...reorder(orders[0])], body }, () => {
    const isLast = (i: number) => build.call(at, equals, [build.ref(at, order), build.literal(at, i)]);
    const others = orders.map((keys, i) => ({ test: isLast(i), value: assemble(keys) })).slice(1);
    return build.branch(at, others, assemble(orders[0]));
  });
}
