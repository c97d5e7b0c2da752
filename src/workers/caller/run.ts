// One run, on the caller's side, from the queue to its outcome.
import { samplesWanted } from "../../../runtime/estimates/world.js";
import { ScriptError } from "../../../runtime/errors.js";
import { asScriptError } from "../../../runtime/limits.js";
import { entityOf } from "../../../runtime/records.js";
import { put, type Value } from "../../../runtime/values.js";
import type { WorkerRunOptions } from "../api.js";
import { BLOCK, sharedMemory } from "../barrier.js";
import { notData, restoreSamples } from "../data.js";
import { cancelled, neverStarted, timedOut, WorkerError, type WorkerErrorCode } from "../errors.js";
import type { Failure, FromWorker, Job, Located, Outcome, Writes } from "../messages.js";
import { Handlers } from "./handlers.js";
import type { Listener, Thread } from "./thread.js";

/** The milliseconds that a run with a timeout gives a worker to start and to load the module, besides the timeout. */
const START_UP = 10_000;

/** Timers fire at once if they are asked for more. */
const LONGEST_DELAY = 2 ** 31 - 1;

const canShareMemory = (): boolean =>
  typeof SharedArrayBuffer === "function" &&
  (globalThis as { crossOriginIsolated?: boolean }).crossOriginIsolated !== false;

function snapshot(inputs: readonly unknown[]): readonly unknown[] {
  try {
    return structuredClone(inputs);
  } catch (cause) {
    throw notData(inputs, "the inputs", cause);
  }
}

export class Run {
  readonly outcome: Promise<unknown>;
  /** The most workers that it has work for. */
  readonly wanted: number;
  over = false;
  private readonly job: Job;
  private readonly context: unknown;
  private readonly handlers: Handlers;
  private crew: [Thread, Listener][] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private fulfil!: (result: unknown) => void;
  private reject!: (error: unknown) => void;

  constructor(
    module: Located,
    inputs: readonly unknown[],
    private readonly options: WorkerRunOptions,
    private readonly onEnd: () => void,
  ) {
    const { seed, samples, effects, workers = 1, keepSamples = true, onProgress, signal } = options;
    const shares = canShareMemory();
    const receipt = shares ? new Int32Array(new SharedArrayBuffer(4)) : undefined;
    this.wanted = shares ? Math.min(workers, Math.ceil(samplesWanted({ samples }) / BLOCK)) : 1;
    this.context = inputs[0];
    this.handlers = new Handlers(effects, receipt, {
      post: (message) => this.over || this.crew[0][0].post(message),
      fail: this.fail,
    });
    this.job = {
      module,
      inputs: snapshot(inputs),
      seed,
      samples,
      keepSamples,
      wantsProgress: onProgress !== undefined,
      effects: this.handlers.names(),
      receipt,
    };
    this.outcome = new Promise((fulfil, reject) => ([this.fulfil, this.reject] = [fulfil, reject]));
    signal?.addEventListener("abort", this.cancel);
  }

  start(threads: Thread[]): void {
    const size = threads.length;
    const team = size > 1 ? { size, memory: sharedMemory(size), now: Date.now() } : undefined;
    const seed = this.job.seed ?? (team && (Math.random() * 2 ** 32) | 0);
    this.limit(START_UP, neverStarted);
    for (const [rank, thread] of threads.entries()) {
      if (this.over) return;
      const listener: Listener = { receive: rank === 0 ? this.receive : () => {}, fail: this.fail };
      this.crew.push([thread, listener]);
      thread.start({ ...this.job, seed, place: team && { ...team, rank } }, listener);
    }
  }

  readonly fail = (error: unknown): void => {
    this.reject(error);
    this.end(false);
  };

  private readonly cancel = (): void => this.fail(cancelled(this.options.signal?.reason));

  private readonly receive = (message: FromWorker): void => {
    try {
      switch (message.kind) {
        case "started":
          return this.limit(0, timedOut);
        case "progress":
          return this.options.onProgress?.(message.progress);
        case "writes":
          return this.write(message.writes);
        case "effect":
          return this.handlers.perform(message.id, message.name, message.args);
        case "ended":
          return this.settle(message.outcome);
      }
    } catch (error) {
      this.fail(error);
    }
  };

  private limit(allowance: number, errorFor: (timeout: number) => Error): void {
    const { timeout = Infinity } = this.options;
    clearTimeout(this.timer);
    if (timeout + allowance <= LONGEST_DELAY)
      this.timer = setTimeout(() => this.fail(errorFor(timeout)), timeout + allowance);
  }

  private write(writes: Writes): void {
    try {
      const entity = entityOf(this.context as Value);
      for (const [field, value] of writes) put(entity, field, value);
    } catch (error) {
      throw asScriptError(error);
    }
  }

  private settle({ result, samples = [], failure }: Outcome): void {
    restoreSamples(samples);
    if (failure) this.reject(this.errorOf(failure));
    else this.fulfil(result);
    this.end(true);
  }

  private errorOf({ name, message, stack, code, pointer, file, effect }: Failure): Error {
    if (name === "WorkerError")
      return new WorkerError(code as WorkerErrorCode, message, pointer === undefined ? {} : { pointer });
    if (name !== "ScriptError")
      return Object.assign(new Error(message), { name }, code && { code }, stack && { stack });
    const at = file === undefined ? pointer! : `${pointer}~@${file}`;
    return this.handlers.failure(effect, at) ?? Object.assign(new ScriptError(code!, message, at), stack && { stack });
  }

  private end(gently: boolean): void {
    if (this.over) return;
    this.over = true;
    clearTimeout(this.timer);
    this.options.signal?.removeEventListener("abort", this.cancel);
    for (const [thread, listener] of this.crew) thread.dismiss(listener, gently);
    this.onEnd();
  }
}
