import { ScriptError } from "../../runtime/errors.js";
import { lookup } from "../../runtime/pointer.js";
import { put, type JsonObject, type Value } from "../../runtime/values.js";
import { applyToConstants, MAX_CONSTANT, sizeOf } from "../core/apply.js";
import type { Call, Node } from "../core/ast.js";
import * as build from "../core/build.js";
import { Effect } from "../core/effects.js";
import { seesIdentity } from "./retention.js";

/** A constant of this size takes no more room than the form that it replaces. */
const SLIGHT = 50;
/** The most values and characters in all the larger ones that one pass makes. */
const MAX_FOLDED = 200_000;

export interface Folding {
  /** If set, no array or object is worked out, as its literal would be a copy. */
  readonly keepsIdentity: boolean;
  made: number;
}

/** Simplifies one node whose children are already simple. A form that is sure to fail is left to fail when it runs. */
export function foldConstants(node: Node, folding: Folding): Node {
  const { at } = node;
  const asLiteral = (value: Value): Node | undefined => {
    if (value === undefined || (folding.keepsIdentity && typeof value === "object" && value !== null)) return undefined;
    const size = sizeOf(value, folding.made < MAX_FOLDED ? MAX_CONSTANT : SLIGHT);
    if (size === Infinity) return undefined;
    if (size > SLIGHT) folding.made += size;
    return build.literal(at, value);
  };
  switch (node.kind) {
    case "struct": {
      const object: JsonObject = {};
      for (const { key, value } of node.entries) {
        if (key.kind !== "literal" || typeof key.value !== "string" || value.kind !== "literal") return node;
        put(object, key.value, value.value);
      }
      return build.literal(at, object);
    }
    case "read":
      return asLiteral(lookup(build.constantOf(node.target), node.path)) ?? node;
    case "call": {
      const needed = build.unconverted(node);
      return needed !== node ? needed : (asLiteral(resultOf(node)) ?? node.operator.simplify?.(node) ?? node);
    }
    case "try":
      return node.body.effects & Effect.fails ? node : node.body;
    default:
      return node;
  }
}

function resultOf(call: Call): Value {
  const outcome = seesIdentity(call) ? undefined : applyToConstants(call);
  return outcome instanceof ScriptError ? undefined : outcome;
}
