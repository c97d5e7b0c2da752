// What `sexpc estimate` shows of a run, as plain data.
import { put, type Json, type JsonObject, type Value } from "../values.js";
import { bestLaw, exactLaw } from "./knowledge.js";
import { inShapeOf, type Outcome } from "./outcomes.js";
import { distributionOf, isDistribution, type Quantity } from "./quantity.js";
import { sampleTogether } from "./sampling.js";
import { sensitivityOf, type Influence } from "./sensitivity.js";
import { summaryOf, type Summary } from "./summary.js";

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
}

/** A joint distribution is shown as the list or object of its parts. */
function opened(value: unknown): unknown {
  const joint = isDistribution(value) && value[Symbol.species].outcomes?.joint;
  return joint ? inShapeOf(joint, joint.parts.map(distributionOf) as unknown as Json[]) : value;
}

function quantitiesIn(given: unknown, path: string, found: [string, Quantity][] = []): [string, Quantity][] {
  const value = opened(given);
  if (isDistribution(value)) found.push([path, value[Symbol.species]]);
  else if (typeof value === "object" && value !== null) {
    for (const [key, member] of Object.entries(value)) quantitiesIn(member, `${path}.${key}`, found);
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

/** Each binding is its name, whether it is shown, and its value. */
export function reportOn(bindings: readonly [string, boolean, unknown][], result: unknown): Report {
  const names = new Map<Quantity, string>();
  for (const [name, , value] of bindings) {
    for (const [path, quantity] of quantitiesIn(value, name)) if (!names.has(quantity)) names.set(quantity, path);
  }
  const shown = [...bindings.flatMap(([, shows, value]) => (shows ? [value] : [])), result];
  sampleTogether(quantitiesIn(shown, "").flatMap(([, quantity]) => (exactLaw(quantity) ? [] : quantity)));
  return {
    values: bindings.map(([, shows, value]) => (shows ? describeValue(value) : null)),
    result: describeValue(result),
    sensitivity: isDistribution(result) ? sensitivityOf(result[Symbol.species], names) : [],
  };
}
