import { interpolate, rescale, roundDecimal, roundTo } from "../../../runtime/math.js";
import { draw, randomInteger } from "../../../runtime/random.js";
import type { Formula, Operator } from "../../core/ast.js";
import { CONSTANT } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import type { Emitter, Operand } from "../../core/emitter.js";
import type { Param } from "../../core/signature.js";
import { fits, join, Kind, narrow, NUMBER } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { chain } from "../chain.js";
import { operator, t } from "../define.js";
import { codesOf, viaMath } from "../inline.js";
import { p } from "../params.js";
import * as slopes from "../slopes.js";
import { numberThat } from "../vetting.js";

const n = p.number("n");
const returns = NUMBER;
const decimals = p.optional(p.vetted(p.number("decimals"), numberThat(Number.isInteger, "a whole number")), 0);

export const extreme = (name: "min" | "max") => ({
  returns,
  units: "u -> u",
  lifts: true as const,
  slopes: slopes.ofSelection,
  run: (numbers: number[]) => numbers.reduce((best, next) => Math[name](best, next)),
  inline: (args: Operand[], emit: Emitter) =>
    args.length <= 16 ? b.math(name, ...codesOf(args)) : chain(codesOf(args), emit, (x, y) => b.math(name, x, y)),
});

type Unary =
  | "abs"
  | "floor"
  | "ceil"
  | "round"
  | "sqrt"
  | "sign"
  | "exp"
  | "log"
  | "log10"
  | `${"" | "a"}${"sin" | "cos" | "tan"}`;

const UNITS: Record<Unary, string> = {
  abs: "u -> u",
  floor: "u -> u",
  ceil: "u -> u",
  round: "u -> u",
  sqrt: "u -> u^0.5",
  sign: "_ -> n",
  exp: "exponential",
  log: "logarithm",
  log10: "logarithm",
  sin: "_ -> n",
  cos: "_ -> n",
  tan: "_ -> n",
  asin: "_ -> n",
  acos: "_ -> n",
  atan: "_ -> n",
};

/** The slope at `x`, where the value is `y`. */
const SLOPES: Record<Unary, (x: Formula, y: Formula) => Formula> = {
  abs: (x) => ["sign", x],
  floor: () => 0,
  ceil: () => 0,
  round: () => 0,
  sqrt: (_, y) => ["/", 0.5, y],
  sign: () => 0,
  exp: (_, y) => y,
  log: (x) => ["/", 1, x],
  log10: (x) => ["/", Math.LOG10E, x],
  sin: (x) => ["cos", x],
  cos: (x) => ["-", ["sin", x]],
  tan: (_, y) => ["+", 1, ["*", y, y]],
  asin: (_, y) => ["/", 1, ["cos", y]],
  acos: (_, y) => ["/", -1, ["sin", y]],
  atan: (x) => ["/", 1, ["+", 1, ["*", x, x]]],
};

/** Makes entries for the functions of `Math` that take one number, which `param` coerces. */
export function functionsOfMath(prefix: string, param: Param<number>) {
  return (name: Unary, doc: string, given: number, result: number): Operator =>
    operator({
      name: prefix + name,
      doc,
      params: [param],
      returns,
      units: UNITS[name],
      example: { script: [prefix + name, given], result },
      lifts: name === "sqrt" || name === "exp" || name === "log" || name === "log10" ? name : true,
      slopes: ([x], y) => [SLOPES[name](x, y)],
      run: (value) => Math[name](value),
      inline: viaMath(name),
    });
}

const unary = functionsOfMath("math/", n);

export const mathOperators = [
  unary("abs", "The number without its sign.", -8, 8),
  unary("sign", "-1, 0 or 1.", -0.2, -1),
  unary("floor", "The nearest whole number that is no greater.", 8.9, 8),
  unary("ceil", "The nearest whole number that is no less.", 8.1, 9),
  operator({
    name: "math/round",
    doc: "Rounds the double as it is, with halves upward. For money, use `math/roundDecimal`.",
    params: [n, decimals],
    returns,
    units: "u _ -> u",
    example: { script: ["math/round", 7.268, 1], result: 7.3 },
    lifts: true,
    slopes: slopes.ofSteps,
    run: roundTo,
    inline([value, { constant: places }]) {
      if (typeof places !== "number") return undefined;
      const factor = b.literal(10 ** places);
      if (places === 0) return b.math("round", value.code);
      return b.binary(b.math("round", b.binary(value.code, "*", factor)), "/", factor);
    },
  }),
  operator({
    name: "math/roundDecimal",
    doc: "Rounds the decimal that the number prints as, with halves away from zero.",
    params: [n, decimals],
    returns,
    units: "u _ -> u",
    example: { script: ["math/roundDecimal", 1.005, 2], result: 1.01 },
    lifts: true,
    slopes: slopes.ofSteps,
    run: roundDecimal,
  }),
  operator({
    ...extreme("min"),
    name: "math/min",
    doc: "The least of the arguments. For a list, use `array/min`.",
    params: [t.many(2, n)],
    example: { script: ["math/min", 6, 2, 9], result: 2 },
  }),
  operator({
    ...extreme("max"),
    name: "math/max",
    doc: "The greatest of the arguments. For a list, use `array/max`.",
    params: [t.many(2, n)],
    example: { script: ["math/max", 6, 2, 9], result: 9 },
  }),
  operator({
    name: "math/clamp",
    doc: "The number, kept within a range. If the bounds cross, `max` wins.",
    params: [n, p.number("min"), p.number("max")],
    returns,
    units: "u -> u",
    example: { script: ["math/clamp", -3, 0, 10], result: 0 },
    lifts: true,
    slopes: slopes.ofSelection,
    run: (value, min, max) => Math.min(Math.max(value, min), max),
    inline: ([value, min, max]) => b.math("min", b.math("max", value.code, min.code), max.code),
  }),
  operator({
    name: "math/mod",
    doc: "The remainder, with the sign of the dividend.",
    params: [p.number("dividend"), p.number("divisor")],
    returns,
    units: "u -> u",
    example: { script: ["math/mod", 17, 5], result: 2 },
    lifts: true,
    slopes: slopes.ofRemainder,
    run: (dividend, divisor) => dividend % divisor,
    inline: ([dividend, divisor]) => b.binary(dividend.code, "%", divisor.code),
  }),
  operator({
    name: "math/pow",
    doc: "`base` to the power of `exponent`.",
    params: [p.number("base"), p.number("exponent")],
    returns,
    units: "power",
    example: { script: ["math/pow", 3, 4], result: 81 },
    lifts: "pow",
    slopes: ([x, power], y) => [
      ["*", power, ["pow", x, ["-", power, 1]]],
      ["?", [">", x, 0], ["*", y, ["log", x]], 0],
    ],
    run: Math.pow,
    inline: viaMath("pow"),
  }),
  unary("sqrt", "The square root.", 81, 9),
  unary("exp", "e to the power of `n`.", 0, 1),
  unary("log", "The natural logarithm.", 1, 0),
  unary("log10", "The logarithm to base 10.", 1000, 3),
  operator({
    name: "math/pi",
    doc: "π.",
    params: [],
    returns,
    units: "-> n",
    example: { script: ["math/pi"], result: Math.PI },
    run: () => Math.PI,
    inline: () => b.member(b.id("Math"), "PI"),
  }),
  unary("sin", "The sine of an angle in radians.", 0, 0),
  unary("cos", "The cosine of an angle in radians.", 0, 1),
  unary("tan", "The tangent of an angle in radians.", 0, 0),
  unary("asin", "The angle, in radians, with this sine.", 1, Math.PI / 2),
  unary("acos", "The angle, in radians, with this cosine.", -1, Math.PI),
  unary("atan", "The angle, in radians, with this tangent.", 1, Math.PI / 4),
  operator({
    name: "math/atan2",
    doc: "The angle, in radians, from the x axis to a point.",
    params: [p.number("y"), p.number("x")],
    returns,
    units: "u u -> n",
    example: { script: ["math/atan2", 0, -1], result: Math.PI },
    lifts: true,
    slopes: ([y, x]) => [x, ["-", y] as const].map((side) => ["/", side, ["+", ["*", x, x], ["*", y, y]]]),
    run: Math.atan2,
    inline: viaMath("atan2"),
  }),
  operator({
    name: "math/lerp",
    doc: "The number that is `share` of the way from `from` to `to`.",
    params: [p.number("from"), p.number("to"), p.number("share")],
    returns,
    units: "u u 1 -> u",
    example: { script: ["math/lerp", 20, 60, 0.25], result: 30 },
    lifts: true,
    slopes: ([from, to, share]) => [["-", 1, share], share, ["-", to, from]],
    run: interpolate,
  }),
  operator({
    name: "math/map",
    doc: "Takes a number from one range to the same place in another.",
    params: [n, p.number("inMin"), p.number("inMax"), p.number("outMin"), p.number("outMax")],
    returns,
    units: "u u u v v -> v",
    example: { script: ["math/map", 50, 0, 100, 32, 212], result: 122 },
    lifts: true,
    slopes: slopes.ofRescaling,
    run: rescale,
  }),
  operator({
    name: "math/default",
    doc: "The value, or `fallback` if it is null, missing or NaN. Both are evaluated.",
    params: [p.anything("value"), p.anything("fallback")],
    returns: ([value, fallback]) => join(narrow(value, ~Kind.nullish), fallback),
    units: "u -> u",
    example: { script: ["math/default", ["math/sqrt", -4], 0], result: 0 },
    slopes: ([value], y) => [
      ["?", ["===", value, y], 1, 0],
      ["?", ["===", value, y], 0, 1],
    ],
    cost: CONSTANT,
    run: (value, fallback) => (Number.isNaN(value) ? fallback : (value ?? fallback)),
    inline([operand, fallback], emit) {
      const { code, type } = emit.save(operand);
      const tests = [b.method(b.id("Number"), "isNaN", code)];
      if (!fits(type, ~Kind.nullish)) tests.unshift(b.binary(code, "==", b.literal(null)));
      return b.ternary(b.junction("||", tests), fallback.code, code);
    },
  }),
  operator({
    name: "math/random",
    doc: "A random number from 0 up to 1.",
    params: [p.sideStream],
    returns,
    effects: Effect.draws,
    units: "-> n",
    example: { script: ["<", ["math/random"], 1], result: true },
    run: draw,
  }),
  operator({
    name: "math/randomInt",
    doc: "A random whole number from `min` to `max`, both included.",
    params: [p.sideStream, p.number("min"), p.number("max")],
    returns,
    effects: Effect.draws,
    units: "u -> u",
    example: { script: ["math/randomInt", 6, 6], result: 6 },
    run: randomInteger,
  }),
];
