// The interpreter's side of core/charges.ts.
import { formulaCost, watchDistribution } from "../../runtime/meter/distributions.js";
import type { Meter } from "../../runtime/meter/meter.js";
import { checkValue } from "../core/apply.js";
import type { Call, Node } from "../core/ast.js";
import { STEP } from "../core/costs.js";
import { chargesOf, stepsOfFormula, weightOf, type Charges } from "../core/charges.js";
import { byParam, paramAt, wantsData } from "../core/signature.js";
import { labelOf } from "../diagnostics/diagnostic.js";

const charges = new WeakMap<Call, Charges>();
const weights = new WeakMap<Node, number>();

/** A round of a loop or a call of a lambda. The step covers a short body. */
export function payForStep(meter: Meter, { at, body }: Node & { body: Node }): void {
  let weight = weights.get(body);
  if (weight === undefined) weights.set(body, (weight = weightOf(body)));
  meter.left--;
  meter.spend(weight - STEP, labelOf(at));
}

/** Checks the arguments and pays for the call, which `apply` then makes. */
export function paidCall(meter: Meter, call: Call, values: unknown[], lambdas: boolean, apply: () => unknown): unknown {
  const { operator, args } = call;
  const at = labelOf(call.at);
  for (let i = 0; i < values.length; i++) {
    const param = paramAt(operator.params, i);
    if (lambdas && wantsData(param)) meter.inner(values[i], at);
    checkValue(values[i], param, args[i], at, lambdas);
  }
  if (operator.base) {
    const perSample = formulaCost(meter, at, values, stepsOfFormula(operator.base));
    const result = apply();
    watchDistribution(meter, result, perSample);
    return result;
  }
  let known = charges.get(call);
  if (!known) charges.set(call, (known = chargesOf(call)));
  const { measures, watchers, price, makes, makesDistribution } = known;
  for (const { index, measure, times } of measures) meter[measure](values[index], at, times);
  for (const { index, watcher } of watchers)
    values[index] = watcher(meter, at, values[index] as never, values as never);
  price?.(meter, at, ...(byParam(operator, values, (rest) => rest) as never[]));
  const result = apply();
  if (makes) meter.top(result, at);
  if (makesDistribution) watchDistribution(meter, result);
  return result;
}
