import { equal } from "../equality.js";
import { ScriptError } from "../errors.js";
import type { Json, JsonObject, Value } from "../values.js";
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
    readonly routine: Routine | undefined = undefined,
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

/** The same for values that are `equal`. A payload is often made from the one before, so what is known of its parts is kept. */
function hashOfPayload(value: Value, known: WeakMap<object, number>): number {
  if (typeof value !== "object" || value === null) {
    const number = typeof value === "bigint" ? Number(value) : value;
    if (typeof number === "number" && number === (number | 0)) return Math.imul(number, 0x9e3779b1);
    const text = String(number);
    let hash = 1;
    for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
    return hash;
  }
  let hash = known.get(value);
  if (hash !== undefined) return hash;
  const mixed = (a: number, b: number) => Math.imul(a ^ (a >>> 15) ^ b, 0x85ebca6b) + 1;
  hash = 7;
  if (Array.isArray(value)) for (const item of value) hash = mixed(hash, hashOfPayload(item, known));
  else {
    const object: JsonObject = value;
    for (const key of Object.keys(object)) hash ^= mixed(hashOfPayload(key, known), hashOfPayload(object[key], known));
  }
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
