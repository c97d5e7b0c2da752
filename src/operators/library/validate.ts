// Each of these is also a rule of `validate/check`, under its name without the namespace.
import type { Expression } from "estree";
import { urlCost } from "../../../runtime/meter/text.js";
import { matches } from "../../../runtime/strings.js";
import * as validate from "../../../runtime/validate.js";
import { isObject, type Json, type Value } from "../../../runtime/values.js";
import type { Operator } from "../../core/ast.js";
import type { Cost } from "../../core/costs.js";
import type { Emitter, Inline, Operand } from "../../core/emitter.js";
import type { Param } from "../../core/signature.js";
import { BOOLEAN, fits, Kind, type Type } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { not } from "../computo/compare.js";
import * as build from "../../core/build.js";
import { p } from "../params.js";
import { regularExpression } from "../vetting.js";
import { amongLiterals, comparesContainers } from "./arrays.js";
import { deepEquality } from "./objects.js";

const value = p.value("value");

const SCAN: Cost = { reads: ["top"], times: 2, fixed: 8 };
const MATCHING: Cost = { ...SCAN, unbounded: true };
/** The rules that read a text. The others look only at its kind or its length. */
const SCANNING = new Map<string, Cost>([
  ...["email", "uuid", "phone", "creditCard", "date"].map((name) => [name, SCAN] as const),
  ["url", { ...SCAN, price: urlCost }],
  ["pattern", MATCHING],
]);

function rule(name: string, doc: string, params: Param[], args: Json[], result: boolean, inline: Inline): Operator {
  return {
    cost: SCANNING.get(name) ?? { reads: ["none", "deep"] },
    name: `validate/${name}`,
    doc,
    params: [value, ...params],
    returns: BOOLEAN,
    example: { script: [`validate/${name}`, ...args], result },
    run: (given: Value, first: Value, second: Value) => validate.meetsRule(given, name, first, second),
    inline,
  };
}

const by =
  (test: (value: Value) => boolean): Inline =>
  ([{ code }], emit) =>
    emit.call(test, code);

const bound = (name: string): Param => ({ ...p.value(name), place: undefined });

/** `measure` is within the bounds, each of which is the position of an argument, or absent. */
function within(measure: "length" | "value", least?: number, most?: number): Inline {
  return (args, emit) => {
    const [{ code }, ...bounds] = args.map((arg) => emit.save(arg));
    const limit = (position: number): Expression => {
      const { code, type } = bounds[position];
      return fits(type, Kind.number) ? code : emit.call(validate.boundOf, code);
    };
    const kinds =
      measure === "length"
        ? [b.typeofIs(code, "string"), b.isArray(code)]
        : ["number", "bigint"].map((name) => b.typeofIs(code, name));
    const measured = measure === "length" ? b.member(code, "length") : code;
    const tests = [b.junction("||", kinds)];
    if (least !== undefined) tests.push(b.binary(measured, ">=", limit(least)));
    if (most !== undefined) tests.push(b.binary(measured, "<=", limit(most)));
    return b.junction("&&", tests);
  };
}

/** A longer pattern may be too large for the engine, which finds that only when it first runs. `matches` allows for it. */
const MAX_INLINED = 2000;

/** A literal pattern is compiled once. It stays a string in the module, so that no text of the script is code. */
function emitMatches([operand, pattern]: Operand[], emit: Emitter): Expression {
  const { constant } = pattern;
  if (typeof constant !== "string" || constant.length > MAX_INLINED || regularExpression(constant))
    return emit.call(matches, operand.code, pattern.code);
  const { code, type } = emit.save(operand);
  const test = b.method(emit.constant("pattern", constant, b.construct("RegExp", b.literal(constant))), "test", code);
  emit.mayExhaust();
  return fits(type, Kind.string) ? test : b.logical(b.typeofIs(code, "string"), "&&", test);
}

export const matching = {
  params: [value, p.vetted(bound("pattern"), regularExpression) as Param<Value>],
  returns: BOOLEAN,
  run: matches,
  cost: MATCHING,
  inline: emitMatches,
} as const;

function membership(name: "oneOf" | "noneOf", doc: string): Operator {
  const inline: Inline = ([given, options], emit) => {
    const { code, type } = emit.save(options, "options");
    const includes = b.method(code, "includes", given.code);
    const test = fits(type, Kind.array) ? includes : b.logical(b.isArray(code), "&&", includes);
    return name === "oneOf" ? test : b.not(test);
  };
  return {
    ...rule(name, doc, [p.listLike("options")], ["bow", ["bow", "stern"]], name === "oneOf", inline),
    seesIdentity: ([given, options]: Type[]) => comparesContainers([options, given]),
    keepsNetworks: true,
    cost: { reads: ["none", "members"] },
    simplify(call) {
      const among = amongLiterals(call, call.args[1], call.args[0]);
      return among && name === "noneOf" ? build.call(call.at, not, [among]) : among;
    },
  };
}

const typeofIs =
  (name: string): Inline =>
  ([{ code }]) =>
    b.typeofIs(code, name);

export const validators = [
  rule(
    "required",
    "Whether the value is neither null, missing nor empty text.",
    [],
    [false],
    true,
    by(validate.isPresent),
  ),
  rule("string", "Whether the value is a string.", [], [4], false, typeofIs("string")),
  rule("number", "Whether the value is a number, and not NaN.", [], ["4"], false, by(validate.isNumber)),
  rule("boolean", "Whether the value is true or false.", [], [false], true, typeofIs("boolean")),
  rule("array", "Whether the value is a list.", [], [[4]], true, ([{ code }]) => b.isArray(code)),
  rule("object", "Whether the value is an object, and no list.", [], [[4]], false, by(isObject)),
  rule(
    "email",
    "Whether the text is a name, an `@` and a domain with a dot, without spaces.",
    [],
    ["pilot@example.org"],
    true,
    by(validate.isEmail),
  ),
  rule("url", "Whether the text is an absolute URL, of any scheme.", [], ["/ships"], false, by(validate.isUrl)),
  rule(
    "uuid",
    "Whether the text is a UUID of version 1 to 8.",
    [],
    ["7c0e5a52-91b4-4d6e-8f03-2a6b19c4d7e8"],
    true,
    by(validate.isUuid),
  ),
  rule(
    "phone",
    "Whether the text has ten digits or more, and else only spaces, `( ) . -` and a leading `+`.",
    [],
    ["(212) 555-0188"],
    true,
    by(validate.isPhone),
  ),
  rule(
    "creditCard",
    "Whether the text has 13 to 19 digits that pass the Luhn check. Spaces and hyphens are ignored.",
    [],
    ["5555 5555 5555 4444"],
    true,
    by(validate.isCardNumber),
  ),
  rule(
    "date",
    "Whether the value is a timestamp, or text that `time/parse` reads.",
    [],
    ["2031-13-01"],
    false,
    by(validate.isDate),
  ),
  rule(
    "minLength",
    "Whether a string or list is at least this long.",
    [bound("min")],
    ["keel", 5],
    false,
    within("length", 0),
  ),
  rule(
    "maxLength",
    "Whether a string or list is at most this long.",
    [bound("max")],
    ["keel", 5],
    true,
    within("length", undefined, 0),
  ),
  rule(
    "length",
    "Whether a string or list is just this long.",
    [bound("length")],
    ["keel", 4],
    true,
    within("length", 0, 0),
  ),
  rule("min", "Whether the value is a number, and at least `min`.", [bound("min")], [16, 16], true, within("value", 0)),
  rule(
    "max",
    "Whether the value is a number, and at most `max`.",
    [bound("max")],
    ["9", 16],
    false,
    within("value", undefined, 0),
  ),
  rule(
    "range",
    "Whether the value is a number from `min` to `max`.",
    [bound("min"), bound("max")],
    [7, 1, 12],
    true,
    within("value", 0, 1),
  ),
  rule(
    "pattern",
    "Whether a regular expression finds anything in a string.",
    [matching.params[1]],
    ["B12", "^[A-F]\\d+$"],
    true,
    emitMatches,
  ),
  membership("oneOf", "Whether the value is among the options, by `===`."),
  membership("noneOf", "Whether the value is not among the options."),
  deepEquality("validate/equals"),
];
