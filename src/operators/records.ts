// Records are the only values that change: the context's entity, and a trial's state. No script holds one. It gets a field
// or a snapshot, and a write below the top copies the way down, so a value that was read earlier keeps what it had.
import { pathCost } from "../../runtime/meter/data.js";
import { storeAt, field, valueAt } from "../../runtime/paths.js";
import { entityOf } from "../../runtime/records.js";
import { copy, put, type JsonObject } from "../../runtime/values.js";
import type { Operator } from "../core/ast.js";
import * as build from "../core/build.js";
import { ALONG_PATH, CONSTANT, SHALLOW } from "../core/costs.js";
import { Effect } from "../core/effects.js";
import { param } from "../core/signature.js";
import { DATA, Kind, NULL, OBJECT } from "../core/types.js";
import * as b from "../estree/builders.js";
import type { Identifier } from "estree";
import { generated, internal, t } from "./define.js";
import { codesOf } from "./inline.js";
import { emitPath } from "./paths.js";

const record = param<JsonObject>("record", Kind.any);

export const openEntity = internal({
  name: "openEntity",
  params: [t.any("context")],
  returns: OBJECT,
  effects: Effect.fails | Effect.writes,
  cost: CONSTANT,
  run: entityOf,
  inline: ([context], emit) => emit.perform(emit.call(entityOf, context.code), "entity"),
});

/** `key` is a literal. */
export const readField: Operator = internal({
  name: "readField",
  params: [record, t.string("key")],
  returns: DATA,
  effects: Effect.reads,
  cost: CONSTANT,
  run: field,
  inline: ([target, { constant: key }], emit) =>
    emit.define(emit.name ?? (key as string), emitPath(target, [key as string], emit)),
});

export const writeField = internal({
  name: "writeField",
  params: [record, t.string("key"), t.data("value")],
  returns: NULL,
  effects: Effect.writes,
  cost: { reads: ["none", "none", "stored"], times: 2 },
  run: (target, key, value) => (put(target, key, value), null),
  inline([target, key, value], emit) {
    emit.mayExhaust();
    if (key.constant === "__proto__") emit.push(b.run(emit.call(put, target.code, key.code, value.code)));
    else emit.push(b.assign(b.member(target.code, key.code), emit.take(value)));
    return b.literal(null);
  },
});

export const readPath = internal({
  name: "readPath",
  params: [record, t.string("path")],
  returns: DATA,
  effects: Effect.reads,
  cost: ALONG_PATH,
  run: valueAt,
});

export const writePath = internal({
  name: "writePath",
  params: [record, t.string("path"), t.data("value")],
  returns: NULL,
  effects: Effect.fails | Effect.writes,
  cost: { reads: ["none", "none", "stored"], times: 2, price: pathCost },
  run: (target, path, value, at) => (storeAt(target, path, value, at), null),
  inline(args, emit) {
    emit.push(b.run(emit.throwing(storeAt, ...codesOf(args), emit.at)));
    return b.literal(null);
  },
});

/** The record as a value. */
export const snapshot = internal({
  name: "snapshot",
  params: [record],
  returns: ([type]) => type,
  effects: Effect.reads,
  flow: "same",
  cost: SHALLOW,
  run: copy,
  field: ({ at, args }, key) => build.call(at, readField, [args[0], build.literal(at, key)]),
});

/** A new record that starts with the fields of another, or of a literal. */
export const fork = internal({
  name: "fork",
  params: [record],
  returns: OBJECT,
  effects: Effect.reads,
  flow: "same",
  cost: SHALLOW,
  run: copy,
});

// What optimize/split-records.ts makes of a record's field: a JavaScript variable. Only the two after it may name one.
export const variable = generated({
  name: "variable",
  params: [record, t.string("key")],
  returns: DATA,
  effects: Effect.reads,
  cost: CONSTANT,
  inline([source, { constant }], emit) {
    const key = constant as string;
    const initial =
      source.constant === undefined ? emitPath(source, [key], emit) : b.literal(field(source.constant, key) ?? null);
    return emit.define(key, initial, "let");
  },
});

export const readVariable = generated({
  name: "readVariable",
  params: [t.any("variable")],
  returns: DATA,
  effects: Effect.reads,
  cost: CONSTANT,
  inline: ([{ code }], emit) => emit.define(emit.name ?? `${(code as Identifier).name}Now`, code),
});

export const assignVariable = generated({
  name: "assignVariable",
  params: [t.any("variable"), t.data("value")],
  returns: NULL,
  effects: Effect.writes,
  cost: CONSTANT,
  inline([{ code }, value], emit) {
    emit.push(b.assign(code as Identifier, emit.take(value)));
    return b.literal(null);
  },
});
