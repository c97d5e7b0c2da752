import { ScriptError } from "../../runtime/errors.js";
import { lookup } from "../../runtime/pointer.js";
import { put, type JsonObject } from "../../runtime/values.js";
import { applyToConstants, isSmall } from "../core/apply.js";
import type { Call, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { Effect } from "../core/effects.js";

/** Simplifies one node whose children are already simple. A form that is sure to fail is left to fail when it runs. */
export function foldConstants(node: Node): Node {
  const { at } = node;
  switch (node.kind) {
    case "struct": {
      const object: JsonObject = {};
      for (const { key, value } of node.entries) {
        if (key.kind !== "literal" || typeof key.value !== "string" || value.kind !== "literal") return node;
        put(object, key.value, value.value);
      }
      return build.literal(at, object);
    }
    case "read": {
      const value = lookup(build.constantOf(node.target), node.path);
      return value !== undefined && isSmall(value) ? build.literal(at, value) : node;
    }
    case "call":
      return foldCall(node) ?? node.operator.simplify?.(node) ?? node;
    case "try":
      return node.body.effects & Effect.fails ? node : node.body;
    default:
      return node;
  }
}

function foldCall(call: Call): Node | undefined {
  const outcome = applyToConstants(call);
  return outcome === undefined || outcome instanceof ScriptError ? undefined : build.literal(call.at, outcome);
}
