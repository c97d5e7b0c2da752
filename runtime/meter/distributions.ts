// Makes a distribution pay for each block of samples, each walk of its graph and each question to its law.
import { isDistribution, type Distribution, type Joint, type Coding, type Quantity } from "../estimates/quantity.js";
import type { Law } from "../laws/law.js";
import { hasOwn } from "../values.js";
import { afterMethod, beforeMethod, onProperty } from "./intercept.js";
import type { Meter } from "./meter.js";

/** `extent` is how many values and parts a question may go through without calling a method. Only what is watched has one. */
type Watched<T> = T & { extent?: number };

/** The items that a cdf or a quantile takes. Those of the gamma and beta families take longer as the law gets narrower. */
function effortOf(law: Law): number {
  if (law.parts) return 2 + Math.min(law.parts.length, 1000) / 4;
  if (law.gaussian || !hasOwn(law, "mean")) return 2;
  return 4 + (Math.sqrt(Math.min(law.mean ** 2 / law.variance, 1e7)) / 8 || 0);
}

/** `size` is that of the pool, whose law has its values only once they are asked for. */
function watchLaw(meter: Meter, law: Watched<Law>, at: string, size?: number): number {
  if (law.extent !== undefined) return law.extent;
  let extent = size ?? law.values?.length ?? 0;
  for (const part of law.parts ?? []) extent += 1 + watchLaw(meter, part.law, at);
  // A law that is made of others may go through them once, for its moments.
  meter.spend(48 + (law.parts ? 4 * extent : 0), at);
  const effort = effortOf(law);
  const paying = (items: number) => () => meter.spend(items, at);
  beforeMethod(law, "cdf", paying(effort));
  beforeMethod(law, "quantile", paying(4 * effort));
  const point = paying(law.parts ? effort : extent > 0 ? 16 : 2);
  for (const name of ["logDensity", "logMass", "mass", "atomNear"] as const) beforeMethod(law, name, point);
  if (law.parts) beforeMethod(law, "draw", paying(1));
  afterMethod(law, "atoms", (atoms?: ArrayLike<number>) => meter.spend(4 * (atoms?.length ?? 0), at));
  return (law.extent = extent);
}

function watchJoint(meter: Meter, joint: Joint, { pool, at }: Quantity): void {
  onProperty(joint, "parts", (parts) => {
    meter.spend(8 * parts.length, at);
    for (const part of parts as Watched<Quantity>[]) {
      // The parts of a posterior are made when they are first asked for.
      if (part.extent === undefined) watchLineage(meter, part, 0, pool ? pool.size : 0);
    }
  });
  onProperty(joint, "shapes", (shapes) => meter.spend(2 * shapes.length, at));
  for (const name of ["draw", "logDensity"] as const) beforeMethod(joint, name, () => joint.parts);
}

function watchOutcomes(meter: Meter, outcomes: Watched<Coding>, quantity: Quantity): void {
  if (outcomes.extent !== undefined) return;
  outcomes.extent = 0;
  const { world, pool, at } = quantity;
  const { joint } = outcomes;
  if (joint) watchJoint(meter, joint, quantity);
  // The items of a joint distribution are made from the samples of its parts.
  if (joint && !pool) {
    const making = outcomes as unknown as { make: () => unknown };
    beforeMethod(making, "make", () => meter.spend(world.samples * (4 + 2 * joint.parts.length), at));
  }
  let largest: number | undefined;
  // Whoever takes an item may compare it or copy it.
  onProperty(outcomes, "items", (items) => {
    largest ??= items.reduce((most: number, item) => Math.max(most, 1 + meter.deep(item, at, 2)), 0);
    meter.spend(largest / 2, at);
  });
  afterMethod(outcomes, "tally", ({ size }: Map<string, unknown>) => meter.spend(size / 16, at));
  beforeMethod(outcomes, "print", () => meter.spend(4 * outcomes.items.length, at));
}

function watchQuantity(meter: Meter, quantity: Watched<Quantity>, perSample: number): void {
  const { parents, stream, outcomes, pool, closed, world, at } = quantity;
  meter.spend(96 + 4 * (closed?.form.terms.size ?? 0), at);
  quantity.extent = pool?.size ?? world.samples;
  // With parents and a stream of its own, it may make a law for each sample.
  const each = perSample + (stream && parents.length > 0 ? 2 : 0.5) + parents.length / 8;
  beforeMethod(quantity, "fill", (out: Float64Array) => meter.spend(4 + parents.length + each * out.length, at));
  if (parents.length > 0) onProperty(quantity, "parents", () => meter.spend(2 + parents.length, at));
  const known = pool ? undefined : quantity.law;
  if (known) watchLaw(meter, known, at);
  else onProperty(quantity, "law", (law) => watchLaw(meter, law, at, pool?.size));
  if (!known || known.values) {
    onProperty(quantity, "smoothed", (law: Watched<Law>) => {
      if (law.extent === undefined) meter.spend(4 * watchLaw(meter, law, at, quantity.extent), at);
    });
  }
  if (outcomes && !outcomes.isBoolean) watchOutcomes(meter, outcomes, quantity);
}

/** Watches a quantity and all that is new behind it. `made` is what each has already cost. */
function watchLineage(meter: Meter, first: Watched<Quantity>, perSample: number, made: number): void {
  const pending = [first];
  for (let quantity; (quantity = pending.pop());) {
    if (quantity.extent !== undefined) continue;
    for (const parent of quantity.parents) pending.push(parent);
    meter.spend(made, quantity.at);
    watchQuantity(meter, quantity, quantity === first ? perSample : 0);
  }
}

function extentOfDistribution(distribution: Distribution): number {
  const quantity: Watched<Quantity> = distribution[Symbol.species];
  const law: Watched<Law> | undefined = quantity.pool || quantity.outcomes ? undefined : quantity.law;
  return 4 + ((law ?? quantity).extent ?? 0) / 4;
}

/** For what an operator has just given. `perSample` is what a formula takes, in items, beyond the usual. */
export function watchDistribution(meter: Meter, value: unknown, perSample = 0): void {
  if (!isDistribution(value)) return;
  const quantity = value[Symbol.species];
  // The number of samples is the caller's choice, as the inputs are.
  if (!meter.extentOf) meter.allow(32 * quantity.world.samples);
  meter.extentOf = extentOfDistribution;
  watchLineage(meter, quantity, perSample, 0);
}

/** For a formula of so many `steps`, whose operands may be distributions. Gives its `perSample`. */
export function formulaCost(meter: Meter, at: string, operands: unknown[], steps: number): number {
  let size = 0;
  for (const operand of operands) if (typeof operand !== "function") size += meter.deep(operand, at);
  // A comparison with data may be worked out at once, for each combination of values.
  if (operands.some(isDistribution)) meter.spend(16 * steps + 1024 * size, at);
  return steps / 4 + size;
}

/** A report takes more samples than the run, to tell what its result depends on. That is not the script's doing. */
export function reportCost(meter: Meter): void {
  meter.allow(8e6);
}

/** For a density at so many points. */
export function gridCost(meter: Meter, at: string, _world: unknown, _distribution: unknown, points: number): void {
  meter.spend(16 * points, at);
}

/** A part of a joint distribution is at hand. That of any other is read from each of its values. */
export function marginalCost(meter: Meter, at: string, _world: unknown, distribution: unknown, key: unknown): void {
  const joint = isDistribution(distribution) ? distribution[Symbol.species].outcomes?.joint : undefined;
  if (!(joint?.keys ? joint.keys.includes(`${key as string}`) : joint && typeof key === "number"))
    meter.deep(distribution, at, 8);
}

/** A mixture goes through the law of each part. If one is not over numbers, it lists the values of all. */
export function mixingCost(meter: Meter, at: string, _world: unknown, parts: unknown[]): void {
  const quantities = parts.filter(isDistribution).map((part) => part[Symbol.species]);
  const isListed = parts.some((part) =>
    isDistribution(part)
      ? part[Symbol.species].outcomes?.isBoolean === false
      : typeof part !== "number" && typeof part !== "boolean",
  );
  for (const quantity of quantities) {
    const law: Watched<Law> | undefined = quantity.law;
    meter.spend(
      isListed ? 4 * (law?.logMass ? (law.extent ?? 0) : quantity.world.samples) : (law?.extent ?? 0) / 4,
      at,
    );
  }
}

/** `dist/map` makes a mixture of what its function gives, if it has gone through a table. */
export function mappingCost(
  meter: Meter,
  at: string,
  source: Distribution,
  _mark: number,
  results: unknown[],
  draws: boolean,
): void {
  const { law } = source[Symbol.species];
  if (!draws && law && !law.logDensity) mixingCost(meter, at, null, results);
}
