import { equal } from "../equality.js";
import { ScriptError } from "../errors.js";
import { hashOfData, hashOfText, stirred } from "../hashes.js";
import type { Json, Value } from "../values.js";
import type { Routine } from "./definition.js";
import type { Machine } from "./machine.js";

/** An event on its way to a trait. */
export class Delivery {
  /** The length of the chain that has led to it. */
  readonly depth: number;
  /** The state that it met. */
  state = "";
  /** How many events from elsewhere had come before it. */
  round = 0;

  constructor(
    readonly machine: Machine,
    readonly event: string,
    readonly payload: Value,
    readonly cause: Delivery | undefined,
    /** Whether it tells how a request came out. */
    readonly answers = false,
    /** For a tick or a timer, what runs in place of the event's routine. */
    readonly routine: Routine<Machine> | undefined = undefined,
  ) {
    this.depth = cause ? cause.depth + 1 : 0;
  }
}

/** The deliveries of one `send` that have been made, to tell a repeat by. Past a few, they are indexed. */
export class Delivered {
  private readonly few: Delivery[] = [];
  private index?: { buckets: Map<number, Delivery[]>; hashes: WeakMap<object, number> };

  add(delivery: Delivery): void {
    if (!this.index && this.few.length >= 16) {
      this.index = { buckets: new Map(), hashes: new WeakMap() };
      for (const earlier of this.few) this.add(earlier);
    }
    this.candidatesFor(delivery).push(delivery);
  }

  /** A request that is made anew, for another event from elsewhere, gets its answer anew. Else a list would be left loading. */
  repeats(delivery: Delivery): boolean {
    const { machine, state, event, payload, answers, round } = delivery;
    for (const earlier of this.candidatesFor(delivery)) {
      if (earlier.event !== event || earlier.state !== state || earlier.machine !== machine) continue;
      if (earlier.answers !== answers || (answers && earlier.round !== round)) continue;
      if (equal(earlier.payload as Json, payload as Json)) return true;
    }
    return false;
  }

  private candidatesFor({ machine, state, event, payload, answers, round }: Delivery): Delivery[] {
    if (!this.index) return this.few;
    const { buckets, hashes } = this.index;
    const hash = hashOfPayload([machine.name, state, event, payload as Json, answers ? round : -1], hashes);
    const bucket = buckets.get(hash) ?? [];
    buckets.set(hash, bucket);
    return bucket;
  }
}

/** Like `hashOfData`. A payload is often made from the one before, so what is known of its parts is kept. */
function hashOfPayload(value: Value, known: WeakMap<object, number>): number {
  if (typeof value !== "object" || value === null) return hashOfData(value ?? null);
  let hash = known.get(value);
  if (hash !== undefined) return hash;
  hash = 1;
  if (Array.isArray(value)) for (const item of value) hash = stirred(hash + 7, hashOfPayload(item, known));
  else for (const key in value) hash = (hash + stirred(hashOfText(key), hashOfPayload(value[key], known))) | 0;
  known.set(value, hash);
  return hash;
}

/** Names the nearest cycle in the chain that has led to a delivery. */
export function endlessChain(last: Delivery, limit: string): ScriptError {
  const chain: string[] = [];
  let start = -1;
  for (let link: Delivery | undefined = last; link && start < 0; link = link.cause) {
    const name = `${link.machine.name}.${link.event}`;
    start = chain.indexOf(name);
    chain.push(name);
  }
  const named = chain.slice(Math.max(start, 0)).reverse().join(" -> ");
  return new ScriptError("EVENT_LIMIT", `${limit}. ${start < 0 ? "The last came by" : "The cycle is"} ${named}.`, "");
}
