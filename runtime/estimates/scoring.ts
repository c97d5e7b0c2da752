import { invalidArgument } from "../errors.js";
import type { Law } from "../laws/law.js";
import { nodesFor } from "../laws/quadrature.js";
import type { Value } from "../values.js";
import { sureOf } from "./mapping.js";
import { isDistribution, type Uncertain } from "./quantity.js";
import { askDensity, lawWithDensity } from "./questions.js";
import type { World } from "./world.js";

function divergenceOfLaws(law: Law, from: Law): number {
  // A density that is itself a sum over samples is too slow to ask at each of them.
  const spaced = law.values && law.logDensity && Array.from({ length: 1000 }, (_, i) => law.quantile((i + 0.5) / 1000));
  const { points, weights } = spaced
    ? { points: spaced, weights: spaced.map(() => 1 / 1000) }
    : nodesFor(law, 400, 3.5);
  if (!spaced && !from.values && (law.low < from.low || law.high > from.high)) return Infinity;
  return points.reduce((total, x, i) => {
    const method = (law.logMass?.(x) ?? -Infinity) > -Infinity ? "logMass" : "logDensity";
    const own = law[method]?.(x) as number;
    return Number.isFinite(own) ? total + weights[i] * (own - (from[method]?.(x) ?? -Infinity)) : total;
  }, 0);
}

/** Kullback and Leibler's, in nats: what is lost by taking `from` for the truth, which is `distribution`. */
export function divergence(world: World, distribution: Uncertain, from: Uncertain, at: string): number {
  const [truth, model] = [distribution, from].map((value) => sureOf(world, value, at));
  const [own, other] = [truth[Symbol.species], model[Symbol.species]];
  if (own.outcomes?.joint?.logDensity) own.outcomes.demandNumbers(at);
  if (!own.outcomes) other.outcomes?.demandNumbers(at);
  const terms = own.outcomes
    ? [...own.outcomes.tally(own).values()].map(
        ({ value, probability }) => probability * (Math.log(probability) - askDensity(world, model, value, true, at)),
      )
    : [divergenceOfLaws(lawWithDensity(own), lawWithDensity(other))];
  return Math.max(
    0,
    terms.reduce((a, b) => a + b),
  );
}

/** Lower is better. An outcome that is a distribution scores its divergence, and a prior's own score is taken off. */
export function logScore(
  world: World,
  estimate: Uncertain,
  outcome: unknown,
  prior: Uncertain | null | undefined,
  at: string,
): number {
  const scoreOf = (distribution: Uncertain): number =>
    isDistribution(outcome)
      ? divergence(world, outcome, distribution, at)
      : 0 - askDensity(world, distribution, outcome as Value, true, at);
  const score = scoreOf(estimate) - (prior === undefined || prior === null ? 0 : scoreOf(prior));
  if (Number.isNaN(score)) throw invalidArgument(outcome, "an outcome that the estimate or the prior allows", at);
  return score;
}
