// What makes the things that a run carries. Each is evaluated once, as the run starts.
import { openWorld } from "../../runtime/estimates/world.js";
import { openSideStream, openStream } from "../../runtime/random.js";
import type { Operator } from "../core/ast.js";
import { CONSTANT } from "../core/costs.js";
import { Effect } from "../core/effects.js";
import { fits, join, Kind, narrow, NUMBER, OBJECT } from "../core/types.js";
import * as b from "../estree/builders.js";
import { internal, t } from "./define.js";

function opening(open: typeof openStream | typeof openWorld, name = "stream", effects = 0): Operator {
  return internal({
    name: open.name,
    params: [],
    returns: OBJECT,
    effects: Effect.reads | effects,
    run: (_, host) => open(host),
    inline: (_, emit) => emit.perform(emit.call(open, emit.host()), name),
  });
}

/** The context of an Almadar script. */
export const openContext = internal({
  name: "openContext",
  params: [t.any("input")],
  returns: ([input]) => narrow(input, ~Kind.nullish),
  cost: CONSTANT,
  run: (input) => input ?? Object.freeze({}),
  inline: ([input], emit) => emit.orEmpty(input.code),
});

export const newStream = opening(openStream);
export const newSideStream = opening(openSideStream);
export const newWorld = opening(openWorld, "world", Effect.fails | Effect.draws);

/** The time that is given, or else the clock's. */
export const present = internal({
  name: "present",
  params: [t.any("given")],
  returns: ([given]) => join(narrow(given, ~Kind.nullish), NUMBER),
  effects: Effect.reads,
  cost: CONSTANT,
  run: (given) => given ?? Date.now(),
  inline([{ code, type }], emit) {
    const clock = b.method(b.id("Date"), "now");
    return emit.define("now", fits(type, Kind.nullish) ? clock : b.logical(code, "??", clock));
  },
});
