// The types of `sexpc/workers`, which are the same in Node and in a browser.
import type { Host } from "../../runtime/host.js";
import type { Json } from "../../runtime/values.js";

/** A compiled module: its URL or path, or its text, as `compile` gives it. Null is the one that the worker gave to `serve`. */
export type ModuleSource = string | URL | { readonly code: string } | null;

/** A compiled module, as `import * as` gives it. */
export interface ServedModule {
  create(host: never): unknown;
}

export interface Progress {
  /** A run makes a pass over the samples each time that it needs some. They count from 1. */
  pass: number;
  /** The samples of this pass that are worked out, by all workers. */
  done: number;
  total: number;
}

export interface WorkerRunOptions extends Pick<Host, "effects" | "seed" | "samples"> {
  /** The milliseconds that the script may run. Waiting for a worker does not count. */
  timeout?: number;
  signal?: AbortSignal;
  /** How many workers share the samples and the Markov chains. The default is 1. It never changes the result. */
  workers?: number;
  /** Is called about ten times a second while samples are worked out. */
  onProgress?: (progress: Progress) => void;
  /** If false, the distributions in the result come without their `samples`. */
  keepSamples?: boolean;
}

export interface PoolOptions {
  /** The most workers at one time. The default is the number of cores. */
  size?: number;
  /** Starts a `Worker`, of Node or of the browser, whose file calls `serve`. */
  spawn?: () => { postMessage(message: unknown): void; terminate(): unknown };
}

export interface Pool {
  /** Gives what the module's `run(...inputs)` does. Runs start in the order of the calls. */
  run<Result = Json | undefined>(
    module: ModuleSource,
    inputs?: readonly unknown[],
    options?: WorkerRunOptions,
  ): Promise<Result>;
  /** Ends the workers, and fails every run that has not ended. */
  close(): Promise<void>;
}
