// The operators that weigh an execution. Outside a model they do nothing.
import type { Expression } from "estree";
import { finiteSample } from "../../../../runtime/estimates/sampling.js";
import { observedNumber, observeIn, observeItem } from "../../../../runtime/inference/choices.js";
import type { Call, Definition, Node, Operator } from "../../../core/ast.js";
import * as build from "../../../core/build.js";
import { Effect, ORDERED } from "../../../core/effects.js";
import type { Emitter, Operand } from "../../../core/emitter.js";
import { param } from "../../../core/signature.js";
import { BOOLEAN, FINITE, Kind, NULL, NUMBER } from "../../../core/types.js";
import { mapTails } from "../../../core/walk.js";
import { suspect } from "../../../diagnostics/catalogue.js";
import type { Finding, Site } from "../../../diagnostics/diagnostic.js";
import * as b from "../../../estree/builders.js";
import { minus, over } from "../../almadar/arithmetic.js";
import { generated, internal, operator, t } from "../../define.js";
import { codesOf } from "../../inline.js";
import { p } from "../../params.js";
import { distribution, listOf, weights as chances } from "../distributions/params.js";
import { kernelArguments, kernelIn, SPEAKS, type Family } from "./speaking.js";
import { writtenAffine, writtenFamily, writtenItems, type Affine } from "./written.js";

const weighing = { returns: NULL, effects: SPEAKS, role: "weight" } as const;

function tell({ code, type }: Operand, method: string, value: Expression, emit: Emitter): Expression {
  const call = b.method(code, method, value, emit.at);
  if (type.kinds & ~Kind.null) emit.run(type.kinds & Kind.null ? b.logical(code, "&&", call) : call);
  return b.literal(null);
}

export const condition = internal({
  ...weighing,
  name: "prob/condition",
  params: [param<boolean>("test", Kind.boolean), p.execution],
  role: "condition",
  run: (test, execution, at) => (execution?.condition(test, at), null),
  inline: ([test, execution], emit) => tell(execution, "condition", test.code, emit),
});

export const factor = operator({
  ...weighing,
  name: "prob/factor",
  doc: "Adds to the log weight of a model's execution.",
  params: [t.number("logWeight"), p.execution],
  example: {
    script: [
      "dist/mean",
      [
        "infer/enumerate",
        ["let", { wet: ["prob/flip"] }, ["do", ["prob/factor", ["if", "@wet", ["math/log", 3], 0]], "@wet"]],
      ],
    ],
    result: 0.75,
  },
  run: (log, execution, at) => (execution?.weigh(log, at), null),
  inline: ([log, execution], emit) => tell(execution, "weigh", log.code, emit),
});

const asObserved = generated({
  name: "observedNumber",
  params: [t.data("value")],
  returns: NUMBER,
  effects: Effect.fails,
  keeps: Kind.number,
  inline([operand], emit) {
    const { code } = emit.save(operand);
    return emit.define(
      "observed",
      b.ternary(b.typeofIs(code, "number"), code, emit.throwing(observedNumber, code, emit.at)),
    );
  },
});

const ofFamily = (family: Family): Operator =>
  generated({
    ...weighing,
    name: "prob/observe",
    params: [p.world, ...Array.from({ length: family.parameters + 1 }, () => t.number("parameter")), p.execution],
    kernel: family,
    inline([, ...operands], emit) {
      const [value, execution] = operands.splice(-2);
      const score = b.method(kernelIn(emit, family), "score", value.code, ...kernelArguments(codesOf(operands), emit));
      // Bad parameters fail outside a model too.
      return tell(execution, "weigh", execution.type.kinds & Kind.null ? emit.perform(score, "score") : score, emit);
    },
  });

const ofItems = internal({
  ...weighing,
  name: "prob/observe",
  params: [p.world, listOf("items"), chances, p.value("value"), p.execution],
  cost: { reads: ["inner", "top", "deep"], times: 2 },
  run: observeItem,
});

const numberIn = (at: Site, value: Node): Node => build.unconverted(build.call(at, asObserved, [value]));

function written(call: Call): Node | undefined {
  const { at, args } = call;
  const [world, given, value, execution] = args;
  // Bad parameters must fail before the value has any effect that the host could see.
  if (value.effects & (Effect.host | Effect.writes | Effect.waits)) return undefined;
  const { maker, family } = writtenFamily(given) ?? {};
  if (maker && family) return build.call(at, ofFamily(family), [...maker.args, numberIn(at, value), execution]);
  const items = writtenItems(given);
  if (items) return build.call(at, ofItems, [...items.args, value, execution]);
  if (value.effects & ORDERED) return undefined;

  const observing = (distribution: Node, seen: Node): Node => {
    const inner = build.call(at, call.operator, [{ ...world }, distribution, seen, { ...execution }]);
    return written(inner) ?? inner;
  };
  if (given.kind === "if" && !(given.effects & (ORDERED & ~Effect.fresh))) {
    const seen = build.define("seen", value);
    return build.bind(
      at,
      [seen],
      mapTails(given, (tail) => observing(tail, build.ref(at, seen.binding))),
    );
  }
  const affine = writtenAffine(given);
  return affine && ofAffine(call, affine);
}

function ofAffine({ at, args: [, given, value, execution] }: Call, affine: Affine): Node {
  const { maker, family } = affine;
  const finite = (number: Node) => build.unconverted(build.call(given.at, asFinite, [number]));
  const seen = numberIn(at, value);
  const offset = affine.shift ? build.call(at, minus, [seen, finite(affine.shift)]) : seen;
  if (!affine.scale)
    return build.bind(at, affine.definitions, build.call(at, ofFamily(family), [...maker.args, offset, execution]));

  const [world, ...rest] = maker.args;
  const parameters = rest.map((parameter) => build.define("parameter", parameter));
  const [scale, miss] = [build.define("scale", finite(affine.scale)), build.define("offset", offset)];
  const use = ({ binding }: Definition) => build.ref(at, binding);
  const weigh = (operator: Operator, ...operands: Definition[]) =>
    build.call(at, factor, [build.call(at, operator, operands.map(use)), { ...execution }]);
  const unscaled = build.call(at, over, [use(miss), use(scale)]);
  const score = build.call(at, ofFamily(family), [world, ...parameters.map(use), unscaled, execution]);
  return build.bind(
    at,
    [...affine.definitions, ...parameters, scale, miss],
    build.branch(
      at,
      [{ test: build.call(at, isZero, [use(scale)]), value: weigh(logOfPoint(family), miss, ...parameters) }],
      build.bind(at, [build.define("step", score)], weigh(logOfShrinking, scale)),
    ),
  );
}

/** With a shift or a scale that is not finite, no sample is. */
const asFinite = internal({
  name: "finiteSample",
  params: [t.number("number")],
  returns: FINITE,
  effects: Effect.fails,
  keeps: Kind.finite,
  run: finiteSample,
});

const isZero = internal({
  name: "isZero",
  params: [t.number("scale")],
  returns: BOOLEAN,
  run: (scale) => scale === 0,
  inline: ([scale]) => b.binary(scale.code, "===", b.literal(0)),
});

/** Scaled by 0, a family has all its mass at one point. Bad parameters still fail. */
const logOfPoint = (family: Family): Operator =>
  generated({
    name: "logOfPoint",
    params: Array.from({ length: family.parameters + 1 }, () => t.number("parameter")),
    returns: NUMBER,
    effects: Effect.fails,
    slopes: (operands) => operands.map(() => 0),
    inline([offset, ...parameters], emit) {
      const { code } = emit.save(offset);
      emit.run(b.method(kernelIn(emit, family), "score", b.literal(0), ...kernelArguments(codesOf(parameters), emit)));
      // A product, so that NaN stays NaN.
      const elsewhere = b.binary(b.math("abs", code), "*", b.literal(-Infinity));
      return b.ternary(b.binary(code, "===", b.literal(0)), b.literal(0), elsewhere);
    },
  });

/** What scaling a distribution adds to its log density. */
const logOfShrinking = generated({
  name: "logOfShrinking",
  params: [t.number("scale")],
  returns: NUMBER,
  slopes: ([scale]) => [["/", -1, scale]],
  inline: ([scale]) => b.unary("-", b.math("log", b.math("abs", scale.code))),
});

function warnOfDraw({ args: [, given] }: Call): Finding | undefined {
  if (given.kind !== "call" || !(given.operator.inModel ?? given.operator.role === "choice")) return undefined;
  return suspect(
    "This observes one draw, which the value would have to equal.",
    'Give it a distribution, such as ["dist/normal", mean, deviation].',
  );
}

const observe = operator({
  ...weighing,
  name: "prob/observe",
  doc: "Weighs a model's execution by how likely the distribution is to give the value: by its mass there, or its density.",
  params: [p.world, distribution(), p.value("value"), p.execution],
  cost: { reads: ["none", "deep"], times: 4 },
  units: "u u -> n",
  example: {
    script: [
      "dist/mean",
      [
        "infer/enumerate",
        [
          "let",
          { p: ["prob/uniform-draw", [0.25, 0.75]] },
          ["do", ["prob/observe", ["dist/bernoulli", "@p"], 1], "@p"],
        ],
      ],
    ],
    result: 0.625,
  },
  run: observeIn,
  warn: warnOfDraw,
  simplify: written,
});

export const weights: Operator[] = [factor, observe];
