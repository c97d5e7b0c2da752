// Which guesses a result's uncertainty comes from. Shares add up only for inputs that are independent, so an input is a quantity
// that is the only way to the result for all that it comes from.
import { SampledLaw } from "../laws/sampled.js";
import { exactLaw } from "./knowledge.js";
import type { Quantity } from "./quantity.js";
import { lineageOf, samplesOf } from "./sampling.js";
import { varianceShare } from "./variance-shares.js";

export interface Influence {
  /** That of its binding, or of the first binding that it goes into. Without one, it is written in the result. */
  name?: string;
  /** The form, where the name alone does not tell which is meant. */
  at?: string;
  share: number;
}

type Names = ReadonlyMap<Quantity, string>;

function hasChance({ stream, noisy }: Quantity): boolean {
  return !!(stream ?? noisy);
}

/** The inputs, outer ones first. One that has a chance of its own, as a mixture does, may have others inside it. */
function inputsOf(result: Quantity, names: Names): Quantity[] {
  const [random, derived] = [new Set<Quantity>(), new Set<Quantity>()];
  const uses = new Map<Quantity, number>();
  const order = [...lineageOf([result])];
  for (const quantity of order) {
    const parents = quantity.parents.filter((parent) => random.has(parent));
    if (parents.length > 0 || hasChance(quantity)) random.add(quantity);
    if (parents.some((parent) => names.has(parent) || derived.has(parent))) derived.add(quantity);
    for (const parent of parents) uses.set(parent, (uses.get(parent) ?? 0) + 1);
  }
  const isOnlyWay = (quantity: Quantity): boolean => {
    let outside = 0;
    for (const member of lineageOf([quantity])) {
      outside +=
        (member === quantity ? 0 : (uses.get(member) ?? 0)) - member.parents.filter((one) => random.has(one)).length;
    }
    return outside === 0;
  };

  const inputs: Quantity[] = [];
  const reached = new Set([result]);
  for (const quantity of order.reverse()) {
    if (!reached.has(quantity) || !random.has(quantity)) continue;
    const isWhole = !derived.has(quantity) && names.has(quantity) && quantity !== result && !quantity.outcomes?.joint;
    const isInput = (isWhole || hasChance(quantity)) && isOnlyWay(quantity);
    if (isInput) inputs.push(quantity);
    if (!isInput || derived.has(quantity)) for (const parent of quantity.parents) reached.add(parent);
  }
  return inputs;
}

/** Samples that were made only for this are let go again, so that memory does not grow with the number of inputs. */
function shareOfInput(input: Quantity, ys: Float64Array): number {
  const { samples, passed } = input;
  input.passed = false;
  const [outcomes, positions] = input.outcomes?.print(input) ?? [];
  const share = varianceShare(positions?.() ?? samplesOf(input), ys, outcomes?.length);
  Object.assign(input, { samples, passed });
  return share;
}

/** Ranked, and adding up to at most 1. None if the result is no number, does not vary, or has no variance. */
export function sensitivityOf(result: Quantity, names: Names): Influence[] {
  if (result.outcomes?.isBoolean === false) return [];
  const variance = exactLaw(result)?.variance ?? 1;
  if (!(variance > 0 && variance < Infinity)) return [];
  const ys = samplesOf(result);
  if (!(new SampledLaw(ys).variance > 0)) return [];

  const shares = new Map<Quantity, number>();
  for (const input of inputsOf(result, names).reverse()) {
    const inner = [...lineageOf([input])].reduce((total, member) => total + (shares.get(member) ?? 0), 0);
    shares.set(input, Math.max(0, shareOfInput(input, ys) - inner));
  }
  const owners = new Map<Quantity, string>(names);
  const seen = new Set<Quantity>();
  for (const [quantity, name] of names) {
    for (const member of lineageOf([quantity], (other) => seen.has(other))) {
      if (!owners.has(member)) owners.set(member, name);
      seen.add(member);
    }
  }
  // What one form makes in a loop is one guess.
  const merged = new Map<string, Influence>();
  const total = Math.max(
    1,
    [...shares.values()].reduce((a, b) => a + b, 0),
  );
  for (const [input, share] of shares) {
    const [name, at] = [owners.get(input), names.has(input) ? undefined : input.at];
    const key = JSON.stringify([name, at]);
    merged.set(key, { name, at, share: (merged.get(key)?.share ?? 0) + share / total });
  }
  return [...merged.values()].sort((a, b) => b.share - a.share);
}
