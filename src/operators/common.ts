// Operators that every dialect has.
import { raised } from "../../runtime/errors.js";
import { display } from "../../runtime/host.js";
import { text } from "../../runtime/text.js";
import { typeOf } from "../../runtime/values.js";
import type { Call, Operator } from "../core/ast.js";
import { constantOf, literal, signatureOf } from "../core/build.js";
import { CONSTANT } from "../core/costs.js";
import { Effect } from "../core/effects.js";
import type { Param } from "../core/signature.js";
import { BOOLEAN, fits, Kind, NEVER, NULL, STRING, UNDEFINED } from "../core/types.js";
import * as b from "../estree/builders.js";
import { internal, operator, t } from "./define.js";

export const kindName = operator({
  name: "type-of",
  doc: 'The kind of a value: `"null"`, `"boolean"`, `"number"`, `"string"`, `"array"` or `"object"`.',
  params: [t.data("value")],
  returns: STRING,
  example: { script: ["type-of", { size: 3 }], result: "object" },
  cost: CONSTANT,
  run: typeOf,
});

export const displayOperator = operator({
  name: "display",
  doc: "Shows a value through the host's `display` handler, or else on stderr, and returns it.",
  params: [t.data("value")],
  returns: ([value]) => value,
  flow: "same",
  effects: Effect.fails | Effect.host,
  example: { script: ["display", ["*", 2, 21]], result: 42 },
  run: display,
});

export const commonOperators = [
  operator({
    name: "error",
    doc: "Fails, with the text of `message`.",
    params: [t.data("message")],
    returns: NEVER,
    effects: Effect.fails,
    example: { script: ["error", "Out of stock"], error: "RAISED" },
    cost: { times: 4 },
    run(message, at) {
      throw raised(text(message), at);
    },
    inline([{ code, type }], emit) {
      emit.fail(undefined, () => emit.call(raised, fits(type, Kind.string) ? code : emit.call(text, code), emit.at));
      return b.UNDEFINED;
    },
  }),
  kindName,
  displayOperator,
];

/** An operator that only checks its argument. */
export function expecting(param: Param): Operator {
  const check: Operator = internal({
    name: "expecting",
    params: [{ ...param, repeats: undefined }],
    returns: NULL,
    cost: CONSTANT,
    run: () => null,
    inline: () => b.literal(null),
    backwards: () => check,
  });
  return check;
}

/** Almadar's missing value. No literal spells it. */
export const nothing = internal({
  name: "nothing",
  params: [],
  returns: UNDEFINED,
  run: () => undefined,
  inline: () => b.UNDEFINED,
});

const unlessLambda = ({ at, args: [{ type, effects }] }: Call) =>
  type.kinds & Kind.lambda || effects ? undefined : literal(at, false);

export const isLambda = internal({
  name: "isLambda",
  params: [t.inspected("value")],
  returns: BOOLEAN,
  cost: CONSTANT,
  run: (value) => typeof value === "function",
  simplify: (call) =>
    signatureOf(call.args[0].type) && !call.args[0].effects ? literal(call.at, true) : unlessLambda(call),
  inline: ([value]) => b.typeofIs(value.code, "function"),
});

/** Whether the value is a lambda with that many parameters. */
export const takesExactly = internal({
  name: "takesExactly",
  params: [t.any("value"), t.number("count")],
  returns: BOOLEAN,
  cost: CONSTANT,
  run: (value: unknown, count) => typeof value === "function" && value.length === count,
  simplify(call) {
    const [{ type, effects }, count] = call.args;
    const arity = effects ? undefined : signatureOf(type)?.arity;
    return arity === undefined ? unlessLambda(call) : literal(call.at, arity === constantOf(count));
  },
  inline([value, count], emit) {
    const { code } = emit.save(value);
    return b.logical(b.typeofIs(code, "function"), "&&", b.binary(b.member(code, "length"), "===", count.code));
  },
});

/** A loop checks its lambda first, as it may never get to call it. */
export const callable = expecting(t.lambda());
