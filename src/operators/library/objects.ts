// The `object/*` operators that take no function. The others are loops: see parse/library/objects.ts.
import { equal } from "../../../runtime/equality.js";
import { deepMergeCost, pairsCost, pathCost } from "../../../runtime/meter/data.js";
import { merge } from "../../../runtime/objects.js";
import { storeAt, valueAt, withValueAt } from "../../../runtime/paths.js";
import { assemble, deepCopy, deepMerge, fromEntries, omitKeys, pickKeys } from "../../../runtime/records.js";
import { copy } from "../../../runtime/values.js";
import type { Call, Node, Operator } from "../../core/ast.js";
import * as build from "../../core/build.js";
import { ALONG_PATH, CONSTANT, SHALLOW } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import type { Inline } from "../../core/emitter.js";
import { anyPartOf, arrayOf, BOOLEAN, fits, join, Kind, narrow, objectFrom, STRING } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { EQUALITY, equals } from "../computo/compare.js";
import { emitPick, merging } from "../computo/objects.js";
import { generated, internal, operator, t } from "../define.js";
import { codesOf } from "../inline.js";
import { p } from "../params.js";
import { atPath, emitPath, emitWithValue, literalKeys, literalPath } from "../paths.js";

const object = p.object("object");
const path = p.string("path");
const ship = { name: "Tern", berth: { bay: 4 } };

const viaObject =
  (name: string): Inline =>
  ([{ code }]) =>
    b.method(b.id("Object"), name, code);

const orElse = generated({
  name: "orElse",
  params: [t.any("value"), t.any("fallback")],
  returns: ([value, fallback]) => join(narrow(value, ~Kind.undefined), fallback),
  flow: "same",
  cost: CONSTANT,
  inline([operand, fallback], emit) {
    if (fits(fallback.type, Kind.undefined)) return operand.code;
    const { code } = emit.save(operand, "found");
    return b.ternary(b.binary(code, "===", b.UNDEFINED), fallback.code, code);
  },
});

/** What a call finds at the path that is its second argument. */
const found = (call: Call): Node => literalPath(call) ?? build.call(call.at, atPath, call.args.slice(0, 2));

export const keysOf = operator({
  name: "object/keys",
  doc: "The keys, in JavaScript's order: whole numbers first, then the rest as they were added.",
  params: [object],
  returns: arrayOf(STRING),
  shares: "nothing",
  example: { script: ["object/keys", ship], result: ["name", "berth"] },
  cost: SHALLOW,
  run: Object.keys,
  inline: viaObject("keys"),
});

export const valuesOf = operator({
  name: "object/values",
  doc: "The values, in the order of the keys.",
  params: [object],
  returns: ([type]) => arrayOf(anyPartOf(type)),
  shares: "members",
  example: { script: ["object/values", { x: 1, y: 2 }], result: [1, 2] },
  cost: SHALLOW,
  run: Object.values,
  inline: viaObject("values"),
});

export const assembled = internal({
  name: "assembled",
  params: [t.array("keys"), t.array("values"), t.data("wanted")],
  returns: objectFrom,
  shares: "members",
  cost: { reads: ["members", "none"], times: 4 },
  run: assemble,
});

export const objectSet = operator({
  name: "object/set",
  doc: "A copy with `value` at a dotted path. Objects are made on the way as needed.",
  params: [{ ...p.container("object"), reaches: "path" }, path, p.anything("value")],
  returns: ([target, , value]) => narrow(anyPartOf(join(target, value)), target.kinds & Kind.container),
  effects: Effect.fails,
  shares: "members",
  example: { script: ["object/set", ship, "berth.bay", 9], result: { name: "Tern", berth: { bay: 9 } } },
  cost: { reads: ["top", "none"], price: pathCost },
  run: withValueAt,
  inline: emitWithValue,
  update: {
    target: 0,
    cost: { reads: ["none"], price: pathCost },
    inline: (args, emit) => emit.push(b.run(emit.throwing(storeAt, ...codesOf(args), emit.at))),
  },
});

export function deepEquality(name: string): Operator {
  return operator({
    name,
    doc: "Whether two values are deeply equal, in any key order.",
    params: [t.data("a"), t.data("b")],
    returns: BOOLEAN,
    cost: EQUALITY,
    example: { script: [name, { x: 1, y: [2] }, { y: [2], x: 1 }], result: true },
    run: equal,
    inline: equals.inline,
  });
}

export const objectOperators = [
  keysOf,
  valuesOf,
  operator({
    name: "object/entries",
    doc: "A pair of key and value for each key.",
    params: [object],
    returns: ([type]) => arrayOf(arrayOf(anyPartOf(type))),
    shares: "members",
    example: { script: ["object/entries", { bay: 4 }], result: [["bay", 4]] },
    cost: { reads: ["top"], times: 3 },
    run: Object.entries,
    inline: viaObject("entries"),
  }),
  operator({
    name: "object/fromEntries",
    doc: "An object from pairs of key and value. Of two alike, the later wins.",
    params: [p.dataList("entries")],
    returns: objectFrom,
    effects: Effect.fails,
    shares: "members",
    example: { script: ["object/fromEntries", [[4, "Tern"]]], result: { 4: "Tern" } },
    keepsNetworks: true,
    cost: { reads: ["none"], price: pairsCost },
    run: fromEntries,
  }),
  operator({
    name: "object/get",
    doc: "The value at a dotted path, or `fallback` if there is none. A null there is a value.",
    params: [t.inspected("object", "path"), path, p.optional(p.anything("fallback"))],
    returns: ([target, , fallback]) => join(anyPartOf(target), fallback),
    example: { script: ["object/get", ship, "berth.side", "port"], result: "port" },
    cost: ALONG_PATH,
    run(target, keys, fallback) {
      const value = valueAt(target, keys);
      return value === undefined ? fallback : value;
    },
    simplify(call) {
      const fallback = call.args[2];
      const isAbsent = fits(fallback.type, Kind.undefined) && fallback.effects === 0;
      return isAbsent ? found(call) : build.call(call.at, orElse, [found(call), fallback]);
    },
  }),
  objectSet,
  operator({
    name: "object/has",
    doc: "Whether there is a value, null included, at a dotted path.",
    params: [t.inspected("object", "path"), path],
    returns: BOOLEAN,
    example: { script: ["object/has", ship, "berth.bay"], result: true },
    cost: ALONG_PATH,
    run: (target, keys) => valueAt(target, keys) !== undefined,
    inline(args, emit) {
      const keys = literalKeys(args[1].constant);
      const value = keys ? emitPath(emit.save(args[0], "object"), keys, emit) : emit.call(valueAt, ...codesOf(args));
      return b.binary(value, "!==", b.UNDEFINED);
    },
  }),
  operator({
    name: "object/merge",
    doc: "An object with the keys of all. Of two alike, the later wins, whole.",
    params: [t.many(2, object)],
    returns: objectFrom,
    example: { script: ["object/merge", { x: 1, y: 1 }, null, { y: 2 }], result: { x: 1, y: 2 } },
    run: merge,
    lower: ({ at, args }) => build.call(at, merging, args),
  }),
  operator({
    name: "object/extend",
    doc: "Like `object/merge`, but one object is enough.",
    params: [t.many(1, object)],
    returns: objectFrom,
    example: { script: ["object/extend", { crew: 3, cabins: 2 }, { crew: 4 }], result: { crew: 4, cabins: 2 } },
    run: merge,
    lower: ({ at, args }) => build.call(at, merging, args),
  }),
  operator({
    name: "object/deepMerge",
    doc: "Like `object/merge`, but two objects under one key are merged in turn. Lists are not.",
    params: [t.many(2, { ...object, reaches: "all" })],
    returns: objectFrom,
    shares: "members",
    example: { script: ["object/deepMerge", { at: { x: 1 } }, { at: { y: 2 } }], result: { at: { x: 1, y: 2 } } },
    cost: { reads: ["none"], price: deepMergeCost },
    run: deepMerge,
  }),
  operator({
    name: "object/pick",
    doc: "The object with only these keys. Absent ones are ignored.",
    params: [object, p.dataList("keys")],
    returns: objectFrom,
    shares: "members",
    example: { script: ["object/pick", ship, ["name", "flag"]], result: { name: "Tern" } },
    flow: "picked",
    cost: { reads: ["none", "deep"], times: 2 },
    run: pickKeys,
    inline: (args, emit) => emitPick(args, emit, (...given) => emit.call(pickKeys, ...given)),
  }),
  operator({
    name: "object/omit",
    doc: "The object without these keys.",
    params: [object, p.dataList("keys")],
    returns: objectFrom,
    shares: "members",
    example: { script: ["object/omit", ship, ["berth"]], result: { name: "Tern" } },
    cost: { reads: ["top", "deep"] },
    run: omitKeys,
  }),
  operator({
    name: "object/empty?",
    doc: "Whether there are no keys.",
    params: [object],
    returns: BOOLEAN,
    example: { script: ["object/empty?", ship], result: false },
    cost: SHALLOW,
    run: (value) => Object.keys(value).length === 0,
    inline: ([{ code }]) => b.binary(b.member(b.method(b.id("Object"), "keys", code), "length"), "===", b.literal(0)),
  }),
  deepEquality("object/equals"),
  operator({
    name: "object/clone",
    doc: "A copy that shares the members.",
    params: [p.container("object")],
    returns: ([type]) => type,
    shares: "members",
    example: { script: ["object/clone", ship], result: ship },
    cost: SHALLOW,
    run: copy,
  }),
  operator({
    name: "object/deepClone",
    doc: "A copy that shares nothing.",
    params: [t.data("value")],
    returns: ([type]) => type,
    shares: "nothing",
    example: { script: ["object/deepClone", ship], result: ship },
    cost: { reads: ["inner"], times: 2 },
    run: deepCopy,
  }),
];
