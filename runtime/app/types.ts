// What the user of a compiled schema meets. docs/schemas.md has the rules.
import type { Host } from "../host.js";
import type { Json, JsonObject } from "../values.js";

export type Id = string | number;

export type Row = JsonObject & { id: Id };

/** The new content of a row, or null to delete it. */
export interface Write {
  entity: string;
  action: "create" | "update" | "delete";
  id: Id;
  row: Row | null;
}

/** Why a row may not be stored, and perhaps what is wrong with each field. */
export interface RowFault {
  message: string;
  fields?: Record<string, string>;
}

/** Where rows are kept. Each method may give a promise. No row that passes either way is changed afterwards by the app. */
export interface Store {
  get(entity: string, id: Id): Row | undefined | Promise<Row | undefined>;
  /** In the order of creation. `limit` may be Infinity. */
  list(entity: string, offset: number, limit: number): Row[] | Promise<Row[]>;
  count(entity: string): number | Promise<number>;
  /** Makes the writes of one transition, in order: all of them, or none if it throws. */
  write(writes: Write[]): void | Promise<void>;
  /** A `persist` fails with the fault that this gives. */
  check?(entity: string, row: Row): RowFault | undefined | Promise<RowFault | undefined>;
}

export interface AppHost extends Pick<Host, "effects" | "seed" | "random" | "samples" | "onError"> {
  /** By default, rows are kept in memory. */
  store?: Store;
  user?: unknown;
  /** In milliseconds. By default, the clock's. */
  now?: number | (() => number);
}

/** Something to draw. A property may be a function, as `renderItem` is. */
export interface Pattern {
  type: string;
  [property: string]: unknown;
}

/** What subscribers are told, once a transition has been committed. */
export type Change = { trait: string } & (
  | { type: "state"; state: string; entity: JsonObject }
  | { type: "event"; event: string; payload: Json }
  /** All that the trait now shows in the slot. */
  | { type: "ui"; slot: string; patterns: Pattern[] }
  | { type: "notify"; message: string; level: string }
  | { type: "navigate"; path: string }
);

export interface Outcome {
  state: string;
  entity: JsonObject;
  emitted: string[];
}

export interface StartOptions {
  /** The traits that get INIT. By default, all. */
  init?: readonly string[];
  /** Whether a trait's cron ticks, or its others, run. By default, all do. */
  ticks?: (trait: string, isCron: boolean) => boolean;
}

export interface App {
  /** Gives the trait's state and fields once all has settled, and the names of the events that were emitted meanwhile. */
  send(trait: string, event: string, payload?: unknown): Promise<Outcome>;
  /** Like `send`, for an event from the trait's own view: those who listen to the trait hear it too, unless the trait refuses it. */
  trigger(trait: string, event: string, payload?: unknown): Promise<Outcome>;
  /** Gives the function that ends the subscription. */
  subscribe(listener: (change: Change) => void): () => void;
  /** Sends INIT to each trait, and starts the ticks. */
  start(options?: StartOptions): Promise<void>;
  stop(): void;
  readonly store: Store;
}

export type CreateApp = (host?: AppHost) => App;
