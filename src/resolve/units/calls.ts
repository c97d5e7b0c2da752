// What an operator does with the units of its arguments.
import { ScriptError } from "../../../runtime/errors.js";
import type { Json } from "../../../runtime/values.js";
import { apply } from "../../core/apply.js";
import type { Call } from "../../core/ast.js";
import { resultFor } from "../../core/constants.js";
import { paramAt, wantsData } from "../../core/signature.js";
import { fits, Kind } from "../../core/types.js";
import type { Unit } from "../../core/units.js";
import { isLambda, takesExactly } from "../../operators/common.js";
import { annotated } from "../../operators/library/meta.js";
import { readUnit } from "../../parse/units.js";
import { RULES } from "./arithmetic.js";
import type { Context } from "./context.js";
import { either } from "./join.js";
import { applyPattern, assertUnit } from "./patterns.js";
import { BARE, bare, constantIn, isExact, itemsIn, list, LOST, NEVER, shapeOf, UNKNOWN, type Shape } from "./shape.js";
import { STRUCTURES } from "./structures.js";

export function inferCall(call: Call, given: readonly Shape[], context: Context): Shape {
  const { at, operator } = call;
  const { params, units, returns, flow } = operator;
  if (operator === annotated) {
    const written = constantIn(given[1]);
    if (typeof written !== "string") return given[0];
    return assertUnit(given[0], { kind: "quantity", unit: readUnit(written) as Unit, written }, at, context);
  }
  if (operator === isLambda || operator === takesExactly) return testOfLambda(given);
  const constants = given.map(constantIn);
  const constant = constants.includes(undefined) ? undefined : resultFor(call, constants as Json[]);
  if (constant !== undefined) return shapeOf(constant);

  const args = given.flatMap((arg, i) => {
    const { ambient, lazy } = paramAt(params, i);
    return ambient
      ? []
      : lazy && arg.kind === "callable"
        ? arg.call(Array<Shape>(arg.arity ?? 0).fill(UNKNOWN), at)
        : arg;
  });
  if (units !== undefined) return RULES[units]?.(args) ?? applyPattern(units, args, at, context);
  const rule = STRUCTURES.get(operator.name);
  if (rule) return rule(args, call, context);
  if (typeof returns !== "function" && fits(returns, Kind.boolean | Kind.string | Kind.nullish))
    return returns.kinds === 0 ? NEVER : BARE;
  if (operator.keeps !== undefined || flow === "same") return args[0];
  if (flow === "length") return BARE;
  if (flow === "item" || flow === "head") return selected(call, given, true) ?? either(itemsIn(args[0]));
  if (flow === "items" || flow === "tail") return selected(call, given, false) ?? list(itemsIn(args[0]), false);
  return args.includes(LOST) ? LOST : UNKNOWN;
}

function testOfLambda([value, count]: readonly Shape[]): Shape {
  if (value.kind !== "callable") return value === UNKNOWN || value === LOST ? BARE : bare(false);
  if (!count) return bare(true);
  return value.arity === undefined ? BARE : bare(value.arity === constantIn(count));
}

/** An operator that takes items by their position, and never looks into one, can be run on the shapes themselves. */
function selected(call: Call, [source, ...rest]: readonly Shape[], isOne: boolean): Shape | undefined {
  const positions = rest.map(constantIn);
  if (!isExact(source) || positions.includes(undefined) || wantsData(call.operator.params[0])) return undefined;
  try {
    const result = apply(call, [source.items, ...positions], false);
    return isOne ? ((result as Shape | undefined) ?? NEVER) : list(result as Shape[], true);
  } catch (error) {
    if (error instanceof ScriptError) return NEVER;
    throw error;
  }
}
