import type { Expression } from "estree";
import { alike, equal } from "../../../runtime/equality.js";
import { invalidArgument } from "../../../runtime/errors.js";
import { equalityCost } from "../../../runtime/meter/data.js";
import { truthy } from "../../../runtime/values.js";
import type { Operator } from "../../core/ast.js";
import type { Cost } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import type { Emitter, Operand } from "../../core/emitter.js";
import { BOOLEAN, fits, Kind } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { chain } from "../chain.js";
import { internal, operator, t } from "../define.js";

const EPSILON = "an epsilon of 0 or more";

/** Applies `test` to each two neighbours, and joins the results with `&&`. */
function pairwise(args: Operand[], emit: Emitter, test: (left: Operand, right: Operand) => Expression): Expression {
  const terms = args.map((arg, i) => (i > 0 && i < args.length - 1 ? emit.save(arg) : arg));
  const tests = terms.slice(1).map((right, i) => test(terms[i], right));
  return chain(tests, emit, (left, right) => b.logical(left, "&&", right));
}

function ordering(
  name: "<" | "<=" | ">" | ">=",
  relation: string,
  holds: (left: number | bigint, right: number | bigint) => boolean,
): Operator {
  return operator({
    name,
    doc: `Whether each number is ${relation} the next.`,
    params: [t.many(2, t.comparable("n"))],
    returns: BOOLEAN,
    units: "u -> n",
    example: { script: name.startsWith("<") ? [name, 1, 2, 2] : [name, 2, 2, 1], result: name.endsWith("=") },
    lifts: name,
    run: (terms) => terms.every((term, i) => i === 0 || holds(terms[i - 1], term)),
    inline: (args, emit) => pairwise(args, emit, (left, right) => b.binary(left.code, name, right.code)),
  });
}

/** Whether `===` decides equality with `other`. It does not for two containers, or for a BigInt beside a large double. */
function identityDecides({ type, constant }: Operand, other: Operand): boolean {
  const isSmall = typeof constant === "number" && Math.abs(constant) < 2 ** 53;
  const mayMatchLong = type.kinds & Kind.number && other.type.kinds & Kind.bigint && !isSmall;
  const mayMatchDouble = type.kinds & Kind.bigint && other.type.kinds & Kind.number;
  return !(type.kinds & other.type.kinds & Kind.container) && !mayMatchLong && !mayMatchDouble;
}

/** Beside a scalar or a short text, equality takes no time. */
export const EQUALITY: Cost = {
  reads: ["none"],
  price: equalityCost,
  isFree: (args) =>
    args.length === 2 &&
    args.some(
      ({ type, constant }) =>
        !(type.kinds & (Kind.string | Kind.container)) || (typeof constant === "string" && constant.length <= 32),
    ),
};

function emitEqual(left: Operand, right: Operand, emit: Emitter): Expression {
  if (identityDecides(left, right) || identityDecides(right, left)) return b.binary(left.code, "===", right.code);
  const isEmptyList = ({ constant }: Operand) => Array.isArray(constant) && constant.length === 0;
  if (isEmptyList(left) || isEmptyList(right)) {
    const { code } = emit.save(isEmptyList(left) ? right : left);
    return b.logical(b.isArray(code), "&&", b.binary(b.member(code, "length"), "===", b.literal(0)));
  }
  const [x, y] = [emit.save(left).code, emit.save(right).code];
  // Two strings that differ are the usual case, and need no call.
  const deep = emit.call(alike, x, y);
  const rest = left.type.kinds & Kind.string ? b.logical(b.not(b.typeofIs(x, "string")), "&&", deep) : deep;
  return b.logical(b.binary(x, "===", y), "||", rest);
}

function emitTruthy(value: Operand, emit: Emitter): Expression {
  const { code, type } = value;
  if (fits(type, Kind.boolean)) return code;
  if (fits(type, Kind.finite)) return b.binary(code, "!==", b.literal(0));
  if (fits(type, Kind.string)) return b.binary(code, "!==", b.literal(""));
  if (fits(type, Kind.array)) return b.binary(b.member(code, "length"), "!==", b.literal(0));
  if (!(type.kinds & Kind.boolean)) return emit.call(truthy, code);
  // Most tests are booleans, and two comparisons cost less than even an inlined call.
  const saved = emit.save(value, "test").code;
  const isOther = b.logical(b.binary(saved, "!==", b.literal(false)), "&&", emit.call(truthy, saved));
  return b.logical(b.binary(saved, "===", b.literal(true)), "||", isOther);
}

/** Computo's truthiness. The parser puts it around every test. */
export const isTruthy: Operator = internal({
  name: "truthy",
  params: [t.any("value")],
  returns: BOOLEAN,
  cost: { reads: ["keys"] },
  run: truthy,
  simplify: ({ args: [value] }) => (fits(value.type, Kind.boolean) ? value : undefined),
  inline: ([value], emit) => emitTruthy(value, emit),
  backwards: () => isTruthy,
});

export const not: Operator = operator({
  name: "not",
  doc: 'Whether a value is false: `false`, `null`, `0`, `""`, `[]` or `{}`.',
  params: [t.any("value")],
  returns: BOOLEAN,
  example: { script: ["not", []], result: true },
  cost: { reads: ["keys"] },
  run: (value) => !truthy(value),
  inline: ([value], emit) => b.not(emitTruthy(value, emit)),
  backwards: () => not,
});

export const equals = operator({
  name: "==",
  doc: "Whether all the values are deeply equal, in any key order.",
  params: [t.many(2, t.data("value"))],
  returns: BOOLEAN,
  units: "u -> n",
  example: { script: ["==", { a: 1, b: [2] }, { b: [2], a: 1 }], result: true },
  lifts: "==",
  cost: EQUALITY,
  run: (values) => values.every((value, i) => i === 0 || equal(values[i - 1], value)),
  inline: (args, emit) => pairwise(args, emit, (left, right) => emitEqual(left, right, emit)),
});

export const differs = operator({
  name: "!=",
  doc: "Whether two values differ.",
  params: [t.data("a"), t.data("b")],
  returns: BOOLEAN,
  units: "u -> n",
  example: { script: ["!=", 1, "1"], result: true },
  lifts: "!=",
  cost: EQUALITY,
  run: (left, right) => !equal(left, right),
  inline: ([left, right], emit) => b.not(emitEqual(left, right, emit)),
});

export const compareOperators = [
  ordering("<", "less than", (left, right) => left < right),
  ordering("<=", "at most", (left, right) => left <= right),
  ordering(">", "greater than", (left, right) => left > right),
  ordering(">=", "at least", (left, right) => left >= right),
  equals,
  differs,
  operator({
    name: "approx",
    doc: "Whether two numbers differ by at most `epsilon`.",
    params: [t.number("a"), t.number("b"), t.number("epsilon")],
    returns: BOOLEAN,
    effects: Effect.fails,
    units: "u -> n",
    example: { script: ["approx", ["+", 0.1, 0.2], 0.3, 1e-9], result: true },
    lifts: true,
    run(left, right, epsilon, at) {
      if (epsilon < 0) throw invalidArgument(epsilon, EPSILON, at);
      return Math.abs(left - right) <= epsilon;
    },
    inline([left, right, bound], emit) {
      const epsilon = emit.save(bound, "epsilon");
      if (typeof epsilon.constant !== "number" || epsilon.constant < 0) {
        const negative = b.binary(epsilon.code, "<", b.literal(0));
        emit.fail(negative, () => emit.call(invalidArgument, epsilon.code, b.literal(EPSILON), emit.at));
      }
      return b.binary(b.method(b.id("Math"), "abs", b.binary(left.code, "-", right.code)), "<=", epsilon.code);
    },
  }),
  not,
];
