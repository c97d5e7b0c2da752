// Which guesses a result's uncertainty comes from. Shares add up only for inputs that are independent, so an input is a quantity
// that is the only way to the result for all that it comes from.
import { fingerprint } from "../equality.js";
import { rethrowLimit } from "../limits.js";
import { SampledLaw } from "../laws/sampled.js";
import { exactLaw } from "./knowledge.js";
import type { Quantity } from "./quantity.js";
import { blockFiller, eachBlock, lineageOf } from "./sampling.js";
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

/**
 * The result's samples, and a way to as many of any quantity behind it, which are not kept. A few outliers rule a variance, so
 * this takes 250,000 samples whatever the host's are, or fewer of a large model. Only a graph that can be run again allows that.
 */
function samplerFor(result: Quantity): [Float64Array, (quantity: Quantity) => Float64Array] {
  const lineage = [...lineageOf([result])];
  const { samples, spread = eachBlock } = result.world;
  const samplerOf =
    (length: number) =>
    (quantity: Quantity): Float64Array => {
      const given = ({ samples: own }: Quantity) => (own && own.length >= length ? own.subarray(0, length) : undefined);
      const out = given(quantity) ?? new Float64Array(length);
      if (!given(quantity)) spread(blockFiller(new Map([[quantity, out]]), given), Math.ceil(length / 1024), [out]);
      return out;
    };
  const most = lineage.every(({ fill }) => fill) ? Math.max(samples, Math.floor(2e7 / lineage.length)) : samples;
  try {
    const take = samplerOf(Math.min(250000, most));
    return [take(result), take];
  } catch (error) {
    // The run itself need not have met the sample that failed.
    rethrowLimit(error);
    const take = samplerOf(Math.min(250000, samples));
    return [take(result), take];
  }
}

/** A posterior over records may have as many as there are samples. Only those that were drawn twice tell what else varies. */
function shareOfRecords(codes: Float64Array, ys: Float64Array): number {
  const counts = new Map<number, number>();
  for (const code of codes) counts.set(code, (counts.get(code) ?? 0) + 1);
  const groups = new Map([...counts].filter(([, count]) => count > 1).map(([code], group) => [code, group]));
  const isRepeated = (_: number, i: number): boolean => groups.has(codes[i]);
  const repeated = codes.filter(isRepeated).map((code) => groups.get(code) as number);
  return varianceShare(repeated, ys.filter(isRepeated), groups.size);
}

function shareOfInput(input: Quantity, codes: Float64Array, ys: Float64Array): number {
  if (!input.outcomes) return varianceShare(codes, ys);
  if (input.pool) return shareOfRecords(codes, ys);
  const groups = new Map<string, number>();
  const byCode = input.outcomes.items
    .map(fingerprint)
    .map((key) => groups.get(key) ?? groups.set(key, groups.size).size - 1);
  return varianceShare(
    codes.map((code) => byCode[code]),
    ys,
    groups.size,
  );
}

/** No share is below 0, and their sum is at most 1. Those that noise could explain keep their sum, so that it does not pile up. */
function withinBounds(influences: Influence[], samples: number): Influence[] {
  const sumOf = (of: (share: number) => number): number =>
    influences.reduce((total, { share }) => total + of(share), 0);
  const isFaint = (share: number): boolean => share < 60 / samples;
  const clear = sumOf((share) => (isFaint(share) ? 0 : share));
  const faint = Math.max(
    0,
    Math.min(
      1 - clear,
      sumOf((share) => (isFaint(share) ? share : 0)),
    ),
  );
  const scale = faint && faint / sumOf((share) => (isFaint(share) ? Math.max(0, share) : 0));
  return influences.map(({ share, ...which }) => ({
    ...which,
    share: isFaint(share) ? Math.max(0, share) * scale : share / Math.max(1, clear),
  }));
}

/** Ranked, and adding up to at most 1. None if the result is no number, does not vary, or has no variance. */
export function sensitivityOf(result: Quantity, names: Names): Influence[] {
  if (result.outcomes?.isBoolean === false) return [];
  const variance = exactLaw(result)?.variance ?? 1;
  if (!(variance > 0 && variance < Infinity)) return [];
  const [ys, take] = samplerFor(result);
  if (!(new SampledLaw(ys).variance > 0)) return [];

  const shares = new Map<Quantity, number>();
  for (const input of inputsOf(result, names).reverse()) {
    const inner = [...lineageOf([input])].reduce((total, member) => total + (shares.get(member) ?? 0), 0);
    shares.set(input, shareOfInput(input, take(input), ys) - inner);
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
  for (const [input, share] of shares) {
    const [name, at] = [owners.get(input), names.has(input) ? undefined : input.at];
    const key = JSON.stringify([name, at]);
    merged.set(key, { name, at, share: (merged.get(key)?.share ?? 0) + share });
  }
  return withinBounds([...merged.values()], ys.length).sort((a, b) => b.share - a.share);
}
