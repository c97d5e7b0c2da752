import type { Binding, Definition, Let, Node, Struct } from "../core/ast.js";
import * as build from "../core/build.js";
import { Kind } from "../core/types.js";
import { mapChildren } from "../core/walk.js";
import { lookup, lookupOf } from "../operators/paths.js";

type Group = { definitions: Definition[]; recursive: boolean };

/**
 * An object of lambdas that is written out, as in an imported library, becomes a variable for each member. A call then names its
 * lambda, and can be inlined. If nothing needs the object whole, pruning drops it, with every member that is not used.
 */
export function splitObjects(root: Node): Node {
  /** For each variable that names such an object, the variable for each key. */
  const objects = new Map<Binding, Map<string, Binding>>();
  let selected = false;
  const split = visit(root);
  return selected ? split : root;

  function visit(old: Node): Node {
    if (old.kind === "let" && !old.recursive) return visitLet(old);
    const node = mapChildren(old, visit);
    if (node.kind === "read")
      return select(node, node.target, node.path, (rest, path) => build.read(node.at, rest, path));
    if (node.kind !== "call" || node.operator !== lookup) return node;
    const keys = node.args.slice(1).map((key) => build.constantOf(key) as string);
    return select(node, node.args[0], keys, (rest, path) => lookupOf(node.at, rest, path));
  }

  function visitLet({ at, definitions, body }: Let): Node {
    const groups: Group[] = [];
    for (const { binding, value } of definitions) define(binding, visit(value), groups);
    return around(at, groups, visit(body));
  }

  /** What a node that follows `path` from `target` comes to. `follow` makes the node for the keys that are left. */
  function select(
    node: Node,
    target: Node,
    path: readonly string[],
    follow: (from: Node, rest: string[]) => Node,
  ): Node {
    if (!isObject(target)) return node;
    const groups: Group[] = [];
    let binding = nameOf("object", target, groups);
    let taken = 0;
    for (let member; (member = objects.get(binding)?.get(path[taken])); taken++) binding = member;
    if (taken === 0) return node;
    selected = true;
    return around(node.at, groups, follow(build.ref(node.at, binding), path.slice(taken)));
  }

  function isObject(node: Node): boolean {
    if (node.kind === "let") return isObject(node.body);
    if (node.kind === "ref") return objects.has(node.binding);
    const isLiteral = ({ key }: Struct["entries"][number]) => key.kind === "literal" && typeof key.value === "string";
    return node.kind === "struct" && !!(node.type.kinds & Kind.holdsLambda) && node.entries.every(isLiteral);
  }

  function nameOf(name: string, value: Node, groups: Group[]): Binding {
    if (value.kind === "ref") return value.binding;
    const { binding } = build.define(name, value);
    define(binding, value, groups);
    return binding;
  }

  /** Adds the definition to `groups`. For an object, its members and the variables that they see go first. */
  function define(binding: Binding, value: Node, groups: Group[]): void {
    if (isObject(value)) {
      for (; value.kind === "let"; value = value.body) add(value.definitions, value.recursive, groups);
      if (value.kind === "ref") objects.set(binding, objects.get(value.binding) as Map<string, Binding>);
      else if (value.kind === "struct") {
        const members = new Map<string, Binding>();
        const entries = value.entries.map(({ key, value: member }) => {
          const name = build.constantOf(key) as string;
          members.set(name, nameOf(name, member, groups));
          return { key, value: build.ref(member.at, members.get(name) as Binding) };
        });
        objects.set(binding, members);
        value = build.struct(value.at, entries);
      }
    }
    add([{ binding, value }], false, groups);
  }
}

function add(definitions: readonly Definition[], recursive: boolean, groups: Group[]): void {
  if (recursive || (groups.at(-1)?.recursive ?? true)) groups.push({ definitions: [], recursive });
  for (const definition of definitions) groups[groups.length - 1].definitions.push(definition);
}

const around = (at: Node["at"], groups: Group[], body: Node): Node =>
  groups.reduceRight((inner, { definitions, recursive }) => build.bind(at, definitions, inner, recursive), body);
