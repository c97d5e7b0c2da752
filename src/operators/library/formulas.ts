// The `math/*` operators that Almadar lacks. They fail outside their domain.
import { factorialOf, waysToChoose } from "../../../runtime/combinatorics.js";
import { flooredRemainder, logInBase, ruleOfSuccession } from "../../../runtime/formulas.js";
import { Effect } from "../../core/effects.js";
import { FINITE, NUMBER } from "../../core/types.js";
import * as b from "../../estree/builders.js";
import { operator } from "../define.js";
import { p } from "../params.js";
import * as slopes from "../slopes.js";
import { wholeNumber } from "./counts.js";

const n = p.number("n");
const formula = { returns: FINITE, effects: Effect.fails, lifts: true } as const;

export const formulaOperators = [
  operator({
    name: "math/e",
    doc: "e, the base of the natural logarithm.",
    params: [],
    returns: FINITE,
    example: { script: ["math/e"], result: Math.E },
    run: () => Math.E,
    inline: () => b.member(b.id("Math"), "E"),
  }),
  operator({
    ...formula,
    name: "math/log2",
    doc: "The logarithm to base 2. A negative number fails.",
    params: [n],
    returns: NUMBER,
    units: "1 -> 1",
    example: { script: ["math/log2", 1024], result: 10 },
    slopes: ([x]) => [["/", Math.LOG2E, x]],
    run: (value, at) => logInBase(value, 2, at),
    inline: ([value], emit) => emit.perform(emit.call(logInBase, value.code, b.literal(2), emit.at), "exponent"),
  }),
  operator({
    ...formula,
    name: "math/logBase",
    doc: "The logarithm to `base`. A negative number fails.",
    params: [n, p.number("base")],
    returns: NUMBER,
    units: "1 1 -> 1",
    example: { script: ["math/logBase", 125, 5], result: 3 },
    slopes: ([x, base], y) => [
      ["/", 1, ["*", x, ["log", base]]],
      ["/", ["-", y], ["*", base, ["log", base]]],
    ],
    run: logInBase,
  }),
  operator({
    ...formula,
    name: "math/floorMod",
    doc: "The remainder, with the sign of the divisor. A zero divisor fails.",
    params: [p.number("dividend"), p.number("divisor")],
    units: "u u -> u",
    example: { script: ["math/floorMod", -1, 12], result: 11 },
    slopes: slopes.ofRemainder,
    run: flooredRemainder,
  }),
  operator({
    ...formula,
    name: "math/factorial",
    doc: "The product of the whole numbers from 1 to `n`, which is at most 170.",
    params: [wholeNumber("n", 0, 170)],
    units: "1 -> 1",
    example: { script: ["math/factorial", 6], result: 720 },
    slopes: slopes.ofSteps,
    cost: { fixed: 32 },
    run: factorialOf,
  }),
  operator({
    ...formula,
    name: "math/choose",
    doc: "The number of ways to take `k` of `n` things. It is 0 if `k` is the greater.",
    params: [wholeNumber("n"), wholeNumber("k")],
    units: "1 1 -> 1",
    example: { script: ["math/choose", 52, 5], result: 2598960 },
    slopes: slopes.ofSteps,
    cost: { fixed: 64 },
    run: waysToChoose,
  }),
  operator({
    ...formula,
    name: "math/laplace",
    doc: "The chance that the next trial succeeds, by Laplace's rule: `(successes + 1) / (trials + 2)`.",
    params: [p.number("successes"), p.number("trials")],
    units: "u u -> 1",
    example: { script: ["math/laplace", 0, 8], result: 0.1 },
    slopes: ([, trials], y) => [1, ["-", y] as const].map((top) => ["/", top, ["+", trials, 2]]),
    run: ruleOfSuccession,
  }),
];
