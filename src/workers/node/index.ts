// `sexpc/workers` in Node.
import type { Json } from "../../../runtime/values.js";
import type { ModuleSource, Pool, PoolOptions, ServedModule, WorkerRunOptions } from "../api.js";
import { poolOn, runOnceOn } from "../caller/pool.js";
import { serveOn } from "../worker/serve.js";
import { caller } from "./caller.js";
import { workerPlatform } from "./worker.js";

export { WorkerError } from "../errors.js";
export type { ModuleSource, Pool, PoolOptions, Progress, WorkerRunOptions } from "../api.js";

/** Makes a pool, which starts workers as runs need them, and keeps them for later runs. */
export function createPool(options?: PoolOptions): Pool {
  return poolOn(caller, options);
}

/** Runs a module once, in a pool of its own. */
export function runInWorker<Result = Json | undefined>(
  module: ModuleSource,
  inputs?: readonly unknown[],
  options?: WorkerRunOptions,
): Promise<Result> {
  return runOnceOn(caller, module, inputs, options);
}

/** Makes this worker take the runs of the pool whose `spawn` started it. A run of null is a run of `module`. */
export function serve(module?: ServedModule): void {
  serveOn(workerPlatform(), module);
}
