// To the host and to other operators, a network is its saved form: see docs/tensors.md.
import { notData } from "../lambdas.js";
import { field } from "../paths.js";
import { parsePointer } from "../pointer.js";
import { floatList } from "../tensors/floats.js";
import { copy, put, type Json, type JsonObject, type Value } from "../values.js";
import { isNetwork, type Network } from "./network.js";

function savedForm({ layers, weights, stats, gradients, velocity, adam }: Network): JsonObject {
  const saved: JsonObject = {
    version: 1,
    layers: layers.map(({ type, args }) => ({ type, args: args.map(copy) })),
    weights: floatList(weights),
    stats: floatList(stats),
  };
  if (gradients) saved.gradients = floatList(gradients);
  if (velocity) saved.velocity = floatList(velocity);
  if (adam) saved.adam = { m: floatList(adam.m), v: floatList(adam.v), steps: adam.steps };
  return saved;
}

/** A network as its saved form, and any other value as it is. */
export function asSaved(value: unknown): unknown {
  return isNetwork(value) ? savedForm(value[Symbol.split]) : value;
}

/** The container with `after` under the key. It is copied unless that is there already, or it is no longer the `original`. */
function withSavedMember(container: JsonObject, original: unknown, key: string, after: unknown): JsonObject {
  if (Object.is(after, container[key])) return container;
  const own = container === original ? copy(container) : container;
  put(own, key, after as Json);
  return own;
}

/** The value with every network in it saved. What holds none is not copied. */
export function savedWithin(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return asSaved(value);
  let own = value as JsonObject;
  if (Array.isArray(value) && value.every((item) => typeof item === "number")) return value;
  for (const key of Object.keys(value)) own = withSavedMember(own, value, key, savedWithin(own[key]));
  return own;
}

function savedBefore(value: unknown, keys: string[], depth: number): unknown {
  if (depth === keys.length) return value;
  const member = field(value as Value, keys[depth]);
  if (isNetwork(value) || member === undefined) return asSaved(value);
  return withSavedMember(value as JsonObject, value, keys[depth], savedBefore(member, keys, depth + 1));
}

/** The target, with the network saved that a dotted path or a JSON Pointer would lead into. One at its end stays. */
export function savedAlong(target: unknown, path: unknown, isPointer: boolean): unknown {
  if (typeof path !== "string") return target;
  return savedBefore(target, isPointer ? (parsePointer(path) ?? []) : path.split("."), 0);
}

/** The value as it is, unless it holds a lambda or a distribution. */
export function dataOrNetworks(value: unknown, at: string): unknown {
  if (typeof value === "function" && !isNetwork(value)) throw notData(at);
  if (typeof value === "object" && value !== null)
    for (const member of Object.values(value)) dataOrNetworks(member, at);
  return value;
}
