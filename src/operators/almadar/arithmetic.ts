import { divide } from "../../../runtime/math.js";
import { NUMBER } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { operator, t } from "../define.js";
import { infix } from "../inline.js";
import { extreme, functionsOfMath } from "../library/math.js";
import { p } from "../params.js";
import * as slopes from "../slopes.js";

const n = p.operand("n");
const returns = NUMBER;

export const plus = operator({
  name: "+",
  doc: "The sum, or 0 of nothing. It never joins text.",
  params: [t.many(0, n)],
  returns,
  units: "u -> u",
  example: { script: ["+", 2, "3 kg", true], result: 6 },
  lifts: "+",
  slopes: slopes.ofSum,
  run: (terms) => (terms.length === 0 ? 0 : terms.reduce((sum, term) => sum + term)),
  inline: (terms, emit) => (terms.length === 0 ? b.literal(0) : infix("+", terms, emit)),
});

export const minus = operator({
  name: "-",
  doc: "The first number less the second. Negates a single number.",
  params: [{ ...t.many(1, n), repeats: { min: 1, max: 2 } }],
  returns,
  units: "u -> u",
  example: { script: ["-", 9, 2.5], result: 6.5 },
  lifts: "-",
  slopes: slopes.ofDifference,
  run: (terms) => (terms.length === 1 ? -terms[0] : terms[0] - terms[1]),
  inline: (terms, emit) => (terms.length === 1 ? b.unary("-", terms[0].code) : infix("-", terms, emit)),
});

export const times = operator({
  name: "*",
  doc: "The product, or 1 of nothing.",
  params: [t.many(0, n)],
  returns,
  units: "product",
  example: { script: ["*", 4, 2.5], result: 10 },
  lifts: "*",
  slopes: slopes.ofProduct,
  run: (factors) => factors.reduce((product, factor) => product * factor, 1),
  inline: (factors, emit) => (factors.length === 0 ? b.literal(1) : infix("*", factors, emit)),
});

export const over = operator({
  name: "/",
  doc: "The quotient. A zero divisor gives an infinity, which prints as null.",
  params: [p.operand("dividend"), p.operand("divisor")],
  returns,
  units: "quotient",
  example: { script: ["/", 9, 4], result: 2.25 },
  lifts: "/",
  slopes: slopes.ofQuotient,
  run: divide,
  inline: (terms, emit) => (terms[1].constant ? infix("/", terms, emit) : undefined),
});

const rounding = functionsOfMath("", n);

export const arithmeticOperators = [
  plus,
  minus,
  times,
  over,
  operator({
    name: "%",
    doc: "The remainder, with the sign of the dividend.",
    params: [p.operand("dividend"), p.operand("divisor")],
    returns,
    units: "u -> u",
    example: { script: ["%", 7.5, 2], result: 1.5 },
    lifts: true,
    slopes: slopes.ofRemainder,
    run: (dividend, divisor) => dividend % divisor,
    inline: (terms, emit) => infix("%", terms, emit),
  }),
  rounding("abs", "The number without its sign.", -8, 8),
  rounding("floor", "The nearest whole number that is no greater.", -1.5, -2),
  rounding("ceil", "The nearest whole number that is no less.", 1.2, 2),
  rounding("round", "The nearest whole number. Halves go upward.", -1.5, -1),
  operator({
    ...extreme("min"),
    name: "min",
    doc: "The least of the numbers.",
    params: [t.many(1, n)],
    example: { script: ["min", 6, "4", 5], result: 4 },
  }),
  operator({
    ...extreme("max"),
    name: "max",
    doc: "The greatest of the numbers.",
    params: [t.many(1, n)],
    example: { script: ["max", -6, null], result: 0 },
  }),
  operator({
    name: "clamp",
    doc: "The number, kept within a range. If the bounds cross, `min` wins.",
    params: [n, p.operand("min"), p.operand("max")],
    returns,
    units: "u -> u",
    example: { script: ["clamp", 14, 1, 12], result: 12 },
    lifts: true,
    slopes: slopes.ofSelection,
    run: (value, min, max) => Math.max(min, Math.min(max, value)),
    inline: ([value, min, max]) => b.math("max", min.code, b.math("min", max.code, value.code)),
  }),
];
