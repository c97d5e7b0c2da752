// What a script can ask of a distribution. A plain number or boolean answers as one that is sure of it.
import { fingerprint } from "../equality.js";
import { invalidArgument, ScriptError, wrongType } from "../errors.js";
import { empiricalLaw } from "../laws/empirical.js";
import type { Law } from "../laws/law.js";
import { logLikelihood, massAt } from "../laws/masses.js";
import { peakOf } from "../laws/peak.js";
import type { Json, Value } from "../values.js";
import { bestLaw, exactLaw } from "./knowledge.js";
import { tableFor } from "./enumeration.js";
import { inShapeOf } from "./outcomes.js";
import { numericQuantity, quantityIn, type Quantity, type Uncertain, type World } from "./quantity.js";
import { finiteSample, lineageOf, samplesOf } from "./sampling.js";
import { sparklineOf, summaryOf, type Summary } from "./summary.js";

function numericLaw(world: World, distribution: Uncertain, at: string): Law {
  if (typeof distribution === "number") finiteSample(distribution, at);
  return bestLaw(numericQuantity(world, distribution, at));
}

/** A law that has masses or a density, even if it is an estimate. */
export function lawWithDensity(quantity: Quantity): Law {
  const law = exactLaw(quantity);
  if (law?.logDensity && !law.values) return law;
  return (quantity.smoothed ??=
    (law && smoothedByPool(quantity, law)) ??
    (law && !law.values ? law : empiricalLaw(law?.values ?? samplesOf(quantity), quantity.at)));
}

/** What comes from the samples of an inference has an exact table, but that may stand for something continuous. */
function smoothedByPool(quantity: Quantity, law: Law): Law | undefined {
  const { pool } =
    quantity.parents.length > 0 ? ([...lineageOf([quantity])].find((one) => one.pool?.smooth) ?? quantity) : quantity;
  return pool?.smooth?.(law, pool.size, quantity.at);
}

/** One figure of the law, or for a joint distribution that of each part. */
function figureOf(quantity: Quantity, name: string, of: (law: Law) => number, at: string): Json {
  const joint = quantity.outcomes?.joint;
  if (joint)
    return inShapeOf(
      joint,
      joint.parts.map((part) => figureOf(part, name, of, at)),
    );
  quantity.outcomes?.demandNumbers(at);
  const figure = of(bestLaw(quantity));
  if (!Number.isNaN(figure)) return figure;
  throw new ScriptError("NOT_FINITE", `This distribution has no ${name}. "dist/quantile" has an answer for any.`, at);
}

export function askMean(world: World, distribution: Uncertain, at: string): Json {
  return figureOf(quantityIn(world, distribution, at), "mean", (law) => law.mean, at);
}

export function askVariance(world: World, distribution: Uncertain, at: string): Json {
  return figureOf(quantityIn(world, distribution, at), "variance", (law) => law.variance, at);
}

export function askStdev(world: World, distribution: Uncertain, at: string): Json {
  return figureOf(quantityIn(world, distribution, at), "deviation", (law) => Math.sqrt(law.variance), at);
}

export function askQuantile(world: World, distribution: Uncertain, p: number, at: string): number {
  if (!(p >= 0 && p <= 1)) throw invalidArgument(p, "a probability from 0 to 1", at);
  const law = numericLaw(world, distribution, at);
  return p === 0 ? law.low : p === 1 ? law.high : law.quantile(p);
}

export function askCdf(world: World, distribution: Uncertain, x: number, at: string): number {
  if (Number.isNaN(x)) throw invalidArgument(x, "a number", at);
  return numericLaw(world, distribution, at).cdf(x);
}

/** The mass or the density, or with `inLogs` its logarithm. */
export function askDensity(world: World, distribution: Uncertain, x: Value, inLogs: boolean, at: string): number {
  const quantity = quantityIn(world, distribution, at);
  const { outcomes } = quantity;
  const fromLog = (log: number): number => (inLogs ? log : Math.exp(log));
  const fromMass = (mass: number): number => (inLogs ? Math.log(mass) : mass);
  if (x === undefined || Number.isNaN(x)) throw wrongType(x, "a value", at);
  if (outcomes?.joint?.logDensity) return fromLog(outcomes.joint.logDensity(x));
  if (outcomes && !outcomes.isBoolean) return fromMass(outcomes.tally(quantity).get(fingerprint(x))?.probability ?? 0);
  if (typeof x !== "number" && typeof x !== "boolean") return fromMass(0);
  const law = lawWithDensity(quantity);
  return (!inLogs && massAt(law, +x)) || fromLog(logLikelihood(law, +x));
}

export function askMode(world: World, distribution: Uncertain, at: string): Json {
  const quantity = quantityIn(world, distribution, at);
  const { outcomes } = quantity;
  if (!outcomes) return peakOf(lawWithDensity(quantity));
  if (outcomes.joint?.logDensity) outcomes.demandNumbers(at);
  return [...outcomes.tally(quantity).values()].reduce((a, b) => (b.probability > a.probability ? b : a)).value;
}

export function askSupport(world: World, distribution: Uncertain, at: string): Json {
  const quantity = quantityIn(world, distribution, at);
  const { outcomes } = quantity;
  if (outcomes?.joint?.logDensity) outcomes.demandNumbers(at);
  if (outcomes) return [...outcomes.tally(quantity).values()].map(({ value }) => value);
  const law = exactLaw(quantity) ?? lawWithDensity(quantity);
  const { low, high } = law;
  const values = tableFor(law)?.values;
  if (!values) return { min: low > -Infinity ? low : null, max: high < Infinity ? high : null };
  if (values[0] === low && values[values.length - 1] === high) return values;
  // A table of counts leaves out its far tails, which are still possible.
  const whole = high - low < 1e6 ? Array.from({ length: high - low + 1 }, (_, i) => low + i) : [];
  const possible = whole.filter((x) => logLikelihood(law, x) > -Infinity);
  return values.every((x) => Number.isInteger(x - low)) && possible.length > 0 ? possible : { min: low, max: high };
}

export function askSummary(world: World, distribution: Uncertain, at: string): Summary {
  return summaryOf(numericLaw(world, distribution, at));
}

export function askSparkline(world: World, distribution: Uncertain, bins: number, at: string): string {
  if (!(Number.isInteger(bins) && bins >= 1 && bins <= 1000)) throw invalidArgument(bins, "1 to 1,000 bins", at);
  return sparklineOf(numericLaw(world, distribution, at), bins);
}
