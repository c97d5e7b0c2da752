import type { Binding, Definition, Let, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { DATA } from "../core/types.js";
import { descendants, isRefTo, mapChildren } from "../core/walk.js";
import { assignVariable, fork, readField, readVariable, variable, writeField } from "../operators/records.js";

/**
 * A private copy of a record, such as a trial's entity, becomes a variable for each field if it is only ever read and
 * written by literal keys. Then nothing is copied.
 */
export function splitRecords(root: Node): Node {
  const node = mapChildren(root, splitRecords);
  if (node.kind !== "let") return node;
  const forks = node.definitions.filter(({ value }) => value.kind === "call" && value.operator === fork);
  return forks.reduceRight<Node>((done, { binding }) => (done.kind === "let" && split(done, binding)) || done, node);
}

/** The key, if the node reads or writes one field of the record. */
function keyOf(node: Node, record: Binding): string | undefined {
  const isAccess = node.kind === "call" && (node.operator === readField || node.operator === writeField);
  return isAccess && isRefTo(node.args[0], record) ? (build.constantOf(node.args[1]) as string) : undefined;
}

function split(node: Let, record: Binding): Node | undefined {
  const made = node.definitions.find(({ binding }) => binding === record)?.value;
  if (made?.kind !== "call" || made.operator !== fork || made.args[0].effects !== 0) return undefined;
  const nodes = descendants(node);
  const keys = nodes.flatMap((inner) => keyOf(inner, record) ?? []);
  if (keys.length !== nodes.filter((inner) => isRefTo(inner, record)).length) return undefined;

  const { at, args } = made;
  const variables = new Map<string, Definition>();
  for (const key of new Set(keys)) {
    const value = build.call(at, variable, [{ ...args[0] }, build.literal(at, key)]);
    // The binding has no `value`, since it does not stay what it starts as.
    variables.set(key, { binding: { name: key, type: DATA }, value });
  }
  const rewrite = (old: Node): Node => {
    const key = keyOf(old, record);
    const inner = mapChildren(old, rewrite);
    if (key === undefined || inner.kind !== "call") return inner;
    const target = build.ref(inner.at, (variables.get(key) as Definition).binding);
    if (inner.operator === readField) return build.call(inner.at, readVariable, [target]);
    return build.call(inner.at, assignVariable, [target, inner.args[2]]);
  };
  const definitions = node.definitions.flatMap(({ binding, value }) =>
    binding === record ? [...variables.values()] : { binding, value: rewrite(value) },
  );
  return build.bind(node.at, definitions, rewrite(node.body));
}
