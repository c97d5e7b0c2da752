import { ScriptError } from "../../runtime/errors.js";
import { lookup } from "../../runtime/pointer.js";
import { put, type Json, type JsonObject } from "../../runtime/values.js";
import { applyToConstants } from "./apply.js";
import type { Call, Node } from "./ast.js";
import * as build from "./build.js";
import { childrenOf } from "./walk.js";

const known = new WeakMap<Node, Json | undefined>();

/** What the operator gives for these values in place of its arguments, unless it fails or is not for the compiler to run. */
export function resultFor({ at, operator }: Call, values: readonly Json[]): Json | undefined {
  const args = values.map((value) => build.literal(at, value));
  const outcome = applyToConstants(build.call(at, operator, args));
  return outcome instanceof ScriptError ? undefined : outcome;
}

function inputsOf(node: Node): readonly Node[] {
  if (node.kind === "ref") return node.binding.value ? [node.binding.value] : [];
  if (node.kind === "let") return [node.body];
  return ["call", "read", "list", "struct"].includes(node.kind) ? childrenOf(node) : [];
}

function valueFrom(node: Node, values: (Json | undefined)[]): Json | undefined {
  if (node.kind === "literal") return node.value;
  if (values.includes(undefined)) return undefined;
  if (node.kind === "call") return resultFor(node, values as Json[]);
  if (node.kind === "read") return lookup(values[0], node.path);
  if (node.kind === "list") return values as Json[];
  if (node.kind !== "struct") return values[0];
  const object: JsonObject = {};
  for (let i = 0; i < values.length; i += 2) {
    const key = values[i];
    if (typeof key !== "string") return undefined;
    put(object, key, values[i + 1] as Json);
  }
  return object;
}

/** The value of a node that is only operators on literals, named or not. A chain of names may be long, so this does not recurse. */
export function computedConstant(root: Node): Json | undefined {
  const pending = [root];
  while (pending.length > 0) {
    const node = pending[pending.length - 1];
    const inputs = inputsOf(node);
    const before = pending.length;
    for (const input of inputs) if (!known.has(input)) pending.push(input);
    if (pending.length > before) continue;
    pending.pop();
    const values = inputs.map((input) => known.get(input));
    if (!known.has(node)) known.set(node, valueFrom(node, values));
  }
  return known.get(root);
}
