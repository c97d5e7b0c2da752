import { invalidArgument, notFinite, zeroDivisor } from "../../../runtime/errors.js";
import type { Call } from "../../core/ast.js";
import { constantOf } from "../../core/build.js";
import { Effect } from "../../core/effects.js";
import type { Emitter, Operand } from "../../core/emitter.js";
import { FINITE, fits, Kind } from "../../core/types.js";
import { certainFailure } from "../../diagnostics/catalogue.js";
import * as b from "../../estree/builders.js";
import { operator, t } from "../define.js";
import { infix } from "../inline.js";
import * as slopes from "../slopes.js";

const WHOLE = "a whole number";

function finite(value: number, at: string): number {
  if (!Number.isFinite(value)) throw notFinite(at);
  return value;
}

function divisor(value: number, at: string): number {
  if (value === 0) throw zeroDivisor(at);
  return value;
}

function whole(value: number, at: string): number {
  if (!Number.isInteger(value)) throw invalidArgument(value, WHOLE, at);
  return value;
}

function emitDivisor(operand: Operand, emit: Emitter): Operand {
  if (operand.constant) return operand;
  const saved = emit.save(operand, "divisor");
  emit.fail(b.binary(saved.code, "===", b.literal(0)), () => emit.call(zeroDivisor, emit.at));
  return saved;
}

function emitWhole(operand: Operand, emit: Emitter): Operand {
  if (Number.isInteger(operand.constant)) return operand;
  const saved = emit.save(operand);
  const test = b.not(b.method(b.id("Number"), "isInteger", saved.code));
  emit.fail(test, () => emit.call(invalidArgument, saved.code, b.literal(WHOLE), emit.at));
  return saved;
}

const isFiniteNumber = ({ type }: Operand): boolean => fits(type, Kind.finite);

const isWithin = ({ constant }: Operand, least: number, most: number): boolean =>
  typeof constant === "number" && Math.abs(constant) >= least && Math.abs(constant) <= most;

/** Whether the arguments are finite, and all but one are constants no larger than `most`. */
const onlyOneAbove = (args: Operand[], most: number): boolean =>
  args.every(isFiniteNumber) && args.filter((arg) => !isWithin(arg, 0, most)).length <= 1;

// The largest double absorbs any addend below 2^970.
const sumOverflow = { carries: () => true, impossible: (args: Operand[]) => onlyOneAbove(args, 1e280) };

const warnOfZero = ({ args }: Call) =>
  args.slice(1).some((arg) => constantOf(arg) === 0) ? certainFailure("The divisor is zero.") : undefined;

const arithmetic = { params: [t.many(1, t.number("n"))], returns: FINITE, effects: Effect.fails } as const;

export const add = operator({
  ...arithmetic,
  name: "+",
  lifts: "+",
  slopes: slopes.ofSum,
  doc: "The sum.",
  units: "u -> u",
  example: { script: ["+", 1, 2, 3.5], result: 6.5 },
  run: (terms, at) =>
    finite(
      terms.reduce((sum, term) => sum + term),
      at,
    ),
  inline: (terms, emit) => infix("+", terms, emit),
  overflow: { ...sumOverflow, noun: "sum" },
});

export const arithmeticOperators = [
  add,
  operator({
    ...arithmetic,
    name: "-",
    lifts: "-",
    slopes: slopes.ofDifference,
    doc: "The first number less the others. Negates a single number.",
    units: "u -> u",
    example: { script: ["-", 12, 4, 1], result: 7 },
    run: (terms, at) => finite(terms.length === 1 ? -terms[0] : terms.reduce((left, term) => left - term), at),
    inline: (terms, emit) => (terms.length === 1 ? b.unary("-", terms[0].code) : infix("-", terms, emit)),
    overflow: { ...sumOverflow, noun: "difference" },
  }),
  operator({
    ...arithmetic,
    name: "*",
    lifts: "*",
    slopes: slopes.ofProduct,
    doc: "The product.",
    units: "product",
    example: { script: ["*", 3, 4, 0.5], result: 6 },
    run: (factors, at) =>
      finite(
        factors.reduce((product, factor) => product * factor),
        at,
      ),
    inline: (factors, emit) => infix("*", factors, emit),
    overflow: { noun: "product", carries: () => true, impossible: (args) => onlyOneAbove(args, 1) },
  }),
  operator({
    ...arithmetic,
    name: "/",
    lifts: "/",
    slopes: slopes.ofQuotient,
    doc: "The first number divided by each of the others. Gives the reciprocal of a single number.",
    units: "quotient",
    example: { script: ["/", 9, 2], result: 4.5 },
    run(terms, at) {
      const quotient = (terms.length === 1 ? [1, ...terms] : terms).reduce((left, term) => left / divisor(term, at));
      return finite(quotient, at);
    },
    warn: warnOfZero,
    inline(terms, emit) {
      const [first, ...divisors] = terms.length === 1 ? [{ code: b.literal(1), type: FINITE }, ...terms] : terms;
      return infix("/", [first, ...divisors.map((term) => emitDivisor(term, emit))], emit);
    },
    overflow: {
      noun: "quotient",
      carries: (index, count) => index === 0 && count > 1,
      impossible: ([first, ...divisors]) =>
        divisors.length > 0 && isFiniteNumber(first) && divisors.every((term) => isWithin(term, 1, Infinity)),
    },
  }),
  operator({
    ...arithmetic,
    name: "%",
    lifts: true,
    slopes: slopes.ofSteps,
    doc: "The remainder of whole numbers, with the sign of the dividend.",
    params: [t.many(2, t.number("n"))],
    units: "u -> u",
    example: { script: ["%", -11, 4], result: -3 },
    run: (terms, at) => terms.map((term) => whole(term, at)).reduce((left, term) => left % divisor(term, at)),
    warn: warnOfZero,
    inline(terms, emit) {
      const [first, ...divisors] = terms.map((term) => emitWhole(term, emit));
      return infix("%", [first, ...divisors.map((term) => emitDivisor(term, emit))], emit);
    },
  }),
];
