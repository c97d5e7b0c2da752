// What differs between Node and a browser.
import type { PoolOptions } from "./api.js";
import type { FromWorker, ToWorker } from "./messages.js";

export type Spawn = NonNullable<PoolOptions["spawn"]>;

interface WorkerEvents {
  message: (message: unknown) => void;
  /** A message came that this thread cannot rebuild. */
  unreadable: () => void;
  death: (cause: unknown) => void;
}

/** The caller's hold on a worker. */
export interface Link {
  post(message: ToWorker): void;
  /** Whether the worker keeps the process alive. */
  hold(held: boolean): void;
  terminate(): unknown;
}

export interface CallerPlatform {
  cores(): number;
  urlOf(location: string): string;
  spawn: Spawn;
  link(worker: ReturnType<Spawn>, events: WorkerEvents): Link;
}

export interface WorkerPlatform {
  post(message: FromWorker, transfer?: ArrayBuffer[]): void;
  listen(receive: (message: unknown) => void): void;
  /** Imports an ES module from its text. */
  evaluate(code: string): Promise<unknown>;
  /** The URL of `sexpc/runtime/v1`, where it has one. */
  runtime?: string;
}
