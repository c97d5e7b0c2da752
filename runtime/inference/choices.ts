// Choices and observations whose distribution is a value, so that only the run can tell which kernel they need.
import { numberOf } from "../coerce.js";
import { wrongType } from "../errors.js";
import { drawMany, drawOne } from "../estimates/draws.js";
import { sharesFromLogs } from "../estimates/joint.js";
import { exactLaw } from "../estimates/knowledge.js";
import { sureOf } from "../estimates/mapping.js";
import { isDistribution, type Uncertain, type World } from "../estimates/quantity.js";
import { askDensity } from "../estimates/questions.js";
import { oneOfItems } from "../estimates/tables.js";
import type { Stream } from "../random.js";
import type { Json, Value } from "../values.js";
import { inferenceFailed, type Execution } from "./execution.js";
import type { SmoothKernel } from "./kernel.js";
import { ItemKernel, LawKernel } from "./law-kernels.js";
import { logOfGammaKernel } from "./kernels-shapes.js";

/** One of the items. Without `weights`, all are as likely. */
export function chooseItem(
  items: Value[],
  weights: Value[] | null | undefined,
  execution: Execution,
  at: string,
): Value {
  return items[execution.choose(new ItemKernel(items.length, weights, at), 0, 0, 0, at)];
}

/** The same for `prob/categorical`, which coerces its weights. */
export function chooseWeighted(items: Value[], weights: Value[], execution: Execution, at: string): Value {
  const isPlain = weights.every((weight) => typeof weight === "number");
  return chooseItem(items, isPlain ? weights : weights.map((weight) => numberOf(weight, at)), execution, at);
}

/** Dirichlet shares are gamma variates over their sum. Each of those is a choice, in logarithms so that it has no bounds. */
function chooseShares(shapes: readonly number[], execution: Execution, at: string): number[] {
  const logs = shapes.map((shape) => execution.choose(logOfGammaKernel(), shape, 0, 0, at));
  return sharesFromLogs(logs);
}

function chooseFrom(world: World, distribution: Uncertain, execution: Execution, at: string): Json {
  if (!isDistribution(distribution)) return drawOne(world, distribution, at);
  const quantity = distribution[Symbol.species];
  const { outcomes } = quantity;
  if (outcomes?.joint?.shapes) return chooseShares(outcomes.joint.shapes, execution, at);
  const law = exactLaw(quantity);
  // Atoms beside a density have no one measure by which to compare two values.
  if (!law || (!law.values && !!law.logMass === !!law.logDensity)) return execution.unscored(distribution, at);
  const code = law.values
    ? law.values[execution.choose(new ItemKernel(law.values.length, null, at), 0, 0, 0, at)]
    : execution.choose(new LawKernel(law, !!outcomes), 0, 0, 0, at);
  return outcomes ? outcomes.items[code] : code;
}

export function sampleIn(
  world: World,
  distribution: Uncertain,
  guide: Uncertain | null | undefined,
  execution: Execution | null,
  at: string,
): Json {
  if (!execution) return drawOne(world, distribution, at);
  if (guide === null || guide === undefined || execution.guides === "ignored")
    return chooseFrom(world, distribution, execution, at);
  const value = chooseFrom(world, guide, execution, at);
  if (execution.guides === "weighed")
    execution.weigh(askDensity(world, distribution, value, true, at) - askDensity(world, guide, value, true, at), at);
  return value;
}

export function drawsIn(
  world: World,
  distribution: Uncertain,
  count: number,
  execution: Execution | null,
  at: string,
): Json[] {
  if (!execution || !(Number.isInteger(count) && count >= 0 && count <= 25e6))
    return drawMany(world, distribution, count, at);
  return Array.from({ length: count }, () => chooseFrom(world, distribution, execution, at));
}

/** The kernel of a distribution that no choice goes into, for a gradient. */
export function kernelOfDistribution(world: World, distribution: Uncertain, at: string): SmoothKernel {
  const law = exactLaw(sureOf(world, distribution, at)[Symbol.species]);
  if (law) return new LawKernel(law, false);
  throw inferenceFailed('"infer/nuts" needs a density for this choice. "infer/mh" does not.', at);
}

/** What is observed of a distribution over numbers. */
export function observedNumber(value: Value, at: string): number {
  if (typeof value === "number" || typeof value === "boolean") return +value;
  throw wrongType(value, "a number as the observed value", at);
}

export function observeIn(
  world: World,
  distribution: Uncertain,
  value: Value,
  execution: Execution | null,
  at: string,
): null {
  const { outcomes } = sureOf(world, distribution, at)[Symbol.species];
  const seen = outcomes && !outcomes.isBoolean ? value : observedNumber(value, at);
  execution?.weigh(Number.isNaN(seen) ? NaN : askDensity(world, distribution, seen, true, at), at);
  return null;
}

/** An observation of `dist/categorical`, which for plain items need not be made. */
export function observeItem(
  world: World,
  items: Value[],
  weights: Value[] | null | undefined,
  value: Value,
  execution: Execution | null,
  at: string,
): null {
  const isPlain = typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
  if (!isPlain || !items.every((item) => typeof item === typeof value))
    return observeIn(world, oneOfItems(world, items, weights, at), value, execution, at);
  const kernel = new ItemKernel(items.length, weights, at);
  let share = 0;
  for (let i = 0; i < items.length; i++) if (items[i] === value) share += kernel.shareOf(i);
  execution?.weigh(Math.log(share), at);
  return null;
}

/** In a model, each number that `math/random` and its like take is a uniform choice. */
export function streamIn(stream: Stream, execution: Execution | null, at: string): Stream {
  return execution ? { state: 0, source: () => execution.random(at) } : stream;
}
