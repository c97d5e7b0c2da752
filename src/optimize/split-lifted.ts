import type { Definition, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { isSureDistribution, mayBeDistribution } from "../core/distributions.js";
import { mapChildren } from "../core/walk.js";
import { isDistribution, lifted, plainCall } from "../operators/lifting.js";

/** Arithmetic that may or may not meet a distribution becomes a test, so that plain numbers keep their own fast code. */
export function splitLifted(old: Node): Node {
  const node = mapChildren(old, splitLifted);
  const base = node.kind === "call" && node.operator.base;
  if (!base || isSureDistribution(node.type)) return node;
  const { at } = node;
  const definitions: Definition[] = [];
  const args = node.args.map((arg) => {
    if (arg.kind === "ref" || arg.kind === "literal") return arg;
    return build.ref(at, definitions[definitions.push(build.define("operand", arg)) - 1].binding);
  });
  const tests = args.flatMap((arg) => (mayBeDistribution(arg.type) ? build.call(at, isDistribution, [arg]) : []));
  const last = tests.pop();
  const clauses = tests.map((test) => ({ test, value: build.literal(at, true) }));
  const otherwise = plainCall(at, base, args);
  if (!last) return build.bind(at, definitions, otherwise);
  const value = build.call(at, lifted(base).sure, args);
  return build.bind(at, definitions, build.branch(at, [{ test: build.branch(at, clauses, last), value }], otherwise));
}
