// Runs the graph of quantities on one block of samples at a time. A block fits in the cache, only what is asked for is kept
// whole, and each block has random numbers of its own, so that it does not matter who works it out, or when.
import { ScriptError } from "../errors.js";
import type { Law } from "../laws/law.js";
import { Xoshiro } from "../laws/xoshiro.js";
import type { Quantity } from "./quantity.js";

export function finiteSample(x: number, at: string): number {
  if (Number.isFinite(x)) return x;
  const advice = 'Keep what goes into it in range, as with "dist/truncate".';
  throw new ScriptError("NOT_FINITE", `A sample of this distribution is ${x}. ${advice}`, at);
}

export function checkSamples(out: Float64Array, at: string): void {
  for (let i = 0; i < out.length; i++) if (!Number.isFinite(out[i])) finiteSample(out[i], at);
}

export function drawInto(out: Float64Array, law: Law, rng: Xoshiro): void {
  if (law.fill) law.fill(out, rng);
  else for (let i = 0; i < out.length; i++) out[i] = law.draw(rng);
}

/** The targets and all that they come from, parents first. It does not look past a quantity that `stops`. */
export function lineageOf(targets: Iterable<Quantity>, stops?: (quantity: Quantity) => unknown): Set<Quantity> {
  const [opened, order] = [new Set<Quantity>(), new Set<Quantity>()];
  const stack = [...targets].reverse();
  for (let quantity; (quantity = stack.pop());) {
    if (opened.has(quantity) || stops?.(quantity)) order.add(quantity);
    else {
      opened.add(quantity);
      stack.push(quantity);
      for (let i = quantity.parents.length; i-- > 0;) stack.push(quantity.parents[i]);
    }
  }
  return order;
}

export function areIndependent(some: readonly Quantity[], others: readonly Quantity[]): boolean {
  const behind = lineageOf(some);
  return ![...lineageOf(others)].some((quantity) => behind.has(quantity) && (quantity.stream ?? quantity.noisy));
}

/** A `key` for `blockFiller`. */
export function freshKey(rng: Xoshiro): number[] {
  return [rng.bits(), rng.bits(), rng.bits(), rng.bits()];
}

/**
 * Gives a function that writes one block into each of the `wanted` arrays, which have one length. `given` has the samples of the
 * quantities that need no working out. With a `key`, the random numbers are new ones.
 */
export function blockFiller(
  wanted: Map<Quantity, Float64Array>,
  given: (quantity: Quantity) => Float64Array | undefined,
  key?: number[],
): (block: number) => void {
  const [{ length }] = wanted.values();
  const order = [...lineageOf(wanted.keys(), given)].filter((quantity) => !given(quantity));
  const lastUser = new Map<Quantity, Quantity>();
  for (const quantity of order) for (const parent of quantity.parents) lastUser.set(parent, quantity);
  const scratch = new Map<Quantity, Float64Array>();
  const free: (Float64Array | undefined)[] = [];
  for (const quantity of order) {
    if (!wanted.has(quantity)) scratch.set(quantity, free.pop() ?? new Float64Array(Math.min(length, 1024)));
    for (const parent of new Set(quantity.parents)) {
      if (lastUser.get(parent) === quantity && scratch.has(parent)) free.push(scratch.get(parent));
    }
  }
  return (block) => {
    const from = 1024 * block;
    const to = Math.min(length, from + 1024);
    const blockOf = (quantity: Quantity): Float64Array =>
      scratch.get(quantity)?.subarray(0, to - from) ??
      ((wanted.get(quantity) ?? given(quantity)) as Float64Array).subarray(from, to);
    for (const quantity of order) {
      const { parents, stream, at } = quantity;
      const out = blockOf(quantity);
      quantity.fill?.(
        out,
        parents.map(blockOf),
        (stream && new Xoshiro(key ?? stream[0], stream[1], block)) as Xoshiro,
      );
      if (parents.length > 0 || wanted.has(quantity)) checkSamples(out, at);
    }
  };
}

export function eachBlock(fill: (block: number) => void, blocks: number): void {
  for (let block = 0; block < blocks; block++) fill(block);
}

/** Gives each target its samples, in one pass. What an earlier pass also had to work out is kept this time. */
export function sampleTogether(targets: readonly Quantity[]): void {
  const given = ({ samples }: Quantity) => samples;
  const kept = new Set(targets);
  const order = lineageOf(kept, given);
  for (const { passed, samples, parents } of order) {
    if (!passed && !samples) for (const parent of parents) if (parent.passed) kept.add(parent);
  }
  const wanted = new Map<Quantity, Float64Array>();
  for (const quantity of kept) if (!quantity.samples) wanted.set(quantity, new Float64Array(quantity.world.samples));
  if (wanted.size === 0) return;
  const { spread = eachBlock, samples } = targets[0].world;
  spread(blockFiller(wanted, given), Math.ceil(samples / 1024), [...wanted.values()]);
  for (const quantity of order) quantity.passed = true;
  for (const [quantity, whole] of wanted) quantity.samples = whole;
}

export function samplesOf(quantity: Quantity): Float64Array {
  if (!quantity.samples) sampleTogether([quantity]);
  return quantity.samples as Float64Array;
}
