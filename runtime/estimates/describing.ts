// One value of a run, as plain data for a report.
import { isPlot, type DistributionsPlot, type Plot } from "../plots/plot.js";
import { put, type Json, type JsonObject, type Value } from "../values.js";
import { bestLaw } from "./knowledge.js";
import { inShapeOf } from "./outcomes.js";
import { distributionOf, isDistribution, type Outcome, type Quantity } from "./quantity.js";
import { summaryOf, type Summary } from "./summary.js";

export type Described =
  /** Only a notebook has the `plot`. */
  | { tag: "Dist"; summary?: Summary; outcomes?: Outcome[]; plot?: DistributionsPlot }
  /** If it holds distributions or plots, `parts` has each of them and each plain member beside one, by its dotted path. */
  | { tag: "Array" | "Object"; value: Json; parts: [path: string, Described][] }
  | { tag: "Number" | "String" | "Boolean" | "Null"; value: Json }
  | { tag: "Plot"; value: Plot }
  /** It `isSlow` if a notebook has given up on plotting it. */
  | { tag: "Function"; isSlow?: true };

/** Gives the plot of a distribution over numbers, if it is to have one. It is told which part of the value that is. */
export type Illustrate = (quantity: Quantity, part: number) => DistributionsPlot | undefined;

/** A joint distribution is shown as the list or object of its parts. */
function opened(value: unknown): unknown {
  const joint = isDistribution(value) && value[Symbol.species].outcomes?.joint;
  return joint ? inShapeOf(joint, joint.parts.map(distributionOf) as unknown as Json[]) : value;
}

export function quantitiesIn(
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
  if (isDistribution(value) || isPlot(value)) return true;
  return typeof value === "object" && value !== null && Object.values(value).some(holdsAny);
}

function partsOf(given: unknown, path: string): [string, unknown][] {
  const value = opened(given);
  if (isDistribution(value) || isPlot(value) || !holdsAny(value)) return [[path, value]];
  return Object.entries(value as object).flatMap(([key, member]) => partsOf(member, `${path}.${key}`));
}

export function describeValue(given: unknown, illustrate?: Illustrate, part = 0): Described {
  const value = opened(given);
  if (isPlot(value)) return { tag: "Plot", value };
  if (isDistribution(value)) {
    const quantity = value[Symbol.species];
    const plot = !quantity.outcomes && illustrate?.(quantity, part);
    return { ...describeQuantity(quantity), ...(plot && { plot }) };
  }
  if (typeof value === "function") return { tag: "Function" };
  const json = shownAsJson(value);
  if (typeof json === "string") return { tag: "String", value: json };
  if (typeof json === "boolean") return { tag: "Boolean", value: json };
  if (typeof json !== "object" || json === null) return { tag: json === null ? "Null" : "Number", value: json };
  const members = holdsAny(value) ? partsOf(value, "") : [];
  const parts = members.map(([path, member], i): [string, Described] => [path, describeValue(member, illustrate, i)]);
  return { tag: Array.isArray(json) ? "Array" : "Object", value: json, parts };
}
