// The operators that a parser puts around an argument. Each goes away where the argument's type needs no converting.
import type { Expression } from "estree";
import {
  addendOf,
  comparable,
  listOf,
  numberOf,
  numberOr,
  operandOf,
  strictSamples,
  stringOf,
  stringOrEmpty,
  uncoerced,
} from "../../runtime/coerce.js";
import { spreadCost } from "../../runtime/meter/data.js";
import { containerOf } from "../../runtime/paths.js";
import { objectOf } from "../../runtime/records.js";
import { strictTimestamp, timestampOf } from "../../runtime/time.js";
import type { Json, Value } from "../../runtime/values.js";
import type { Call, Operator } from "../core/ast.js";
import { constantOf } from "../core/build.js";
import { CONSTANT, SHALLOW } from "../core/costs.js";
import { Effect } from "../core/effects.js";
import type { Emitter, Operand, RuntimeFunction } from "../core/emitter.js";
import { param, type Param } from "../core/signature.js";
import {
  anyPartOf,
  arrayOf,
  BOOLEAN,
  clashes,
  describeKinds,
  itemsOf,
  join,
  Kind,
  kindOf,
  narrow,
  NULL,
  NUMBER,
  objectFrom,
  ofKinds,
  STRING,
  type Type,
} from "../core/types.js";
import { quote, suspect } from "../diagnostics/catalogue.js";
import * as b from "../estree/builders.js";
import { internal, t } from "./define.js";

export interface Conversion {
  readonly loose: Operator;
  /** Its second argument is the binding that the script wrote, or "". */
  readonly strict?: Operator;
}

/** A parameter that may coerce. */
export interface Converting<Value = unknown> extends Param<Value> {
  /** What the parser puts around the argument: `strict` under that option, if there is one, and else `loose`. */
  readonly conversion?: Conversion;
}

const ORDERABLE = Kind.number | Kind.bigint | Kind.string;

/** `typeof value === usual ? value : otherwise(value)`. A shared helper would see every script's values, and be slower. */
function unlessTypeof(usual: "number" | "string", { code, type }: Operand, otherwise: Expression): Expression {
  return type.kinds & Kind[usual] ? b.ternary(b.typeofIs(code, usual), code, otherwise) : otherwise;
}

const nameOf = ({ code }: Operand): string => (code.type === "Identifier" ? code.name : "value");

/** Converts a value once, however often it is used. */
function emitToNumber(operand: Operand, emit: Emitter, convert: RuntimeFunction, ...more: Expression[]): Expression {
  const value = emit.save(operand);
  const name = `${nameOf(value)}Number`;
  const fact = convert.name + (convert === numberOr ? JSON.stringify(more) : "");
  return emit.once(value, fact, name, () =>
    unlessTypeof("number", value, emit.throwing(convert, value.code, ...more, emit.at)),
  );
}

/** Warns of an operand that is certain to hold no number. */
function warnOfNonNumber({ args: [operand] }: Call, isNumeric: (text: string) => boolean) {
  const written = constantOf(operand);
  if (typeof written === "string" && !isNumeric(written)) {
    const isPath = /^\w+\.\w/.test(written);
    const hint = isPath
      ? `Did you mean ${quote(`@${written}`)}?`
      : 'A binding starts with "@", and "str/concat" joins text.';
    return suspect(`The text ${quote(written)} stands where a number is wanted.`, hint);
  }
  if (!clashes(operand.type, ~Kind.container)) return undefined;
  const hint = 'No operator spreads a list into arguments. Use "array/sum", "array/min" or "array/max".';
  return suspect(`A number is wanted here, but this is ${describeKinds(operand.type.kinds)}.`, hint);
}

const numeric = { returns: NUMBER, effects: Effect.fails, keeps: Kind.number, wants: Kind.number | Kind.null } as const;

function toNumberBy(convert: (value: Value, at: string) => number, read: (text: string) => number): Operator {
  return internal({
    ...numeric,
    name: "toNumber",
    params: [t.data("value")],
    cost: { times: 2 },
    run: convert,
    warn: (call) => warnOfNonNumber(call, (text) => !Number.isNaN(read(text))),
    inline: ([value], emit) => emitToNumber(value, emit, convert),
  });
}

/** Refuses all but `kinds`. `names` are theirs to `type-of`, and "bigint". */
function requiring(kinds: number, names: string[], expected: string): Operator {
  return internal({
    name: "required",
    params: [t.data("value"), t.string("binding")],
    returns: ([value]) => narrow(value, kinds),
    effects: Effect.fails,
    keeps: kinds,
    wants: kinds,
    cost: CONSTANT,
    run(value, binding, at) {
      if (!(kindOf(value) & kinds)) throw uncoerced(value, expected, binding, at);
      return value;
    },
    inline([operand, binding], emit) {
      const value = emit.save(operand);
      const tests = names.map((name) => b.not(name === "array" ? b.isArray(value.code) : b.typeofIs(value.code, name)));
      emit.fail(b.junction("&&", tests), () =>
        emit.call(uncoerced, value.code, b.literal(expected), binding.code, emit.at),
      );
      return emit.learn(value, kinds).code;
    },
  });
}

const strictNumber = requiring(Kind.number, ["number"], "a number");
export const strictOrderable = requiring(ORDERABLE, ["number", "string", "bigint"], "a number or a string");

export const asNumber: Conversion = { loose: toNumberBy(numberOf, Number), strict: strictNumber };
export const asOperand: Conversion = { loose: toNumberBy(operandOf, parseFloat), strict: strictNumber };
export const asAddend: Conversion = { loose: toNumberBy(addendOf, parseFloat), strict: strictNumber };

/** Takes a number as it is, and anything else for `otherwise`. */
export const asNumberOr = (otherwise: number): Conversion => ({
  loose: internal({
    ...numeric,
    name: "numberOr",
    params: [t.data("value")],
    cost: CONSTANT,
    run: (value, at) => numberOr(value, otherwise, at),
    inline: ([value], emit) => emitToNumber(value, emit, numberOr, b.literal(otherwise)),
  }),
  strict: strictNumber,
});

export const asTimestamp: Conversion = {
  loose: { ...toNumberBy(timestampOf, (text) => timestampOf(text, "")), wants: Kind.number | Kind.string | Kind.null },
  strict: internal({
    ...numeric,
    wants: Kind.number | Kind.string,
    name: "strictTimestamp",
    params: [t.data("value"), t.string("binding")],
    run: (value, binding, at) => (typeof value === "number" ? value : strictTimestamp(value, binding, at)),
    inline: ([value, binding], emit) => emitToNumber(value, emit, strictTimestamp, binding.code),
  }),
};

/** A conversion that cannot fail, and that is inline for the `usual` kind of value. */
function totally(convert: (value: Value) => unknown, usual: "number" | "string", returns: Type): Operator {
  return internal({
    name: convert.name,
    cost: { reads: ["inner"], times: 4 },
    params: [t.data("value")],
    returns,
    keeps: returns.kinds,
    run: convert,
    inline([operand], emit) {
      if (!(operand.type.kinds & Kind[usual])) return emit.call(convert, operand.code);
      const value = emit.save(operand);
      const name = `${nameOf(value)}${usual === "number" ? "Rank" : "Text"}`;
      return emit.once(value, convert.name, name, () => unlessTypeof(usual, value, emit.call(convert, value.code)));
    },
  });
}

export const asComparable: Conversion = {
  loose: totally(comparable, "number", ofKinds(ORDERABLE)),
  strict: strictOrderable,
};
export const asString: Conversion = { loose: totally(stringOf, "string", STRING) };
export const asStringOrEmpty: Conversion = { loose: totally(stringOrEmpty, "string", STRING) };

/** Passes `kind`, gives `empty` for null and undefined, and refuses the rest. */
function emptyIfMissing(kind: number, expected: string, empty: Json, returns: Operator["returns"]): Conversion {
  const accepted: Param<Value> = { name: "value", kinds: kind | Kind.nullish, expected };
  return {
    loose: internal({
      name: "emptyIfMissing",
      params: [accepted],
      returns,
      keeps: kind,
      cost: CONSTANT,
      run: (value) => value ?? (Array.isArray(empty) ? [] : empty),
      inline: ([{ code }]) => b.logical(code, "??", b.literal(empty)),
    }),
  };
}

export const asText = emptyIfMissing(Kind.string, "a string", "", STRING);
export const asList = emptyIfMissing(Kind.array | Kind.holdsLambda, "an array", [], ([list]) => arrayOf(itemsOf(list)));

/** For the short names, which take any other value as a list of one. */
export const asLooseList: Conversion = {
  loose: internal({
    name: "listOf",
    params: [t.inspected("value")],
    returns: ([value]) => arrayOf(join(itemsOf(value), narrow(value, ~Kind.array))),
    keeps: Kind.array,
    cost: CONSTANT,
    run: listOf,
  }),
};

/** Under `strict`, a list that is summed or ordered must be there. */
export const strictList = requiring(Kind.array, ["array"], "an array");

export const asSamples: Conversion = {
  loose: asList.loose,
  strict: internal({
    name: "strictSamples",
    params: [t.data("value"), t.string("binding")],
    returns: ([list]) => arrayOf(itemsOf(list)),
    effects: Effect.fails,
    units: "u _ -> u",
    cost: SHALLOW,
    run: strictSamples,
  }),
};

export const asObject: Conversion = {
  loose: internal({
    name: "objectOf",
    params: [t.inspected("value")],
    returns: objectFrom,
    keeps: Kind.object,
    wants: Kind.object | Kind.null,
    cost: { reads: ["none"], price: spreadCost },
    run: objectOf,
  }),
};

export const asContainer: Conversion = {
  loose: internal({
    name: "containerOf",
    params: [t.inspected("value")],
    returns: ([value]) => narrow(anyPartOf(value), Kind.container),
    keeps: Kind.container,
    cost: CONSTANT,
    run: containerOf,
  }),
};

/** `value ?? fallback`, where the fallback is a literal. */
export const coalesce = internal({
  name: "coalesce",
  params: [t.any("value"), t.any("fallback")],
  returns: ([value, fallback]) => join(narrow(value, ~Kind.nullish), fallback),
  keeps: Kind.any & ~Kind.nullish,
  cost: CONSTANT,
  run: (value, fallback) => value ?? fallback,
  inline: ([value, fallback]) => b.logical(value.code, "??", fallback.code),
});

/** Computo has no undefined. */
export const orNull = internal({
  name: "orNull",
  params: [param<Value>("value", Kind.any)],
  returns: ([value]) => join(narrow(value, ~Kind.undefined), NULL),
  keeps: Kind.any & ~Kind.undefined,
  cost: CONSTANT,
  run: (value) => value ?? null,
  inline: ([value]) => b.logical(value.code, "??", b.literal(null)),
});

/** JavaScript's truthiness, which is Almadar's. */
export const toBoolean = internal({
  name: "toBoolean",
  params: [t.any("value")],
  returns: BOOLEAN,
  keeps: Kind.boolean,
  cost: CONSTANT,
  run: (value) => !!value,
  inline: ([value]) => b.truthy(value.code),
});

/** Refuses a lambda, or a value that holds one. */
export const toData = internal({
  name: "toData",
  params: [t.data("value")],
  returns: ([value]) => value,
  flow: "same",
  cost: CONSTANT,
  run: (value) => value,
  simplify: ({ args: [value] }) => (value.type.kinds & Kind.notData ? undefined : value),
  inline: ([value]) => value.code,
});
