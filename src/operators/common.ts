// Operators that every dialect has.
import { raised } from "../../runtime/errors.js";
import { display } from "../../runtime/host.js";
import { text } from "../../runtime/text.js";
import { typeOf } from "../../runtime/values.js";
import type { Operator } from "../core/ast.js";
import { Effect } from "../core/effects.js";
import type { Param } from "../core/signature.js";
import { fits, Kind, NEVER, NULL, STRING } from "../core/types.js";
import * as b from "../estree/builders.js";
import { internal, operator, t } from "./define.js";

export const commonOperators = [
  operator({
    name: "error",
    doc: "Fails, with the text of `message`.",
    params: [t.data("message")],
    returns: NEVER,
    effects: Effect.fails,
    example: { script: ["error", "Out of stock"], error: "RAISED" },
    run(message, at) {
      throw raised(text(message), at);
    },
    inline([{ code, type }], emit) {
      emit.fail(undefined, () => emit.call(raised, fits(type, Kind.string) ? code : emit.call(text, code), emit.at));
      return b.UNDEFINED;
    },
  }),
  operator({
    name: "type-of",
    doc: 'The kind of a value: `"null"`, `"boolean"`, `"number"`, `"string"`, `"array"` or `"object"`.',
    params: [t.data("value")],
    returns: STRING,
    example: { script: ["type-of", { size: 3 }], result: "object" },
    run: typeOf,
  }),
  operator({
    name: "display",
    doc: "Shows a value through the host's `display` handler, or else on stderr, and returns it.",
    params: [t.data("value")],
    returns: ([value]) => value,
    effects: Effect.fails | Effect.host,
    example: { script: ["display", ["*", 2, 21]], result: 42 },
    run: display,
  }),
];

/** An operator that only checks its argument. */
export function expecting(param: Param): Operator {
  const check: Operator = internal({
    name: "expecting",
    params: [{ ...param, repeats: undefined }],
    returns: NULL,
    run: () => null,
    inline: () => b.literal(null),
    backwards: () => check,
  });
  return check;
}

/** A loop checks its lambda first, as it may never get to call it. */
export const callable = expecting(t.lambda());
