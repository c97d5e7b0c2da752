// Parameters from what is easier to guess: two quantiles, or a mean and a deviation.
import { invalidArgument, ScriptError } from "../errors.js";
import { lognormalLaw, normalLaw, standardQuantile } from "../laws/normal.js";
import { betaLaw } from "../laws/shapes.js";
import type { JsonObject } from "../values.js";
import { uncertain } from "./constructors.js";
import type { Distribution, World } from "./quantity.js";

function cannotFit(wanted: string, at: string): ScriptError {
  return new ScriptError("INVALID_ARGUMENT", `Expected ${wanted}.`, at);
}

function guessesIn(facts: JsonObject, at: string): [string, number][] {
  return Object.entries(facts).map(([key, value]) => {
    if (typeof value === "number" && Number.isFinite(value)) return [key, value];
    throw invalidArgument(value, `a finite number as ${JSON.stringify(key)}`, at);
  });
}

function momentsIn(facts: JsonObject, at: string): [mean: number, deviation: number] | undefined {
  const guesses = new Map(guessesIn(facts, at));
  const [mean, deviation] = [guesses.get("mean"), guesses.get("stdev")];
  if (guesses.size !== 2 || mean === undefined || deviation === undefined) return undefined;
  if (deviation <= 0) throw invalidArgument(deviation, "a deviation above 0", at);
  return [mean, deviation];
}

/** The normal through two quantiles, of the values as `scaled`. */
function throughQuantiles(facts: JsonObject, scaled: (x: number) => number, at: string): number[] {
  const points = guessesIn(facts, at).map(([key, x]) => [+(/^p(\d\d?(\.\d+)?)$/.exec(key)?.[1] ?? 0) / 100, x]);
  if (points.length !== 2 || points.some(([p]) => p === 0) || points[0][0] === points[1][0]) {
    throw cannotFit('two percentiles, as in {"p5": 2, "p95": 9}, or else "mean" and "stdev"', at);
  }
  const [[p, x], [q, y]] = points.sort(([a], [b]) => a - b);
  if (x >= y) throw invalidArgument(y, `the higher percentile to be above the lower, ${x}`, at);
  const sigma = (scaled(y) - scaled(x)) / (standardQuantile(q) - standardQuantile(p));
  return [(scaled(x) + scaled(y) - sigma * (standardQuantile(p) + standardQuantile(q))) / 2, sigma];
}

export function fitNormal(world: World, facts: JsonObject, at: string): Distribution {
  return uncertain(world, normalLaw, momentsIn(facts, at) ?? throughQuantiles(facts, (x) => x, at), at);
}

export function fitLognormal(world: World, facts: JsonObject, at: string): Distribution {
  const logOf = (x: number): number => {
    if (x <= 0) throw invalidArgument(x, "a value above 0, as a lognormal has no others", at);
    return Math.log(x);
  };
  const moments = momentsIn(facts, at);
  if (!moments) return uncertain(world, lognormalLaw, throughQuantiles(facts, logOf, at), at);
  const spread = Math.log1p((moments[1] / moments[0]) ** 2);
  return uncertain(world, lognormalLaw, [logOf(moments[0]) - spread / 2, Math.sqrt(spread)], at);
}

export function fitBeta(world: World, facts: JsonObject, at: string): Distribution {
  const moments = momentsIn(facts, at);
  if (!moments) throw cannotFit('"mean" and "stdev", and nothing else', at);
  const [mean, deviation] = moments;
  if (!(mean > 0 && mean < 1)) throw invalidArgument(mean, "a mean between 0 and 1", at);
  const size = (mean * (1 - mean)) / deviation ** 2 - 1;
  if (size <= 0)
    throw invalidArgument(deviation, `a deviation under ${Math.sqrt(mean * (1 - mean))} for this mean`, at);
  return uncertain(world, betaLaw, [mean * size, (1 - mean) * size], at);
}
