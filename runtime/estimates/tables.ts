// Distributions with a finite number of values.
import { invalidArgument } from "../errors.js";
import { observedLaw } from "../laws/empirical.js";
import { finiteLaw } from "../laws/finite.js";
import type { Family } from "../laws/law.js";
import { sharesOf } from "../laws/weights.js";
import { rootQuantity, uncertain } from "./constructors.js";
import { enumeratedLaw } from "./enumeration.js";
import { encodeValues } from "./outcomes.js";
import { distributionOf, type Distribution, type World } from "./quantity.js";

/** Like `uncertain`, for a family of counts, whose functions can have exact laws too. */
export function counted(world: World, family: Family, params: readonly unknown[], at: string): Distribution {
  const made = uncertain(world, family, params, at);
  if (made[Symbol.species].law) made[Symbol.species].solve = enumeratedLaw;
  return made;
}

export function oneOfItems(world: World, items: readonly unknown[], weights: unknown, at: string): Distribution {
  const shares = sharesOf(weights as unknown[] | undefined, items.length, at);
  const [codes, outcomes] = encodeValues(items, at);
  return distributionOf(rootQuantity(world, finiteLaw(codes, shares), at, { outcomes, solve: enumeratedLaw }));
}

export function fromSamples(world: World, items: readonly unknown[], at: string): Distribution {
  if (items.length === 0) throw invalidArgument(0, "a list of 1 or more samples", at);
  if (!items.every((item) => typeof item === "number")) return oneOfItems(world, items, undefined, at);
  const law = observedLaw(encodeValues(items, at)[0]);
  return distributionOf(rootQuantity(world, law, at, { solve: enumeratedLaw }));
}
