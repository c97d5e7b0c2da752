// The `async/*` operators that need no branch of their own, since whatever waits is awaited where it stands.
import { t } from "../../operators/define.js";
import { awaited, pause } from "../../operators/library/async.js";
import { p } from "../../operators/params.js";
import { parseCall } from "../arguments.js";
import * as s from "../build.js";
import type { Form } from "../form.js";
import { Effect } from "../../core/effects.js";

export const asyncForms: Form[] = [
  {
    name: "async/delay",
    doc: "Waits, and then gives the effect's value, or null without one.",
    params: [t.any("ms"), p.optional(t.any("effect"))],
    effects: Effect.waits,
    example: { script: ["async/delay", 1, "slack water"], result: "slack water" },
    parse([ms, effect], at, parser) {
      const wait = parseCall(pause, [ms], at, parser);
      return effect ? s.sequence(at, [wait], parser.expression(effect)) : wait;
    },
  },
  {
    name: "async/sequence",
    doc: "Evaluates each effect when the one before has ended, and gives the list of their values.",
    params: [t.many(2, t.any("effect"))],
    effects: Effect.waits,
    example: { script: ["async/sequence", ["async/delay", 2, "ebb"], "flood"], result: ["ebb", "flood"] },
    parse(effects, at, parser) {
      const values = effects.map((effect) => parser.expression(effect));
      return s.call(at, awaited, s.list(at, values));
    },
  },
];
