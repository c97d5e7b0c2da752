// What `sexpc estimate` shows of a run, as plain data.
import { poolBehind } from "../inference/diagnostics.js";
import { reviewOf, type Review } from "../inference/review.js";
import { describeValue, quantitiesIn, type Described, type Illustrate } from "./describing.js";
import { exactLaw } from "./knowledge.js";
import { isDistribution, type Quantity, type World } from "./quantity.js";
import { lineageOf, sampleTogether } from "./sampling.js";
import { sensitivityOf, type Influence } from "./sensitivity.js";

export interface Report {
  /** Null for a hidden binding. */
  values: (Described | null)[];
  result: Described;
  sensitivity: Influence[];
  inferences: Review[];
}

export type Bindings = readonly [name: string, isShown: boolean, value: unknown][];

/** The posteriors that the values come from, with the names of those that are bound. Then those that were only asked something. */
export function posteriorsIn(
  bindings: Bindings,
  result: unknown,
  world: World | null,
): Map<Quantity, string | undefined> {
  const posteriors = new Map<Quantity, string | undefined>();
  if (!world?.posteriors) return posteriors;
  const whole = (value: unknown) => value;
  const named = bindings.flatMap(([name, , value]) => quantitiesIn(value, name, whole));
  const held = [...named, ...quantitiesIn(result, "result", whole)];
  const all = lineageOf([...held.map(([, quantity]) => quantity), ...world.posteriors.values()]);
  const names = new Map(held.reverse().map(([path, quantity]) => [quantity, path]));
  for (const quantity of [...all].filter(({ pool, stream }) => pool && stream).sort((a, b) => a.serial - b.serial))
    posteriors.set(quantity, names.get(quantity));
  return posteriors;
}

/** A script without distributions has no `world`. */
export function reportOn(bindings: Bindings, result: unknown, world: World | null): Report {
  return illustratedReport(bindings, result, posteriorsIn(bindings, result, world), undefined);
}

export function illustratedReport(
  bindings: Bindings,
  result: unknown,
  posteriors: ReadonlyMap<Quantity, string | undefined>,
  illustrate: Illustrate | undefined,
): Report {
  const names = new Map<Quantity, string>();
  for (const [name, , value] of bindings) {
    for (const [path, quantity] of quantitiesIn(value, name)) if (!names.has(quantity)) names.set(quantity, path);
  }
  // The parts of a posterior depend on each other, so only the whole can be an input.
  for (const [posterior, name] of posteriors) if (name !== undefined) names.set(posterior, name);
  const shown = [...bindings.flatMap(([, shows, value]) => (shows ? [value] : [])), result];
  sampleTogether(quantitiesIn(shown, "").flatMap(([, quantity]) => (exactLaw(quantity) ? [] : quantity)));
  const quantity = isDistribution(result) && result[Symbol.species];
  return {
    result: describeValue(result, illustrate),
    values: bindings.map(([, shows, value]) => (shows ? describeValue(value, illustrate) : null)),
    sensitivity: quantity && !poolBehind(quantity) ? sensitivityOf(quantity, names) : [],
    inferences: [...posteriors].map(([posterior, name]) => reviewOf(posterior, name)),
  };
}
