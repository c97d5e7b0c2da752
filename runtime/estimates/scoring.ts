import { invalidArgument, ScriptError } from "../errors.js";
import type { Law } from "../laws/law.js";
import { massAt } from "../laws/masses.js";
import { integralOver, nodesFor, type Nodes } from "../laws/quadrature.js";
import type { Value } from "../values.js";
import { sureOf } from "./mapping.js";
import { isDistribution, type Uncertain, type World } from "./quantity.js";
import { askDensity, lawWithDensity } from "./questions.js";

/** Equal shares of a set of samples, whose density is too slow to ask at each of them. */
function spacedNodes(law: Law): Nodes {
  const points = Array.from({ length: 1000 }, (_, i) => law.quantile((i + 0.5) / 1000));
  return {
    points,
    weights: points.map(() => 1 / 1000),
    marks: points.map((x) => ({ isAtom: massAt(law, x) > 0, isFringe: false })),
  };
}

function divergenceOfLaws(law: Law, from: Law, at: string): number {
  const isSmoothed = !!law.values && !!law.logDensity;
  if (!isSmoothed && !from.values && (law.low < from.low || law.high > from.high)) return Infinity;
  const nodes = isSmoothed ? spacedNodes(law) : nodesFor(law, 400, 3.5);
  let lost = 0;
  const terms = nodes.points.map((x, i) => {
    const method = nodes.marks[i].isAtom ? "logMass" : "logDensity";
    const own = law[method]?.(x) as number;
    if (Number.isFinite(own)) return own - (from[method]?.(x) ?? -Infinity);
    lost += nodes.weights[i];
    return 0;
  });
  if (lost > 1e-6) {
    throw new ScriptError(
      "NOT_FINITE",
      "Too much of the distribution is too near an end for doubles to tell its density.",
      at,
    );
  }
  const [total, settled] = integralOver(nodes, terms);
  return settled ? total : Infinity;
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
    : [divergenceOfLaws(lawWithDensity(own), lawWithDensity(other), at)];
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
