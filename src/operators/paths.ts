// Almadar's paths, which give undefined where Computo's pointers fail.
import type { Expression } from "estree";
import { stringOf } from "../../runtime/coerce.js";
import { field, keyed, valueAt, withValueAt } from "../../runtime/paths.js";
import type { Value } from "../../runtime/values.js";
import type { Call, Node, Operator } from "../core/ast.js";
import * as build from "../core/build.js";
import { ALONG_PATH, CONSTANT } from "../core/costs.js";
import type { Emitter, Operand } from "../core/emitter.js";
import { anyPartOf, fits, hasField, isIndex, Kind, memberOf, type Type } from "../core/types.js";
import { hintAmong, quote, suspect } from "../diagnostics/catalogue.js";
import { closest } from "../diagnostics/closest.js";
import type { Site } from "../diagnostics/diagnostic.js";
import * as b from "../estree/builders.js";
import { nothing } from "./common.js";
import { internal, t } from "./define.js";

const inside = ([target]: Type[]): Type => anyPartOf(target);

/** The value at `keys`. A list has a `length` here, which it does not have for a pointer. */
export function emitPath(target: Operand, keys: string[], emit: Emitter): Expression {
  const end = keys.indexOf("length");
  if (end < 0) return emit.lookup(target, keys);
  const type = anyPartOf(target.type);
  const { code } = emit.save({ code: emit.lookup(target, keys.slice(0, end)), type }, keys[end - 1]);
  const length = b.ternary(b.isArray(code), b.member(code, "length"), emit.call(field, code, b.literal("length")));
  return emitPath({ code: length, type }, keys.slice(end + 1), emit);
}

/** The keys of a dotted path that is written out. */
export const literalKeys = (path: Value): string[] | undefined =>
  typeof path === "string" && path !== "" ? path.split(".") : undefined;

/** Replacing a value that is there, in objects alone, is a literal with spreads. The runtime does all else, and adds a key sooner. */
export function emitWithValue([given, path, operand]: Operand[], emit: Emitter): Expression | undefined {
  const keys = literalKeys(path.constant);
  if (!keys || keys.length > 4 || keys.some(isIndex) || !(given.type.kinds & Kind.object)) return undefined;
  const trail = [emit.save(given, "object")];
  const value = emit.save(operand).code;
  for (const [i, key] of keys.entries())
    trail.push({ code: emit.define(key, emit.lookup(trail[i], [key])), type: anyPartOf(given.type) });
  // A pointer finds a key that is no index only in an object.
  const isThere = b.binary(trail[keys.length].code, "!==", b.UNDEFINED);
  const replaced = keys.reduceRight(
    (inner, key, i) => b.object([b.spread(trail[i].code), b.property(b.literal(key), inner)]),
    value,
  );
  const general = emit.throwing(withValueAt, trail[0].code, path.code, value, emit.at);
  return emit.perform(b.ternary(isThere, replaced, general), "changed");
}

export const keysIn = (args: readonly Node[]): string[] => args.map((key) => build.constantOf(key) as string);

/** Whether the node is the value of an imported script, or is written in one. */
export function isImported(node: Node): boolean {
  const definition = build.definitionOf(node);
  return !!build.definitionOf(definition.kind === "invoke" ? definition.callee : definition).at.imported;
}

/** Follows literal keys. */
export const lookup: Operator = internal({
  name: "lookup",
  params: [t.any("target"), t.many(1, t.string("key"))],
  returns: inside,
  shares: "part",
  cost: CONSTANT,
  run: (target, keys) => keys.reduce<Value>(field, target),
  warn({ args: [target, ...rest] }) {
    const { type } = target;
    const [key] = keysIn(rest);
    if (!fits(type, Kind.object) || !type.fields?.size || type.fields.has(key)) return undefined;
    const nearest = closest(key, type.fields.keys());
    const isLibrary = isImported(target) && type.kinds & Kind.holdsLambda;
    if (!nearest && !isLibrary) return undefined;
    return suspect(`This object has no ${quote(key)}.`, hintAmong(key, [...type.fields.keys()]));
  },
  simplify({ at, args: [target, ...rest] }) {
    const [key, ...more] = keysIn(rest);
    const constant = build.constantOf(target);
    if (constant !== undefined && field(constant, key) === undefined) return build.call(at, nothing, []);
    const isCertain = hasField(target.type, key) && !(memberOf(target.type, key).kinds & Kind.undefined);
    const first = target.kind === "call" ? target.operator.field?.(target, key) : undefined;
    return first || isCertain ? lookupOf(at, first ?? build.read(at, target, [key]), more) : undefined;
  },
  inline([operand, ...rest], emit) {
    const target = emit.save(operand, "object");
    const keys = rest.map(({ constant }) => constant as string);
    const last = keys[keys.length - 1];
    const name = emit.name ?? (isIndex(last) ? "item" : last);
    return emit.once(target, JSON.stringify(keys), name, () => emitPath(target, keys, emit));
  },
});

export function lookupOf(at: Site, target: Node, keys: string[]): Node {
  if (keys.length === 0) return target;
  const call = build.call(at, lookup, [target, ...keys.map((key) => build.literal(at, key))]);
  return lookup.simplify?.(call) ?? call;
}

/** The lookup that a call means, if its second argument is a literal path. */
export function literalPath({ at, args: [target, written] }: Call): Node | undefined {
  const keys = literalKeys(build.constantOf(written));
  return keys && lookupOf(at, target, keys);
}

export const atPath = internal({
  name: "atPath",
  params: [t.inspected("target", "path"), t.string("path")],
  returns: inside,
  shares: "part",
  cost: ALONG_PATH,
  run: valueAt,
  simplify: literalPath,
});

/** What `array/sum` and its like take of an item: a field, or without a key the item itself. */
export const byKey = internal({
  name: "byKey",
  params: [t.inspected("item"), t.data("key")],
  returns: inside,
  cost: { reads: ["none", "deep"] },
  run: keyed,
  simplify({ at, args: [item, written] }) {
    const key = build.constantOf(written);
    if (key === undefined) return undefined;
    return key === null || key === "" ? item : lookupOf(at, item, [stringOf(key)]);
  },
});
