import { invalidArgument } from "../errors.js";
import type { Family, Law } from "../laws/law.js";
import { mixtureLaw } from "../laws/mixture.js";
import { chooserOf, sharesOf } from "../laws/weights.js";
import { exactLaw } from "./knowledge.js";
import {
  distributionOf,
  isDistribution,
  numericQuantity,
  randomQuantity,
  type Distribution,
  type Fill,
  type Quantity,
  type World,
} from "./quantity.js";
import { drawInto } from "./sampling.js";

/** A new quantity with the law, independent of all others. */
export function rootQuantity(world: World, law: Law, at: string, parts?: Partial<Quantity>): Quantity {
  const fill: Fill = (out, _, rng) => drawInto(out, law, rng);
  return randomQuantity(world, at, { law, fill, ...parts });
}

/** A distribution of the family. If a parameter is itself uncertain, each sample is drawn with that parameter's own. */
export function uncertain(world: World, family: Family, params: readonly unknown[], at: string): Distribution {
  if (params.every((param) => typeof param === "number"))
    return distributionOf(rootQuantity(world, family(params, at), at));
  const fill: Fill = (out, inputs, rng) => {
    for (let i = 0; i < out.length; i++)
      out[i] = family(
        inputs.map((input) => input[i]),
        at,
      ).draw(rng);
  };
  const parents = params.map((param) => numericQuantity(world, param, at));
  return distributionOf(randomQuantity(world, at, { parents, fill }));
}

/** Each sample is that of one of the parents, so it stays correlated with them. */
export function mixedQuantity(
  world: World,
  parents: Quantity[],
  weights: unknown,
  at: string,
  parts?: Partial<Quantity>,
): Quantity {
  const shares = sharesOf(weights as unknown[] | undefined, parents.length, at);
  const choose = chooserOf(shares);
  const fill: Fill = (out, inputs, rng) => {
    for (let i = 0; i < out.length; i++) out[i] = inputs[choose(rng.uniform())][i];
  };
  const law = mixtureLaw(parents.map(exactLaw), shares);
  return randomQuantity(world, at, { parents, fill, law, ...parts });
}

/** A mixture of distributions that the compiler knows to be over numbers. `mixtureOfAny` takes all others. */
export function mixture(world: World, parts: readonly unknown[], weights: unknown, at: string): Distribution {
  const parents = parts.map((part) => {
    if (isDistribution(part) || Number.isFinite(part)) return numericQuantity(world, part, at);
    throw invalidArgument(part, "a distribution or a finite number as a part", at);
  });
  return distributionOf(mixedQuantity(world, parents, weights, at));
}
