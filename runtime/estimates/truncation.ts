import { invalidArgument, ScriptError } from "../errors.js";
import { massBelow } from "../laws/masses.js";
import { SampledLaw } from "../laws/sampled.js";
import { truncatedLaw } from "../laws/truncated.js";
import { exactLaw } from "./knowledge.js";
import {
  distributionOf,
  numericQuantity,
  randomQuantity,
  type Distribution,
  type Fill,
  type Uncertain,
  type World,
} from "./quantity.js";
import { samplesOf } from "./sampling.js";

/** A sample that is in range stays, which keeps the two correlated. Any other is drawn again, from what is in range. */
export function truncation(
  world: World,
  distribution: Uncertain,
  from: number | null | undefined,
  to: number | null | undefined,
  at: string,
): Distribution {
  const [least, most] = [from ?? -Infinity, to ?? Infinity];
  if (!(least <= most)) throw invalidArgument(most, `an upper bound of at least the lower, ${least}`, at);
  const source = numericQuantity(world, distribution, at);
  const known = exactLaw(source);
  const whole = (known?.cost ?? 1) < 5000 ? known : undefined;
  const inside = whole ? undefined : samplesOf(source).filter((x) => x >= least && x <= most);
  const law = whole && truncatedLaw(whole, least, most);
  const pool = inside?.length ? new SampledLaw(inside) : law;
  if (!pool) {
    const what = whole ? "The distribution has nothing" : `None of the ${world.samples} samples lies`;
    throw new ScriptError("EMPTY_TRUNCATION", `${what} from ${least} to ${most}.`, at);
  }
  const fill: Fill = (out, [given], rng) => {
    for (let i = 0; i < out.length; i++) out[i] = given[i] >= least && given[i] <= most ? given[i] : pool.draw(rng);
  };
  return distributionOf(randomQuantity(world, at, { parents: [source], fill, law }));
}

/** `meta/domain` of a distribution. A closed form seldom has a bounded support, so it may stray once in a million. */
export function mostlyWithin(
  from: number | null,
  to: number | null,
  distribution: Distribution,
  at: string,
): Distribution {
  const quantity = distribution[Symbol.species];
  quantity.outcomes?.demandNumbers(at);
  const [least, most] = [from ?? -Infinity, to ?? Infinity];
  const law = exactLaw(quantity);
  const outside = law
    ? massBelow(law, least) + law.cdf(most, true)
    : samplesOf(quantity).reduce((count, x) => count + +!(x >= least && x <= most), 0) / quantity.world.samples;
  if (outside <= (law ? 1e-6 : 0)) return distribution;
  const message = `${+(100 * outside).toPrecision(2)}% of this distribution is outside ${least} to ${most}.`;
  throw new ScriptError("OUT_OF_DOMAIN", `${message} "dist/truncate" cuts that off.`, at);
}
