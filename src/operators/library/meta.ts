// `meta/domain` and `meta/note`. The annotations that leave no code are in parse/library/meta.ts.
import { outOfDomain, withinDomain } from "../../../runtime/domain.js";
import type { Distribution } from "../../../runtime/estimates/quantity.js";
import { mostlyWithin } from "../../../runtime/estimates/truncation.js";
import type { Call, Node, Operator } from "../../core/ast.js";
import { constantOf, definitionOf } from "../../core/build.js";
import { computedConstant } from "../../core/constants.js";
import { CONSTANT } from "../../core/costs.js";
import { Effect } from "../../core/effects.js";
import type { Operand } from "../../core/emitter.js";
import { param } from "../../core/signature.js";
import { fits, Kind, NULL } from "../../core/types.js";
import type { Finding } from "../../diagnostics/diagnostic.js";
import { constantOutOfDomain, emptyDomain } from "../../diagnostics/units.js";
import * as b from "../../estree/builders.js";
import { internal, operator, t } from "../define.js";

const bound = (name: string) => param<number | null>(name, Kind.number | Kind.null);

/** One bound that is known is enough to rule a value out. */
function certainFault({ args }: Call): Finding | undefined {
  const [low, high, value] = args.map(computedConstant).map((known) => (typeof known === "number" ? known : null));
  if (low !== null && high !== null && low > high) return emptyDomain(low, high);
  if (value === null || (value >= (low ?? value) && value <= (high ?? value))) return undefined;
  return constantOutOfDomain(outOfDomain(low, high, value, "").message);
}

/** The bounds of a check, each NaN unless it is a constant. */
function boundsOf({ args }: Call): number[] {
  return [-Infinity, Infinity].map((open, i) => {
    const written = constantOf(args[i]);
    return written === null ? open : typeof written === "number" ? written : NaN;
  });
}

/** The value, if its type or an earlier check shows it to be in range. */
function proven(call: Call): Node | undefined {
  const [low, high] = boundsOf(call);
  const value = call.args[2];
  const source = definitionOf(value);
  const widest = fits(value.type, Kind.finite) ? Infinity : NaN;
  const [least, most] = source.kind === "call" && source.operator === domain ? boundsOf(source) : [-widest, widest];
  return least >= low && most <= high ? value : undefined;
}

export const domain: Operator = operator({
  name: "meta/domain",
  doc: "The number or distribution, which must be from `low` to `high`, both included. Null leaves a side open. A constant is checked at compile time. Around a function, it is the range of its first parameter.",
  params: [bound("low"), bound("high"), t.number("value")],
  returns: ([, , value]) => value,
  effects: Effect.fails,
  units: "u u u -> u",
  example: { script: ["meta/domain", 0, 1, ["/", 1, 4]], result: 0.25 },
  slopes: () => [0, 0, 1],
  run: withinDomain,
  warn: certainFault,
  simplify: proven,
  inline(args, emit) {
    const [low, high, value] = args.map((arg, i) => emit.save(arg, ["low", "high", emit.name ?? "value"][i]));
    const test = ({ code, type }: Operand, sign: ">=" | "<=", open: number) => {
      if (fits(type, Kind.null)) return [];
      return [b.binary(value.code, sign, type.kinds & Kind.null ? b.logical(code, "??", b.literal(open)) : code)];
    };
    const tests = [...test(low, ">=", -Infinity), ...test(high, "<=", Infinity)];
    const isOutside = tests.length > 0 ? b.not(b.junction("&&", tests)) : b.method(b.id("Number"), "isNaN", value.code);
    emit.fail(isOutside, () => emit.call(outOfDomain, low.code, high.code, value.code, emit.at));
    return value.code;
  },
});

/** What the resolver puts in its place for a distribution. */
export const domainOfDistribution = internal({
  name: "meta/domain",
  params: [bound("low"), bound("high"), param<Distribution>("value", Kind.distribution)],
  returns: ([, , value]) => value,
  effects: Effect.fails,
  run: mostlyWithin,
  warn: certainFault,
});

export const note = operator({
  name: "meta/note",
  doc: "Markdown for a notebook, which shows it at this point. It gives null, and does nothing in any other run.",
  params: [t.string("markdown")],
  returns: NULL,
  example: { script: ["do", ["meta/note", "Prices are **net** of tax."], 40], result: 40 },
  cost: CONSTANT,
  run: () => null,
  inline: () => b.literal(null),
});

/** Marks a value with a unit, or with null for a tag. Only the tree whose units are checked has it, and that never runs. */
export const annotated = internal({
  name: "annotated",
  params: [t.any("value"), t.data("unit")],
  returns: ([value]) => value,
  cost: CONSTANT,
  run: (value) => value,
});
