// What the server uses of generated/app.js, whatever the schema.
import type { Json, Pattern, Row } from "../shared/protocol";

export type Id = string | number;

export type StoredRow = Row & { id: Id };

export const isId = (value: unknown): value is Id =>
  typeof value === "string" ? value !== "" : Number.isFinite(value);

/** `row` is the whole new row, or null for a deletion. */
export type Write = { action: "create" | "update" | "delete"; entity: string; id: Id; row: StoredRow | null };

export interface RowFault {
  message: string;
  fields: Record<string, string>;
}

export interface Rows {
  get(entity: string, id: Id): StoredRow | undefined;
  list(entity: string, offset: number, limit: number): StoredRow[];
  count(entity: string): number;
  write(writes: Write[]): void;
  check(entity: string, row: StoredRow): RowFault | undefined;
}

export type Effects = Record<string, (...args: Json[]) => unknown>;

export interface Host {
  store: Rows;
  effects?: Effects;
  user?: unknown;
  onError: (error: Error) => void;
}

export type Change =
  | { type: "state" | "event" }
  | { type: "ui"; trait: string; slot: string; patterns: Pattern[] }
  | { type: "notify"; message: string; level: string }
  | { type: "navigate"; path: string };

export interface App {
  start(options: { init: string[]; ticks: (trait: string, isCron: boolean) => boolean }): Promise<void>;
  stop(): void;
  send(trait: string, event: string, payload: unknown): Promise<unknown>;
  trigger(trait: string, event: string, payload: unknown): Promise<unknown>;
  subscribe(listener: (change: Change) => void): () => void;
}

export type CreateApp = (host: Host) => App;
