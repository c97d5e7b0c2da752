// Gives runs their workers, first come first served. A run gets all of its workers at once, so two cannot hold each other up.
import type { ModuleSource, Pool, PoolOptions, WorkerRunOptions } from "../api.js";
import { cancelled, poolClosed, workerDied } from "../errors.js";
import type { CallerPlatform } from "../platform.js";
import { checkPoolOptions, checkRun, locate } from "./options.js";
import { Run } from "./run.js";
import { Thread } from "./thread.js";

export function poolOn(platform: CallerPlatform, poolOptions: PoolOptions = {}): Pool {
  checkPoolOptions(poolOptions);
  const { size = platform.cores(), spawn = platform.spawn } = poolOptions;
  const [queued, running] = [new Set<Run>(), new Set<Run>()];
  let threads: Thread[] = [];
  let closing: Promise<unknown> | undefined;

  /** Waits for a microtask, so that no run starts in the middle of another's end. */
  const wake = (): void => queueMicrotask(dispatch);

  function dispatch(): void {
    for (const run of queued) {
      threads = threads.filter(({ state }) => state !== "gone");
      const idle = threads.filter(({ state }) => state === "idle");
      const needed = Math.min(run.wanted, size);
      if (idle.length + size - threads.length < needed) return;
      queued.delete(run);
      running.add(run);
      try {
        while (idle.length < needed) {
          const thread = new Thread(platform, spawn, wake);
          threads.push(thread);
          idle.push(thread);
        }
        run.start(idle.slice(0, needed));
      } catch (cause) {
        run.fail(workerDied(cause));
      }
    }
  }

  return {
    async run<Result>(module: ModuleSource, inputs: readonly unknown[] = [], options: WorkerRunOptions = {}) {
      const located = locate(module, platform);
      checkRun(inputs, options);
      if (closing) throw poolClosed();
      if (options.signal?.aborted) throw cancelled(options.signal.reason);
      const run: Run = new Run(located, inputs, { ...options }, () => {
        queued.delete(run);
        running.delete(run);
        wake();
      });
      queued.add(run);
      wake();
      return run.outcome as Promise<Result>;
    },

    async close() {
      closing ??= Promise.all(threads.map((thread) => thread.stop()));
      for (const run of [...running, ...queued]) run.fail(poolClosed());
      await closing;
    },
  };
}

export async function runOnceOn<Result>(platform: CallerPlatform, ...args: Parameters<Pool["run"]>): Promise<Result> {
  const pool = poolOn(platform);
  try {
    return await pool.run<Result>(...args);
  } finally {
    void pool.close();
  }
}
