// The generator's side of core/charges.ts. Without `maxSteps`, nothing here writes any code.
import type { Expression } from "estree";
import { watchDistribution } from "../../runtime/meter/distributions.js";
import type { Call, Node } from "../core/ast.js";
import type { Measure } from "../core/costs.js";
import { chargesOf, needsMeasure } from "../core/charges.js";
import type { Operand } from "../core/emitter.js";
import { byParam } from "../core/signature.js";
import type { Site } from "../diagnostics/diagnostic.js";
import * as b from "../estree/builders.js";
import { pointerOf, type Context } from "./context.js";

/** Charges for the operand that `node` gave, and gives the operand in a form that can still be used. */
export function measured(
  operand: Operand,
  node: Node,
  measure: Measure,
  at: Site,
  context: Context,
  times = 1,
): Operand {
  const { meter, block } = context;
  if (!meter || !needsMeasure(node, measure, block.known(operand).type.kinds)) return operand;
  const saved = block.save(operand);
  context.mayExhaust = true;
  block.push(b.run(b.method(meter, measure, saved.code, pointerOf(at), ...(times === 1 ? [] : [b.literal(times)]))));
  return saved;
}

/** Pays for a call, which `write` then makes with the operands that it is given. */
export function emitPaid(
  call: Call,
  given: Operand[],
  context: Context,
  write: (operands: Operand[]) => Operand,
): Operand {
  const { meter, block } = context;
  if (!meter) return write(given);
  const { at, args, operator } = call;
  const { measures, watchers, price, makes, makesDistribution } = chargesOf(call);
  const needsAll = watchers.length > 0 || (price && !operator.cost?.isFree?.(given));
  const operands = given.map((operand) => (needsAll ? block.save(operand) : operand));
  const codes = (): Expression[] => operands.map(({ code }) => code);
  for (const { index, measure, times } of measures)
    operands[index] = measured(operands[index], args[index], measure, at, context, times);
  for (const { index, watcher } of watchers) {
    const watched = context.call(at, watcher, meter, pointerOf(at), operands[index].code, b.array(codes()));
    operands[index] = { code: block.define("watched", watched), type: operands[index].type };
  }
  if (price && needsAll) context.pay(at, price, ...byParam(operator, codes(), b.array));
  const result = write(operands);
  if (makesDistribution) return watched(result, at, context);
  return makes ? measured(result, call, "top", at, context) : result;
}

/** Makes the distribution that a call has given pay for its samples. */
export function watched(operand: Operand, at: Site, context: Context, ...perSample: Expression[]): Operand {
  const { meter, block } = context;
  if (!meter) return operand;
  const saved = block.save(operand);
  block.push(b.run(context.call(at, watchDistribution, meter, saved.code, ...perSample)));
  return saved;
}
