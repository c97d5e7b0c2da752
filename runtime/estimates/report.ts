// What `sexpc estimate` shows of a run, as plain data.
import { poolBehind } from "../inference/diagnostics.js";
import { reviewOf, type Review } from "../inference/review.js";
import { put, type Json, type JsonObject, type Value } from "../values.js";
import { bestLaw, exactLaw } from "./knowledge.js";
import { inShapeOf, type Outcome } from "./outcomes.js";
import { distributionOf, isDistribution, type Quantity } from "./quantity.js";
import { lineageOf, sampleTogether } from "./sampling.js";
import { sensitivityOf, type Influence } from "./sensitivity.js";
import { summaryOf, type Summary } from "./summary.js";
import type { World } from "./world.js";

export type Described =
  | { tag: "Dist"; summary?: Summary; outcomes?: Outcome[] }
  /** If it holds distributions, `parts` has each of them and each plain member beside one, by its dotted path. */
  | { tag: "Array" | "Object"; value: Json; parts: [path: string, Described][] }
  | { tag: "Number" | "String" | "Boolean" | "Null"; value: Json }
  | { tag: "Function" };

export interface Report {
  /** Null for a hidden binding. */
  values: (Described | null)[];
  result: Described;
  sensitivity: Influence[];
  inferences: Review[];
}

/** A joint distribution is shown as the list or object of its parts. */
function opened(value: unknown): unknown {
  const joint = isDistribution(value) && value[Symbol.species].outcomes?.joint;
  return joint ? inShapeOf(joint, joint.parts.map(distributionOf) as unknown as Json[]) : value;
}

function quantitiesIn(
  given: unknown,
  path: string,
  open = opened,
  found: [string, Quantity][] = [],
): [string, Quantity][] {
  const value = open(given);
  if (isDistribution(value)) found.push([path, value[Symbol.species]]);
  else if (typeof value === "object" && value !== null) {
    for (const [key, member] of Object.entries(value)) quantitiesIn(member, `${path}.${key}`, open, found);
  }
  return found;
}

function describeQuantity(quantity: Quantity): Described & { tag: "Dist" } {
  const { outcomes } = quantity;
  return {
    tag: "Dist",
    ...(outcomes?.isBoolean !== false && { summary: summaryOf(bestLaw(quantity)) }),
    ...(outcomes && { outcomes: outcomes.print(quantity)[0] }),
  };
}

function shownAsJson(given: unknown): Json {
  const value = opened(given);
  if (isDistribution(value)) {
    const { outcomes, summary } = describeQuantity(value[Symbol.species]);
    return (outcomes ?? summary) as unknown as Json;
  }
  if (typeof value !== "object" || value === null)
    return typeof value === "function" ? "[function]" : ((value as Value) ?? null);
  if (Array.isArray(value)) return value.map(shownAsJson);
  const object: JsonObject = {};
  for (const [key, member] of Object.entries(value)) put(object, key, shownAsJson(member));
  return object;
}

function holdsAny(value: unknown): boolean {
  return quantitiesIn(value, "").length > 0;
}

function partsOf(given: unknown, path: string): [string, Described][] {
  const value = opened(given);
  if (isDistribution(value) || !holdsAny(value)) return [[path, describeValue(value)]];
  return Object.entries(value as object).flatMap(([key, member]) => partsOf(member, `${path}.${key}`));
}

function describeValue(given: unknown): Described {
  const value = opened(given);
  if (isDistribution(value)) return describeQuantity(value[Symbol.species]);
  if (typeof value === "function") return { tag: "Function" };
  const json = shownAsJson(value);
  if (typeof json === "string") return { tag: "String", value: json };
  if (typeof json === "boolean") return { tag: "Boolean", value: json };
  if (typeof json !== "object" || json === null) return { tag: json === null ? "Null" : "Number", value: json };
  const parts = holdsAny(value) ? partsOf(value, "") : [];
  return { tag: Array.isArray(json) ? "Array" : "Object", value: json, parts };
}

type Bindings = readonly [name: string, isShown: boolean, value: unknown][];

/** The posteriors that the values come from, with the names of those that are bound. Then those that were only asked something. */
function posteriorsIn(bindings: Bindings, result: unknown, world: World | null): Map<Quantity, string | undefined> {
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
  const names = new Map<Quantity, string>();
  for (const [name, , value] of bindings) {
    for (const [path, quantity] of quantitiesIn(value, name)) if (!names.has(quantity)) names.set(quantity, path);
  }
  const posteriors = posteriorsIn(bindings, result, world);
  // The parts of a posterior depend on each other, so only the whole can be an input.
  for (const [posterior, name] of posteriors) if (name !== undefined) names.set(posterior, name);
  const shown = [...bindings.flatMap(([, shows, value]) => (shows ? [value] : [])), result];
  sampleTogether(quantitiesIn(shown, "").flatMap(([, quantity]) => (exactLaw(quantity) ? [] : quantity)));
  const quantity = isDistribution(result) && result[Symbol.species];
  return {
    values: bindings.map(([, shows, value]) => (shows ? describeValue(value) : null)),
    result: describeValue(result),
    sensitivity: quantity && !poolBehind(quantity) ? sensitivityOf(quantity, names) : [],
    inferences: [...posteriors].map(([posterior, name]) => reviewOf(posterior, name)),
  };
}
