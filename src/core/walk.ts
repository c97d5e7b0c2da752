import type { Binding, Call, Definition, Loop, Node } from "./ast.js";
import * as build from "./build.js";
import { valuesOf } from "./build.js";
import { isSureDistribution } from "./distributions.js";
import { Effect } from "./effects.js";
import { Kind } from "./types.js";

const NONE: readonly Node[] = [];

/** A node's children, in the order of evaluation. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "literal":
    case "input":
    case "ref":
      return NONE;
    case "list":
      return node.items;
    case "struct": {
      // Every pass comes through here, and `flatMap` is several times slower than a loop.
      const children: Node[] = [];
      for (const { key, value } of node.entries) children.push(key, value);
      return children;
    }
    case "read":
      return [node.target];
    case "call":
      return node.args;
    case "if": {
      const children: Node[] = [];
      for (const { test, value } of node.clauses) children.push(test, value);
      children.push(node.otherwise);
      return children;
    }
    case "let":
      return [...valuesOf(node.definitions), node.body];
    case "lambda":
      return [node.body];
    case "invoke":
      return [node.callee, ...node.args];
    case "try":
      return [node.body, node.fallback];
    case "loop":
      return [...node.sources, node.body];
    case "fold":
      return [...node.sources, ...valuesOf(node.state), node.body, node.result];
    case "repeat":
      return [...valuesOf(node.state), node.body];
    case "next":
      return valuesOf(node.updates);
  }
}

/** The node with other children, given in the order of `childrenOf`. */
export function withChildren(node: Node, children: readonly Node[]): Node {
  const { at } = node;
  let taken = 0;
  const take = (): Node => children[taken++];
  const redefine = (definitions: readonly Definition[]) =>
    definitions.map(({ binding }) => ({ binding, value: take() }));
  switch (node.kind) {
    case "literal":
    case "input":
    case "ref":
      return node;
    case "list":
      return build.list(at, children);
    case "struct": {
      const entries = node.entries.map(() => ({ key: take(), value: take() }));
      return build.struct(at, entries);
    }
    case "read":
      return build.read(at, take(), node.path);
    case "call":
      return build.call(at, node.operator, children, node.inPlace);
    case "if": {
      const clauses = node.clauses.map(() => ({ test: take(), value: take() }));
      return build.branch(at, clauses, take());
    }
    case "let":
      return build.bind(at, redefine(node.definitions), take(), node.recursive);
    case "lambda":
      return build.lambda(at, node.params, take(), node.sealed);
    case "invoke":
      return build.invoke(at, take(), children.slice(1), node);
    case "try":
      return build.attempt(at, take(), take());
    case "loop":
      return build.loop(at, { ...node, sources: node.sources.map(take), body: take() });
    case "fold":
      return build.fold(
        at,
        { ...node, sources: node.sources.map(take), state: redefine(node.state), body: take() },
        take,
      );
    case "repeat":
      return build.repeat(at, redefine(node.state), take());
    case "next":
      return build.next(at, redefine(node.updates));
  }
}

export function mapChildren(node: Node, change: (child: Node) => Node): Node {
  const before = childrenOf(node);
  let after: Node[] | undefined;
  for (let i = 0; i < before.length; i++) {
    const child = change(before[i]);
    if (child !== before[i]) (after ??= [...before])[i] = child;
  }
  return after ? withChildren(node, after) : node;
}

/** Changes each of `tailsOf(node)`. `guarded` tells that a `try` would catch a failure there. */
export function mapTails(node: Node, change: (tail: Node, guarded: boolean) => Node, guarded = false): Node {
  const { at } = node;
  if (node.kind === "let")
    return build.bind(at, node.definitions, mapTails(node.body, change, guarded), node.recursive);
  if (node.kind === "try")
    return build.attempt(at, mapTails(node.body, change, true), mapTails(node.fallback, change, guarded));
  if (node.kind !== "if") return change(node, guarded);
  const clauses = node.clauses.map(({ test, value }) => ({ test, value: mapTails(value, change, guarded) }));
  return build.branch(at, clauses, mapTails(node.otherwise, change, guarded));
}

/** The node and everything under it, parents first. */
export function descendants(root: Node): Node[] {
  const all = [root];
  for (let i = 0; i < all.length; i++) for (const child of childrenOf(all[i])) all.push(child);
  return all;
}

export const isRefTo = (node: Node, binding: Binding): boolean => node.kind === "ref" && node.binding === binding;

export const mentions = (root: Node, binding: Binding): boolean =>
  descendants(root).some((node) => isRefTo(node, binding));

/** The variables that the node itself introduces. */
export function boundBy(node: Node): readonly Binding[] {
  if (node.kind === "let") return node.definitions.map(({ binding }) => binding);
  if (node.kind === "lambda") return node.params;
  const state = "state" in node ? node.state.map(({ binding }) => binding) : [];
  return "sources" in node ? [...node.items, ...(node.index ? [node.index] : []), ...state] : state;
}

/** What a chain of reads starts from, and their whole path. */
export function placeOf(node: Node): { root: Node; path: string[] } {
  if (node.kind !== "read") return { root: node, path: [] };
  const { root, path } = placeOf(node.target);
  return { root, path: [...path, ...node.path] };
}

/** Whether the node is a loop that makes an array item by item. */
export const isProducer = (node: Node): node is Loop & { action: "map" | "filter" | "flatMap" } =>
  node.kind === "loop" && (node.action === "map" || node.action === "filter" || node.action === "flatMap");

const makesFunction = ({ operator, type }: Call): boolean =>
  isSureDistribution(type) || !!(operator.shapes && type.kinds & Kind.held);

/** Whether some lambda is passed, stored or returned, or a distribution, a tensor or a network is made. If not, every value in the script is plain data. */
export function hasLambdaValues(root: Node): boolean {
  const named = new Set<Binding>();
  const harmless = new Set<Node>();
  for (const node of descendants(root)) {
    const isValue = node.kind === "lambda" ? !node.sealed : node.kind === "ref" && named.has(node.binding);
    if ((isValue && !harmless.has(node)) || (node.kind === "call" && makesFunction(node))) return true;
    if (node.kind === "invoke") harmless.add(node.callee);
    for (const { binding, value } of node.kind === "let" ? node.definitions : []) {
      if (value.kind !== "lambda") continue;
      named.add(binding);
      harmless.add(value);
    }
  }
  return false;
}

/** The child that may run any number of times for one evaluation of the node: the body of a loop or lambda. */
export const repeatedIn = (node: Node): Node | undefined =>
  node.kind !== "let" && node.kind !== "try" && "body" in node ? node.body : undefined;

/** Whether something in the tree calls an operator that starts a timer. */
export const schedules = (root: Node): boolean =>
  descendants(root).some((node) => node.kind === "call" && (node.operator.effects ?? 0) & Effect.schedules);
