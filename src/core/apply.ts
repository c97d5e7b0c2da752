// Operators applied to actual values: by the interpreter, and by the compiler where the arguments are constants.
import { ScriptError, wrongField, wrongType } from "../../runtime/errors.js";
import type { Host } from "../../runtime/host.js";
import { holdsLambda, notData } from "../../runtime/lambdas.js";
import { Meter } from "../../runtime/meter/meter.js";
import { formatStep } from "../../runtime/pointer.js";
import type { Timers } from "../../runtime/timers.js";
import type { Json, Value } from "../../runtime/values.js";
import { labelOf } from "../diagnostics/diagnostic.js";
import type { Call, Node } from "./ast.js";
import { constantOf } from "./build.js";
import { Effect } from "./effects.js";
import { byParam, paramAt, wantsData, type Param } from "./signature.js";
import { kindOf } from "./types.js";

/** The largest constant, in values and characters, that the compiler takes or makes when it evaluates a call. */
export const MAX_CONSTANT = 2000;
/** What a call may be priced at under `maxSteps`. That is enough to make the largest constant. */
const MAX_STEPS = 250;

export const formatPath = (path: readonly string[]): string => path.map(formatStep).join("");

/** Fails unless `value`, which `from` gave, suits the parameter. A script without lambdas as values need not be searched for them. */
export function checkValue(value: unknown, param: Param, from: Node, at: string, lambdas: boolean): void {
  if (wantsData(param) && typeof value === "function") throw notData(at);
  if (!(kindOf(value) & param.kinds)) {
    if (from.kind !== "read") throw wrongType(value, param.expected, at);
    throw wrongField(value, formatPath(from.path), labelOf(from.at), param.expected, at);
  }
  if (lambdas && wantsData(param) && holdsLambda(value)) throw notData(at);
}

function checkValues({ operator, args }: Call, values: unknown[], at: string, lambdas: boolean): void {
  for (let i = 0; i < values.length; i++) checkValue(values[i], paramAt(operator.params, i), args[i], at, lambdas);
}

export function apply(call: Call, values: unknown[], lambdas: boolean, host?: Host, timers?: Timers): unknown {
  const { operator } = call;
  const at = labelOf(call.at);
  checkValues(call, values, at, lambdas);
  const run = operator.run as (...args: unknown[]) => unknown;
  const args = byParam(operator, values, (rest) => rest);
  // A spread with arguments after it takes a quarter of the interpreter's time.
  if (args.length === 1) return run(args[0], at, host, timers);
  if (args.length === 2) return run(args[0], args[1], at, host, timers);
  if (args.length === 3) return run(args[0], args[1], args[2], at, host, timers);
  return run(...args, at, host, timers);
}

/** What a call of constants gives, or how it fails. Undefined if that is not for the compiler to find out. */
export function applyToConstants(call: Call): Json | ScriptError | undefined {
  const { operator } = call;
  const { generated, shapes, cost, effects = 0 } = operator;
  if (generated || shapes || cost?.unbounded || effects & ~Effect.fails) return undefined;
  const values = call.args.map(constantOf);
  if (values.includes(undefined) || !isSmall(values as Json[])) return undefined;
  try {
    // Small arguments may ask for much, as a count does.
    if (cost?.price) {
      checkValues(call, values, labelOf(call.at), false);
      cost.price(
        new Meter(MAX_STEPS, 0, undefined),
        "",
        ...(byParam<unknown>(operator, values, (rest) => rest) as never[]),
      );
    }
    const result = apply(call, values, false) as Value;
    return isSmall(result) ? result : undefined;
  } catch (error) {
    if (error instanceof ScriptError) return error.code === "STEP_LIMIT" ? undefined : error;
    // A result too large for the engine is the run's to report, if it gets that far.
    if (error instanceof RangeError && !/stack/i.test(error.message)) return undefined;
    throw error;
  }
}

/** Whether a value may be a literal. */
export const isSmall = (value: Value, limit = MAX_CONSTANT): boolean => sizeOf(value, limit) <= limit;

/** Its values and characters, or Infinity past `most`. So for NaN too: a list that holds one equals itself, but no copy of itself. */
export function sizeOf(value: Value, most: number): number {
  let limit = most;
  const fits = (part: Value): boolean => {
    if (part === undefined || Number.isNaN(part)) return false;
    limit -= typeof part === "string" ? 1 + part.length : 1;
    if (limit < 0 || typeof part !== "object" || part === null) return limit >= 0;
    if (Array.isArray(part)) return part.every(fits);
    for (const key in part) if (!fits(part[key])) return false;
    return true;
  };
  return fits(value) ? most - limit : Infinity;
}
