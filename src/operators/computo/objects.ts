import type { Expression, ObjectExpression, Property, SpreadElement } from "estree";
import { keysCost, pairsCost } from "../../../runtime/meter/data.js";
import { fromPairs, merge, omit, pick, putAll, sortedValues } from "../../../runtime/objects.js";
import { sortedKeys } from "../../../runtime/order.js";
import { put } from "../../../runtime/values.js";
import { SHALLOW } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import type { Emitter, Operand } from "../../core/emitter.js";
import { anyPartOf, arrayOf, joinAll, objectFrom, objectOf, STRING, type Type } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { operator, t } from "../define.js";

const object = t.object("object");

/** What the objects add to an object literal. One that is written out adds its properties. */
function propertiesOf(objects: Operand[]): (Property | SpreadElement)[] {
  // A literal that spreads another object stays whole: it is a copy, and the original may be about to change.
  const isWrittenOut = (code: Expression): code is ObjectExpression =>
    code.type === "ObjectExpression" && code.properties.every(({ type }) => type === "Property");
  return objects.flatMap(({ code }) => (isWrittenOut(code) ? code.properties : [b.spread(code)]));
}

function mergedType(objects: Type[]): Type {
  if (objects.some(({ fields }) => !fields)) return objectFrom(objects);
  return objectOf(new Map(objects.flatMap(({ fields }) => [...(fields ?? [])])));
}

function emitMergeInto([{ code: target }, ...rest]: Operand[], emit: Emitter): void {
  const properties = propertiesOf(rest);
  // A later value may have read the target, so all are worked out before the first write.
  const settle = (code: Expression) => (properties.length === 1 || b.isAtom(code) ? code : emit.define("value", code));
  const writes = properties.map((property) => {
    if (property.type === "SpreadElement") return b.run(emit.call(putAll, target, settle(property.argument)));
    const key = settle(b.keyOf(property));
    const value = settle(property.value as Expression);
    return property.computed ? b.run(emit.call(put, target, key, value)) : b.assign(b.member(target, key), value);
  });
  for (const write of writes) emit.push(write);
}

export const merging = operator({
  name: "merge",
  doc: "An object with the keys of all. Of two alike, the later wins, whole.",
  params: [t.many(1, object)],
  returns: mergedType,
  shares: "members",
  example: { script: ["merge", { x: 1, y: 1 }, { y: 2 }], result: { x: 1, y: 2 } },
  cost: SHALLOW,
  run: merge,
  inline(objects) {
    // V8 takes quadratic time over a second spread of up to 1,020 new keys.
    const isSlow = propertiesOf(objects.slice(1)).some(({ type }) => type === "SpreadElement");
    return isSlow ? undefined : b.object(propertiesOf(objects));
  },
  update: { target: 0, inline: emitMergeInto, cost: { reads: ["none", "top"] } },
});

/** With a few literal keys, the usual case is an object literal. Only an object that lacks one goes to the runtime. */
export function emitPick(
  [operand, { code, constant: keys }]: Operand[],
  emit: Emitter,
  otherwise: (object: Expression, keys: Expression) => Expression,
): Expression | undefined {
  if (!Array.isArray(keys) || keys.length === 0 || keys.length > 32) return undefined;
  if (!keys.every((key) => typeof key === "string")) return undefined;
  const source = emit.save(operand, "object");
  const values = keys.map((key) => emit.define(key, emit.lookup(source, [key])));
  const lacks = values.map((value) => b.binary(value, "===", b.UNDEFINED));
  const picked = b.object(keys.map((key, i) => b.property(b.literal(key), values[i])));
  return b.conditional(b.junction("||", lacks), otherwise(source.code, code), picked);
}

const selecting = {
  params: [object, t.array("keys")],
  returns: objectFrom,
  effects: Effect.fails,
  shares: "members",
} as const;

export const objectOperators = [
  merging,
  operator({
    name: "keys",
    doc: "The keys, sorted by code point.",
    params: [object],
    returns: arrayOf(STRING),
    shares: "nothing",
    example: { script: ["keys", { y: 1, x: 2 }], result: ["x", "y"] },
    cost: { reads: ["top"], times: 3, price: keysCost },
    run: sortedKeys,
  }),
  operator({
    name: "values",
    doc: "The values, in the order of `keys`.",
    params: [object],
    returns: ([type]) => arrayOf(type.fields ? joinAll([...type.fields.values()]) : anyPartOf(type)),
    shares: "members",
    example: { script: ["values", { y: 1, x: 2 }], result: [2, 1] },
    cost: { reads: ["top"], times: 3, price: keysCost },
    run: sortedValues,
  }),
  operator({
    name: "objFromPairs",
    doc: "An object from pairs of key and value. Of two alike, the later wins.",
    params: [t.array("pairs")],
    returns: objectFrom,
    effects: Effect.fails,
    shares: "members",
    example: { script: ["objFromPairs", ["zip", { array: ["x", "y"] }, [1, 2]]], result: { x: 1, y: 2 } },
    cost: { reads: ["none"], price: pairsCost },
    run: fromPairs,
  }),
  operator({
    ...selecting,
    name: "pick",
    doc: "The object with only these keys. Absent ones are ignored.",
    example: { script: ["pick", { x: 1, y: 2 }, { array: ["y", "z"] }], result: { y: 2 } },
    flow: "picked",
    cost: { reads: ["none", "members"], times: 4 },
    run: pick,
    inline: (args, emit) => emitPick(args, emit, (...given) => emit.call(pick, ...given, emit.at)),
  }),
  operator({
    ...selecting,
    name: "omit",
    doc: "The object without these keys.",
    example: { script: ["omit", { x: 1, y: 2 }, { array: ["y", "z"] }], result: { x: 1 } },
    cost: { reads: ["top", "members"], times: 2 },
    run: omit,
  }),
];
