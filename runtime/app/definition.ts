// What a compiled schema hands to `openApp`. Released modules hold these shapes, so a key may be added but never changed.
import type { Json, JsonObject, Value } from "../values.js";

/** `Trait` is the host of its code: a `Machine`. */
export interface Definition<Trait> {
  readonly entities: readonly EntityDefinition[];
  readonly traits: readonly TraitDefinition<Trait>[];
}

export interface EntityDefinition {
  readonly name: string;
  readonly defaults: JsonObject;
  readonly required: readonly string[];
  readonly shared?: boolean;
  readonly hasNumericId?: boolean;
}

/** Guards and effects. It gives the state to enter, or null if no guard passed; or a promise of either, if it waits. */
export type Routine<Trait> = (host: Trait, payload: Value) => Next | Promise<Next>;

export type Next = string | null;

export interface TraitDefinition<Trait> {
  readonly name: string;
  /** An index into `entities`. */
  readonly entity: number;
  readonly initial: string;
  /** Runs the routine for an event, or gives undefined if there is none. */
  readonly on: (host: Trait, event: string, payload: Value) => ReturnType<Routine<Trait>> | undefined;
  /** The trait whose view embeds its own. These links form no ring. */
  readonly embedder?: string;
  readonly listens?: readonly ListenDefinition<Trait>[];
  readonly ticks?: readonly { readonly name: string; readonly schedule: Schedule; readonly run: Routine<Trait> }[];
}

export interface ListenDefinition<Trait> {
  readonly event: string;
  /** The traits that are heard. Without it, all others are. */
  readonly from?: readonly string[];
  readonly triggers: string;
  readonly guard?: (host: Trait, payload: Value) => boolean;
  readonly map?: (host: Trait, payload: Value) => Json;
}

/** Milliseconds, or the moments of a cron expression. */
export type Schedule = number | Cron;

/** The values that each part of the time may have, in UTC. A part that is left out may have any. */
export interface Cron {
  readonly seconds?: readonly number[];
  readonly minutes?: readonly number[];
  readonly hours?: readonly number[];
  /** With `weekdays` too, either will do. */
  readonly days?: readonly number[];
  /** From 1. */
  readonly months?: readonly number[];
  /** From 0 for Sunday. */
  readonly weekdays?: readonly number[];
}
