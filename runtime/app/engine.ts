// What the traits of one app share.
import { describe, ScriptError } from "../errors.js";
import { callHandler } from "../host.js";
import { draw, seedOf } from "../random.js";
import { failLater } from "../timers.js";
import type { Value } from "../values.js";
import type { EntityDefinition } from "./definition.js";
import { Lock } from "./lock.js";
import { MemoryStore } from "./memory-store.js";
import type { RowMeter } from "./pending.js";
import type { AppHost, Change, Id, Store } from "./types.js";

export class Engine {
  readonly lock = new Lock();
  readonly store: Store;
  /** Replaced, never changed, so that a subscriber may leave while it is told. */
  subscribers: readonly ((change: Change) => void)[] = [];
  /** How many routines have begun. */
  turns = 0;
  /** Under `maxSteps`, that of the routine that began last. */
  meter: RowMeter | undefined = undefined;
  private readonly firstSeed: number | undefined;
  private readonly randomByte: () => number;

  constructor(
    private readonly entities: readonly EntityDefinition[],
    readonly host: AppHost,
  ) {
    this.store = host.store ?? new MemoryStore();
    this.firstSeed = seedOf(host);
    const stream = { state: ~(this.firstSeed ?? 0), source: this.firstSeed === undefined ? Math.random : undefined };
    this.randomByte = () => Math.floor(draw(stream) * 256);
  }

  now(): number | undefined {
    const { now } = this.host;
    return typeof now === "function" ? now() : now;
  }

  /** Each routine opens its own streams, so each has a seed of its own. */
  seed(): number | undefined {
    if (this.firstSeed === undefined) return undefined;
    return (draw({ state: this.firstSeed ^ Math.imul(this.turns, 0x9e3779b1), source: undefined }) * 2 ** 32) | 0;
  }

  /** A version 4 UUID, or 48 of its bits as a number. Counting would give a deleted row's id to a new one. */
  newId({ hasNumericId }: EntityDefinition): Id {
    const bytes = Uint8Array.from({ length: 16 }, this.randomByte);
    if (this.firstSeed === undefined) globalThis.crypto?.getRandomValues(bytes);
    [bytes[6], bytes[8]] = [(bytes[6] & 15) | 64, (bytes[8] & 63) | 128];
    const hex = Array.from(bytes, (byte) => (byte + 256).toString(16).slice(1)).join("");
    if (hasNumericId) return parseInt(hex.slice(0, 12), 16);
    return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  }

  entityNamed(name: Value, at: string): EntityDefinition {
    const found = this.entities.find((entity) => entity.name === name);
    if (!found) throw new ScriptError("UNKNOWN_ENTITY", `There is no entity named ${describe(name)}.`, at);
    return found;
  }

  call(name: string, args: Value[], at: string): unknown {
    return callHandler(name, args, at, this.host);
  }

  tell(change: Change): void {
    for (const subscriber of this.subscribers) {
      try {
        subscriber(change);
      } catch (error) {
        failLater(error, this.host);
      }
    }
  }
}
