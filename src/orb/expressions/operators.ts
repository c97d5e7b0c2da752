// What a schema's expressions ask of their host, which is the running trait: see runtime/app/machine.ts.
import type { Machine } from "../../../runtime/app/machine.js";
import { eventCost, navigationCost, renderCost } from "../../../runtime/meter/app.js";
import { watchPattern } from "../../../runtime/meter/host.js";
import type { Operator } from "../../core/ast.js";
import { CONSTANT, SHALLOW, type Cost } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import { param, type Param } from "../../core/signature.js";
import { BOOLEAN, DATA, Kind, NULL, OBJECT, STRING, type Type } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { internal, t } from "../../operators/define.js";
import { codesOf } from "../../operators/inline.js";

/** A variable holds it, so that a function which reads from it stays inside its routine. */
export const self = internal({
  name: "self",
  params: [],
  returns: OBJECT,
  effects: Effect.reads,
  run: (_, host) => host,
  inline: (_, emit) => emit.host(),
});

function property(name: "entity" | "state" | "user" | "now", returns: Type): Operator {
  return internal({
    name,
    params: [param<Machine>("trait", Kind.any)],
    cost: CONSTANT,
    returns,
    effects: Effect.reads,
    run: (trait) => trait[name],
    inline: ([trait], emit) => emit.define(name, b.member(trait.code, name)),
  });
}

export const frame = property("entity", OBJECT);
export const state = property("state", STRING);
export const user = property("user", DATA);
export const givenTime = property("now", DATA);

export const isState = internal({
  name: "isState",
  params: [t.string("state"), t.string("name")],
  returns: BOOLEAN,
  cost: CONSTANT,
  run: (current, name) => current === name,
  inline: ([current, name]) => b.binary(current.code, "===", name.code),
});

/** Keeps the fields as they are, for a transition that fails. The copy is made in place, where it meets only one shape. */
export const checkpoint = internal({
  name: "checkpoint",
  params: [t.any("entity")],
  returns: NULL,
  effects: Effect.host | Effect.reads,
  cost: SHALLOW,
  run: (entity, _, host) => (((host as Machine).before = { ...(entity as object) }), null),
  inline([entity], emit) {
    emit.push(b.assign(b.member(emit.host(), "before"), b.object([b.spread(entity.code)])));
    return b.literal(null);
  },
});

type Method = "emit" | "render" | "notify" | "navigate" | "persist" | "fetch" | "tell" | "ask" | "askNow";

/** It is given the arguments and then the form's pointer. */
function method(name: Method, params: Param[], cost: Cost = { price: eventCost }): Operator {
  const [waits, gives] = [name === "ask", name.startsWith("ask")];
  return {
    ...internal({ name, params: [], returns: gives ? DATA : NULL, run: () => null }),
    params,
    cost,
    effects: Effect.fails | Effect.host | (waits ? Effect.waits : 0),
    run(...given: unknown[]) {
      const host = given[params.length + 1] as Record<Method, (...args: unknown[]) => unknown>;
      const result = host[name](...given.slice(0, params.length + 1));
      return gives ? result : null;
    },
    inline(operands, emit) {
      const call = b.method(emit.host(), name, ...codesOf(operands), emit.at);
      if (gives) return emit.perform(waits ? b.delegate(call) : call, "answer");
      emit.run(call);
      return b.literal(null);
    },
  };
}

const { any, data } = t;

export const emit = method("emit", [data("event"), data("payload")]);
export const render = method("render", [data("slot"), any("pattern"), any("properties")], {
  reads: ["deep", watchPattern],
  price: renderCost,
});
export const notify = method("notify", [data("message"), data("detail")]);
export const navigate = method("navigate", [data("path"), data("params")], { price: navigationCost });
export const persist = method("persist", [data("arguments")]);
export const fetch = method("fetch", [data("entity"), data("options"), any("filter")]);
export const tell = method("tell", [data("name"), data("arguments"), data("endsInOptions")]);
export const ask = method("ask", [data("name"), data("arguments")]);
export const askNow = method("askNow", [data("name"), data("arguments")]);
