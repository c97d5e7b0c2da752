// What optimize/models/ writes a gradient with. Their arguments need no checks: the model has made those, or they are slopes.
import type { BinaryOperator, Expression, Identifier } from "estree";
import * as adjoints from "../../../../runtime/inference/adjoints.js";
import { kernelOfDistribution } from "../../../../runtime/inference/choices.js";
import { field } from "../../../../runtime/paths.js";
import type { Formula, Node, Operator } from "../../../core/ast.js";
import * as build from "../../../core/build.js";
import { CONSTANT } from "../../../core/costs.js";
import { Effect } from "../../../core/effects.js";
import type { Emitter, RuntimeFunction } from "../../../core/emitter.js";
import { DATA, FINITE, NULL, NUMBER, OBJECT, type Type } from "../../../core/types.js";
import type { Site } from "../../../diagnostics/diagnostic.js";
import * as b from "../../../estree/builders.js";
import { generated, t } from "../../define.js";
import { codesOf } from "../../inline.js";
import { kernelIn, SPEAKS, type Family } from "./speaking.js";

type Code = (args: Expression[], emit: Emitter) => Expression;

const step = (name: string, returns: Type, effects: number, code: Code): Operator =>
  generated({
    name,
    cost: CONSTANT,
    params: [t.many(0, t.any("value"))],
    returns,
    effects,
    inline: (args, emit) => code(codesOf(args), emit),
  });

/** A step that is there for its effect. */
const action = (name: string, write: (args: Expression[], emit: Emitter) => void): Operator =>
  step(name, NULL, SPEAKS | Effect.writes, (args, emit) => (write(args, emit), b.literal(null)));

/** A step that looks at something which changes, and so is worked out where it stands. */
const reading = (name: string, returns: Type, code: Code, effects: number = Effect.reads): Operator =>
  step(name, returns, effects, (args, emit) => emit.define(emit.name ?? name, code(args, emit)));

const calling = (fn: RuntimeFunction): Operator => action(fn.name, (args, emit) => emit.run(emit.call(fn, ...args)));

/** A step that goes through some of its arguments. */
const walking = (operator: Operator, ...reads: ("none" | "inner")[]): Operator => ({
  ...operator,
  cost: { reads, times: 2 },
});

function arithmetic(sign: string, [first, ...rest]: Expression[]): Expression {
  if (sign === "?") return b.ternary(first, rest[0], rest[1]);
  if (/^\w/.test(sign)) return b.math(sign, first, ...rest);
  return rest.length === 0 ? b.unary("-", first) : b.binary(first, sign as BinaryOperator, rest[0]);
}

const isList = (formula: Formula): formula is readonly [string, ...Formula[]] => Array.isArray(formula);

export function nodeOf(at: Site, formula: Formula): Node {
  if (typeof formula === "number") return build.literal(at, formula);
  if (!isList(formula)) return { ...formula };
  const [sign, ...args] = formula;
  return build.call(
    at,
    step(sign, NUMBER, 0, (codes) => arithmetic(sign, codes)),
    args.map((arg) => nodeOf(at, arg)),
  );
}

// Each use of a value adds its slope to a total. That of a number has a place in an array, since V8 may box a variable that a loop adds to.
const totalAt = (index: Expression, emit: Emitter) =>
  b.member(emit.constant("totals", "", b.construct("Float64Array", b.literal(MAX_TOTALS))), index);

export const MAX_TOTALS = 256;
export const clearNumber = action("clearNumber", ([index], emit) =>
  emit.push(b.assign(totalAt(index, emit), b.literal(0))),
);
export const addNumber = action("addNumber", ([index, more], emit) =>
  emit.push(b.assign(totalAt(index, emit), more, "+=")),
);
export const numberSoFar = reading("slope", NUMBER, ([index], emit) => totalAt(index, emit));

// Any other total is a variable.
export const total = step("total", DATA, Effect.reads, ([start], emit) =>
  emit.define(emit.name ?? "slope", start, "let"),
);
export const totalSoFar = reading("slope", DATA, ([variable]) => variable);
export const addAnything = walking(
  action("addSlopes", ([variable, more], emit) =>
    emit.push(b.assign(variable as Identifier, emit.call(adjoints.addSlopes, variable, more))),
  ),
  "none",
  "inner",
);
export const addToItem = walking(calling(adjoints.addSlopeOfItem), "none", "none", "inner");
export const addAlongPath = walking(
  action("addAlongPath", ([variable, more, ...keys], emit) => {
    const holder = keys.slice(0, -1).reduce((outer, key) => emit.call(field, outer, key), variable);
    emit.run(emit.call(adjoints.addSlopeOfField, holder, keys[keys.length - 1], more));
  }),
  "none",
  "inner",
);
export const partOfSlope = reading("slope", DATA, (args, emit) =>
  b.logical(emit.call(field, ...args), "??", b.literal(0)),
);
export const noSlope = walking(
  reading("zero", DATA, (args, emit) => emit.call(adjoints.noSlope, ...args)),
  "inner",
);

export const labelled = walking(
  reading("labels", DATA, (args, emit) => emit.call(adjoints.labelled, ...args), Effect.writes),
  "inner",
  "none",
);
export const spreadSlopes = walking(calling(adjoints.spreadSlopes), "inner", "none");
export const slopesOfLabels = walking(
  reading("slope", DATA, (args, emit) => emit.call(adjoints.slopesOfLabels, ...args)),
  "inner",
  "none",
);

// A loop that carries a value keeps that of each round, to go through the rounds again backwards.
export const newStack = reading("stack", OBJECT, () => b.array([]));
export const push = action("push", ([stack, ...values], emit) => emit.run(b.method(stack, "push", ...values)));
export const pop = (type: Type): Operator => reading("kept", type, ([stack]) => b.method(stack, "pop"), Effect.writes);
export const heightOf = reading("height", FINITE, ([stack]) => b.member(stack, "length"));

// The rest are members of the execution that runtime/inference/ gives a gradient. Those with a kernel take it after that.
export const cursor = reading("cursor", FINITE, ([execution]) => b.member(execution, "cursor"));
export const moveCursor = action("moveCursor", ([execution, to], emit) =>
  emit.push(b.assign(b.member(execution, "cursor"), to)),
);
/** With `+`, V8 unboxes the value here, and not in each round of the loops that use it. */
export const place = reading(
  "choice",
  NUMBER,
  ([execution, ...args]) => b.unary("+", b.method(execution, "place", ...args)),
  SPEAKS | Effect.writes,
);
export const pull = action("pull", ([execution, ...args], emit) =>
  emit.run(b.method(execution, "pull", ...args, emit.at)),
);
export const observe = action("observe", ([execution, kernel, ...args], emit) => {
  const score = b.method(kernel, "slope", b.member(execution, "slopes"), ...args, emit.at);
  emit.run(b.method(execution, "weigh", score, emit.at));
});
export const slopeOfScore = reading("slope", NUMBER, ([execution, index]) =>
  b.member(b.member(execution, "slopes"), index),
);

export const kernelOfFamily = (family: Family): Operator =>
  step("kernel", OBJECT, 0, (_, emit) => kernelIn(emit, family));
export const kernelOfLaw = reading(
  "kernel",
  OBJECT,
  (args, emit) => emit.call(kernelOfDistribution, ...args, emit.at),
  SPEAKS,
);
