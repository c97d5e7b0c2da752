// What one run may still do under `maxSteps`. A round or a call is a step. The work of operators is counted in items, 16 to a
// step: an item is about one place in a list, or four characters. Only metered code imports anything from this folder.
import type { Distribution } from "../estimates/quantity.js";
import { outOfSteps } from "../limits.js";
import { isNetwork } from "../networks/network.js";
import { isTensor } from "../tensors/tensor.js";
import { hasOwn } from "../values.js";

/** Charges for work that is about to be done. After `at`, it takes what the operator's `run` does. */
export type Price = (meter: Meter, at: string, ...args: never[]) => unknown;

/** Gives a value that charges as it is used, in place of one of the `args`. */
export type Watcher = (meter: Meter, at: string, value: never, args: never) => unknown;

/** An empty axis counts as 1, as the others are still walked. */
export function placesIn(shape: readonly number[]): number {
  return shape.reduce((count, size) => count * (size || 1), 1);
}

function keyCount(object: object): number {
  let count = 0;
  for (const key in object) if (hasOwn(object, key)) count++;
  return count;
}

/** A part that stands in several places counts once, so this ends whatever the caller has passed. */
function distinctSize(root: unknown): number {
  const seen = new Set<unknown>();
  const pending = [[root]] as object[];
  let size = 0;
  for (let next; seen.size < 1e7 && (next = pending.pop()); size += 4) {
    if (!Array.isArray(next)) for (const key in next) size += 1 + key.length / 4;
    for (const part of Array.isArray(next) ? (next as unknown[]) : Object.values(next)) {
      size += typeof part === "string" ? 1 + part.length / 4 : 1;
      if (typeof part === "object" && part && seen.size < seen.add(part).size) pending.push(part as object);
    }
  }
  return size;
}

/**
 * Compiled modules use `left` and call the methods by name, so those are permanent. Each measure charges `times` the size that
 * it finds, and gives that size. A walk pays as it goes, and so stops where the steps do.
 */
export class Meter {
  /** The steps that are left. Whoever takes it below 0 must call `settle`. */
  left: number;
  /** Set once the run has a distribution: how many items a question about one may go through. */
  extentOf: ((distribution: Distribution) => number) | undefined = undefined;
  /** The items that have been taken from the steps, and those that may be given back. */
  private owed = 0;
  private credit = 1000;
  private spare: number;
  /** How many texts have been joined without copying and not yet read, by their length in 64s. */
  private joined: Map<number, number> | undefined = undefined;

  /** `written` is the size of the data in the script. */
  constructor(
    private readonly limit: number,
    written: number,
    private unmeasured: unknown,
  ) {
    this.left = this.spare = limit;
    this.allow(8 * written);
  }

  /** Lets operators do so much without taking steps. */
  allow(items: number): void {
    this.credit += items;
  }

  /** Operators may go through the inputs eight times for nothing. Most runs never need that, and so never measure them. */
  private allowForInputs(): void {
    if (this.unmeasured) this.allow(8 * distinctSize(this.unmeasured));
    this.unmeasured = undefined;
  }

  /** Fails, unless the allowance makes up for what is missing. Once it has failed, it always does. */
  settle(at: string): void {
    if (this.owed > this.credit) this.allowForInputs();
    const refund = Math.min(this.owed, this.credit);
    this.owed -= refund;
    this.credit -= refund;
    if ((this.left += refund / 16) >= 0) return;
    this.left = -Infinity;
    throw outOfSteps(this.limit, at);
  }

  /** A count that is negative or NaN is free, as the operator refuses it or does nothing. */
  spend(items: number, at: string): void {
    if (items > 0) {
      this.owed += items;
      this.left -= items / 16;
    }
    if (this.left < 0) this.settle(at);
  }

  private charged(size: number, at: string, times: number): number {
    if (size > 0) this.spend(size * times, at);
    return size;
  }

  /** The keys of an object. */
  keys(value: unknown, at: string, times = 1): number {
    return typeof value !== "object" || Array.isArray(value) ? 0 : this.top(value, at, times);
  }

  /** The characters of a text, the items of a list, or the keys of an object. A short text is free. */
  top(value: unknown, at: string, times = 1): number {
    if (typeof value === "string") return value.length > 32 ? this.charged(value.length / 4, at, times) : 0;
    if (typeof value !== "object" || value === null) return 0;
    return this.charged(Array.isArray(value) ? value.length : 4 * keyCount(value), at, times);
  }

  /** Notes that a text of this length is in pieces, which the engine copies when it is first read. */
  join(length: number): void {
    if (length >= 64) (this.joined ??= new Map()).set(length >> 6, (this.joined.get(length >> 6) ?? 0) + 1);
  }

  /** A look at part of a text, which takes time only if the text may still be in pieces. */
  peek(value: unknown, at: string): number {
    const length = typeof value === "string" ? value.length : 0;
    const unread = this.joined?.get(length >> 6);
    if (!unread) return 0;
    this.joined?.set(length >> 6, unread - 1);
    return this.charged(length / 4, at, 1);
  }

  /** A failure that the run goes on from. Its message may quote a long value, or the start of a text that was in pieces. */
  caught(error: unknown, at: string): void {
    const { message } = error as Partial<Error>;
    this.top(message, at);
    if (!this.joined || !message?.includes('..."')) return;
    // Which text that was is not known, so it pays for the longest.
    let longest = 0;
    for (const [length, unread] of this.joined) if (unread > 0 && length > longest) longest = length;
    if (longest > 0) this.joined.set(longest, (this.joined.get(longest) as number) - 1);
    this.spend(this.joined.size + 16 * longest, at);
  }

  /** Does work that the run does not need. All such work shares a second budget, as large as the run's. */
  aside(work: () => unknown): unknown {
    const { left, owed } = this;
    [this.left, this.owed] = [this.spare, 0];
    try {
      return work();
    } finally {
      [this.spare, this.left, this.owed] = [this.left, left, owed];
    }
  }

  /** `top`, and for a list the lengths of the texts and lists in it. */
  members(value: unknown, at: string, times = 1): number {
    if (!Array.isArray(value)) return this.top(value, at, times);
    let size = value.length;
    for (let i = 0; i < value.length; i++) {
      const item: unknown = value[i];
      if (typeof item === "string") size += item.length > 32 ? item.length / 4 : 0;
      else if (Array.isArray(item)) size += item.length;
    }
    return this.charged(size, at, times);
  }

  /** All the data in a list or an object. Any other value is free. */
  inner(value: unknown, at: string, times = 1): number {
    if (typeof value === "bigint") return this.charged(value.toString(16).length, at, times);
    return typeof value === "object" && value !== null ? this.walk(value, at, times, 1, false) : 0;
  }

  /** All of any value, tensors, networks and distributions included. */
  deep(value: unknown, at: string, times = 1): number {
    if (typeof value === "object") return value === null ? 0 : this.walk(value, at, times, 1, true);
    if (typeof value === "function") return this.charged(this.heldSize(value), at, times);
    return typeof value === "string" ? this.top(value, at, times) : this.inner(value, at, times);
  }

  /** `deep`, for a value that goes into an input. The inputs are measured first, so that no run can raise its own allowance. */
  stored(value: unknown, at: string, times = 1): number {
    const size = this.deep(value, at, times);
    if (this.owed > 1000 && size > 0) this.allowForInputs();
    return size;
  }

  private heldSize(value: unknown): number {
    if (isTensor(value)) return placesIn(value[Symbol.unscopables].shape) / 4;
    if (isNetwork(value)) return value[Symbol.split].weights.length + 16 * value[Symbol.split].layers.length;
    return Symbol.species in (value as object) ? (this.extentOf?.(value as Distribution) ?? 0) : 0;
  }

  /** For a member that is no number and no text. */
  private part(member: unknown, at: string, times: number, depth: number, opens: boolean): number {
    if (typeof member === "object") return member ? this.walk(member, at, times, depth, opens) : 0;
    return typeof member === "bigint" || (opens && typeof member === "function") ? this.deep(member, at, times) : 0;
  }

  private walk(container: object, at: string, times: number, depth: number, opens: boolean): number {
    let own = 4;
    let inside = 0;
    if (Array.isArray(container)) {
      own += container.length;
      for (let i = 0; i < container.length; i++) {
        const item: unknown = container[i];
        if (typeof item === "string") own += item.length / 4;
        else if (typeof item !== "number") inside += this.part(item, at, times, depth + 1, opens);
      }
    } else {
      for (const key in container) {
        const member = (container as Record<string, unknown>)[key];
        own += 2 + (key.length + (typeof member === "string" ? member.length : 0)) / 4;
        if (typeof member !== "number" && typeof member !== "string")
          inside += this.part(member, at, times, depth + 1, opens);
      }
    }
    // What lies deep is copied at each level when it is made into text, and indented when it is printed.
    return inside + this.charged(depth > 8 ? (own * depth) / 8 : own, at, times);
  }
}

export function openMeter(limit: number, written: number, inputs: unknown): Meter {
  return new Meter(limit, written, inputs);
}
