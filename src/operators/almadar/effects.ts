// Effects that go to the host's handler of the same name.
import { perform, request, type Host } from "../../../runtime/host.js";
import { watchPattern } from "../../../runtime/meter/host.js";
import type { Json } from "../../../runtime/values.js";
import type { Operator } from "../../core/ast.js";
import { Effect } from "../../core/effects.js";
import type { Param } from "../../core/signature.js";
import { DATA, NULL } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { operator, t } from "../define.js";
import { codesOf } from "../inline.js";

/** The handler gets just the arguments that are written: all of `required`, then up to `most` that `rest` describes. */
function effect(name: string, doc: string, required: Param[], rest: Param, most: number, args: Json[]): Operator {
  return {
    name,
    cost: rest.place === "pattern" ? { reads: ["deep", watchPattern] } : undefined,
    doc,
    params: [...required, { ...rest, repeats: { min: 0, max: most } }],
    returns: NULL,
    effects: Effect.fails | Effect.host,
    example: { script: [name, ...args], result: null, effects: [[name, ...args]] },
    run(...given: unknown[]) {
      const [others, at, host] = given.slice(required.length) as [Json[], string, Host | undefined];
      return perform(name, [...(given.slice(0, required.length) as Json[]), ...others], at, host);
    },
    inline: (operands, emit) =>
      emit.perform(emit.call(perform, b.literal(name), b.array(codesOf(operands)), emit.at, emit.host()), "result"),
  };
}

const { data } = t;
const pattern = (name: string): Param => ({ ...t.any(name), place: "pattern" });

export const hostEffects = [
  effect("emit", "Announces an event.", [data("event")], data("payload"), 1, ["DOCKED", { bay: 4 }]),
  effect("persist", "Creates, updates or deletes a stored row.", [data("action")], data("detail"), 4, [
    "delete",
    "Ship",
    7,
  ]),
  effect("fetch", "Asks for stored rows.", [data("entity")], data("detail"), 2, ["Ship", { limit: 20 }]),
  effect("navigate", "Goes to a page.", [data("path")], data("detail"), 2, ["/ships/:id", { id: 7 }]),
  effect("notify", "Shows a message.", [data("message")], data("detail"), 3, ["Berth freed", "success"]),
  effect("spawn", "Makes a game object.", [data("type")], data("properties"), 1, ["Buoy", { x: 3 }]),
  effect("despawn", "Removes a game object.", [], data("id"), 1, ["buoy-3"]),
  effect("call-service", "Calls a service, and does not wait.", [data("service")], data("detail"), 3, [
    "radio",
    "hail",
  ]),
  effect(
    "render-ui",
    "Draws a pattern in a slot, or clears it with null. A `fn` written in the pattern reaches the handler as a function.",
    [data("slot"), pattern("pattern")],
    pattern("detail"),
    2,
    ["toast", { type: "alert", levels: ["error", "warning"] }],
  ),
];

export const call = operator({
  name: "call",
  doc: "Waits for what the host's `call` handler returns, and gives that.",
  params: [t.many(1, data("argument"))],
  returns: DATA,
  effects: Effect.fails | Effect.host | Effect.waits,
  example: {
    script: ["call", "tides", { port: "Cork" }],
    result: null,
    effects: [["call", "tides", { port: "Cork" }]],
  },
  run: request,
});
