// `dist/map` and its like. The script's own loop goes over the `pointsOf` a distribution, and `mapped` puts the results together.
import { invalidArgument, missing } from "../errors.js";
import { finiteLaw } from "../laws/finite.js";
import { pointLaw } from "../laws/point.js";
import { nearestIndex } from "../laws/ranks.js";
import { field } from "../paths.js";
import type { Json } from "../values.js";
import { flattened, switching } from "./branches.js";
import { mixedQuantity, mixture } from "./constructors.js";
import { enumeratedLaw, exactTable, type Table } from "./enumeration.js";
import { booleanOutcomes, encodeValues, Outcomes } from "./outcomes.js";
import {
  distributionOf,
  isDistribution,
  newQuantity,
  quantityIn,
  solverOf,
  type Distribution,
  type Fill,
  type Quantity,
  type Uncertain,
  type World,
} from "./quantity.js";
import { samplesOf } from "./sampling.js";

/** A value as a distribution that is sure of it. */
export function sureOf(world: World, value: unknown, at: string): Distribution {
  if (isDistribution(value)) return value;
  const [[code], outcomes] = encodeValues([value], at);
  const fill: Fill = (out) => out.fill(code);
  return distributionOf(newQuantity(world, at, { law: pointLaw(code), fill, outcomes, solve: enumeratedLaw }));
}

function decodedPoints(quantity: Quantity, table?: Table): Json[] {
  // A joint distribution samples its parts for its items, and then need not again for its codes.
  const items = quantity.outcomes?.items;
  const codes = table?.values ?? samplesOf(quantity);
  const points = new Array<Json>(codes.length);
  for (let i = 0; i < codes.length; i++) points[i] = items ? items[codes[i]] : codes[i];
  return points;
}

/** Each value of a finite distribution, unless the function `draws` and so must see every sample. Of any other, the samples. */
export function pointsOf(distribution: Distribution, draws: boolean): Json[] {
  const quantity = distribution[Symbol.species];
  return decodedPoints(quantity, draws ? undefined : exactTable(quantity));
}

/** The quantity that is `codes[i]` where the source is the table's value `i`, or without a table in sample `i`. */
function following(
  source: Quantity,
  table: Table | undefined,
  codes: Float64Array,
  at: string,
  outcomes?: Outcomes,
): Quantity {
  const parents = [source];
  if (!table) return newQuantity(source.world, at, { parents, samples: codes, outcomes });
  const fill: Fill = (out, [given]) => {
    for (let i = 0; i < out.length; i++) out[i] = codes[nearestIndex(table.values, given[i])];
  };
  return newQuantity(source.world, at, {
    parents,
    fill,
    outcomes,
    law: finiteLaw(codes, table.shares),
    solve: solverOf(parents),
  });
}

/** The choices as quantities whose numbers all mean the same, and what they mean. */
function inOneCode(world: World, choices: readonly unknown[], at: string): [Quantity[], Outcomes?] {
  const quantities = choices.map((choice) => sureOf(world, choice, at)[Symbol.species]);
  if (quantities.every(({ outcomes }) => outcomes?.isBoolean)) return [quantities, booleanOutcomes()];
  if (quantities.every(({ outcomes }) => outcomes?.isBoolean ?? true)) return [quantities];
  const items: Json[] = [];
  const recoded = quantities.map((quantity) => {
    const table = exactTable(quantity);
    return following(
      quantity,
      table,
      Float64Array.from(decodedPoints(quantity, table), (item) => items.push(item) - 1),
      at,
    );
  });
  return [recoded, new Outcomes(() => items)];
}

export function mixtureOfAny(world: World, parts: readonly unknown[], weights: unknown, at: string): Distribution {
  if (!parts.some((part) => isDistribution(part) && part[Symbol.species].outcomes))
    return mixture(world, parts, weights, at);
  const [parents, outcomes] = inOneCode(world, parts, at);
  return distributionOf(mixedQuantity(world, parents, weights, at, { outcomes }));
}

/** How many quantities the run has made. Those that come later were made inside the function. */
export function madeSoFar(world: World): number {
  return world.made;
}

export function mapped(
  distribution: Distribution,
  mark: number,
  results: readonly unknown[],
  draws: boolean,
  at: string,
): Distribution {
  const source = distribution[Symbol.species];
  const table = draws ? undefined : exactTable(source);
  if (results.some(isDistribution)) {
    return distributionOf(
      table
        ? switching(source, table, inOneCode(source.world, results, at), mark, at)
        : flattened(source, results, mark, at),
    );
  }
  const [codes, outcomes] = encodeValues(results, at);
  return distributionOf({ ...following(source, table, codes, at, outcomes), noisy: draws });
}

/** The distribution of one field or item. */
export function marginal(world: World, distribution: Uncertain, key: string | number, at: string): Distribution {
  const source = quantityIn(world, distribution, at);
  const joint = source.outcomes?.joint;
  const part = joint?.parts[joint.keys ? joint.keys.indexOf(`${key}`) : /^\d+$/.test(`${key}`) ? +key : -1];
  if (part) return distributionOf(part);
  const whole = distributionOf(source);
  const results = pointsOf(whole, false).map((point) => {
    if (typeof point !== "object" || point === null)
      throw invalidArgument(point, "objects or lists as the outcomes", at);
    const value = field(point, `${key}`);
    if (value === undefined) throw missing(`${key}`, at);
    return value;
  });
  return mapped(whole, 0, results, false, at);
}

/** The distribution's own samples, in order. */
export function ownSamples(world: World, distribution: Uncertain, at: string): Json[] {
  return decodedPoints(sureOf(world, distribution, at)[Symbol.species]);
}
