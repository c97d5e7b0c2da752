// One job, in the worker: runs the module with a host that stands in for the caller's.
import type { Host } from "../../../runtime/host.js";
import { asScriptError } from "../../../runtime/limits.js";
import type { Json } from "../../../runtime/values.js";
import { Barrier } from "../barrier.js";
import { notData, samplesIn } from "../data.js";
import { loadFailed, messageOf } from "../errors.js";
import { Receipt, type Failure, type FromWorker, type Job, type Outcome } from "../messages.js";
import type { WorkerPlatform } from "../platform.js";
import { watchEntity } from "./entity.js";
import type { Create, Loader } from "./loader.js";
import { Sampler } from "./sampler.js";

/** Stands for what a handler threw, which stays with the caller. */
class HandlerFailed extends Error {
  constructor(readonly id: number) {
    super("The handler failed.");
  }
}

function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return { name: "Error", message: messageOf(error) };
  const { name, message, stack, code, pointer, file, cause } = error as Error & Failure;
  return { name, message, stack, code, pointer, file, effect: cause instanceof HandlerFailed ? cause.id : undefined };
}

/** A script reads the clock once, as it starts. Workers that share it must read the same time. */
function atTime(now: number | undefined, start: () => unknown): unknown {
  if (now === undefined) return start();
  const clock = Date.now;
  Date.now = () => now;
  try {
    return start();
  } finally {
    Date.now = clock;
  }
}

/** Effects are numbered across jobs, so that a late answer finds nobody waiting for it. */
let effectCount = 0;

export class Execution {
  private readonly leads: boolean;
  private readonly barrier: Barrier | undefined;
  private readonly sampler: Sampler;
  private readonly writes: ReturnType<typeof watchEntity>;
  private readonly calls = new Map<number, (failed: boolean, value: unknown) => void>();
  private run: ReturnType<Create> | undefined;
  private ended = false;

  constructor(
    private readonly job: Job,
    private readonly platform: WorkerPlatform,
    private readonly loader: Loader,
  ) {
    this.leads = !job.place?.rank;
    this.barrier = job.place && new Barrier(job.place);
    this.writes = watchEntity(job.inputs[0]);
    const ownWrites = watchEntity(job.inputs[0]);
    this.sampler = new Sampler(
      this.barrier,
      this.leads && job.wantsProgress ? (progress) => platform.post({ kind: "progress", progress }) : undefined,
      () => !!ownWrites(),
    );
  }

  async start(): Promise<void> {
    const { job, barrier } = this;
    let create: Create;
    try {
      create = await this.loader.load(job.module);
    } catch (cause) {
      // The thread would remember a failed import, even once the file is there.
      return this.end({ failure: failureOf(loadFailed(cause)) }, true);
    }
    if (!this.leads && barrier?.broken) return this.end({});
    this.platform.post({ kind: "started" });
    try {
      let result = atTime(job.place?.now, () => (this.run = create(this.host()))(...job.inputs));
      if (result instanceof Promise) {
        // What follows a wait depends on timers and answers, which differ between workers. So the leader goes on alone,
        // and the others, whose scripts cannot be stopped, are spent.
        barrier?.leave();
        if (!this.leads) {
          result.catch(() => {});
          return this.end({}, true);
        }
        result = await result;
      }
      this.end({ result, samples: job.keepSamples ? samplesIn(result) : [] });
    } catch (error) {
      this.end({ failure: failureOf(asScriptError(error)) });
    }
  }

  answer(id: number, failed: boolean, value: unknown): void {
    this.calls.get(id)?.(failed, value);
    this.calls.delete(id);
  }

  private host(): Host {
    const { seed, samples, effects } = this.job;
    const handlers = effects.map((name) => [name, (...args: Json[]) => this.perform(name, args)] as const);
    const onError = (error: Error) => this.abandon(error);
    const { spread, chains } = this.sampler;
    return { seed, samples, effects: Object.fromEntries(handlers), spread, chains, onError };
  }

  private perform(name: string, args: Json[]): unknown {
    this.sampler.interrupt();
    if (!this.leads) return name === "call" ? new Promise(() => {}) : null;
    const id = ++effectCount;
    const receipt = name === "call" ? undefined : this.job.receipt;
    if (receipt) Atomics.store(receipt, 0, Receipt.awaited);
    this.sendWrites();
    this.send({ kind: "effect", id, name, args }, args, `the arguments of "${name}"`);
    if (this.ended) throw new Error("The run has ended.");
    if (name === "call") {
      return new Promise((fulfil, reject) => {
        this.calls.set(id, (failed, value) => (failed ? reject(new HandlerFailed(id)) : fulfil(value)));
      });
    }
    if (!receipt) return null;
    while (Atomics.load(receipt, 0) === Receipt.awaited) Atomics.wait(receipt, 0, Receipt.awaited);
    if (Atomics.load(receipt, 0) === Receipt.returned) return null;
    // For the other workers, it did not throw.
    this.barrier?.leave();
    throw new HandlerFailed(id);
  }

  /** If the message cannot be copied, the run fails, and `value` is blamed. */
  private send(message: FromWorker, value: unknown, what: string, transfer?: ArrayBuffer[]): void {
    if (this.ended) return;
    try {
      this.platform.post(message, transfer);
    } catch (cause) {
      this.abandon(notData(value, what, cause));
    }
  }

  private sendWrites(): void {
    const writes = this.writes();
    if (writes) this.send({ kind: "writes", writes }, Object.fromEntries(writes), "the entity");
  }

  /** Fails the run while the script may still be going. Only the end of the thread stops that. */
  private abandon(error: Error): void {
    this.end({ failure: failureOf(error) }, true);
  }

  private end(outcome: Outcome, spent = this.loader.full): void {
    if (this.ended) return;
    this.barrier?.leave();
    this.run?.dispose?.();
    if (this.leads) {
      this.sampler.flush();
      this.sendWrites();
      const buffers = new Set(outcome.samples?.map(([, { buffer }]) => buffer));
      const transfer = [...buffers].filter((buffer) => buffer instanceof ArrayBuffer);
      this.send({ kind: "ended", outcome, spent }, outcome.result, "the result", transfer);
    } else this.platform.post({ kind: "ended", outcome: {}, spent });
    this.ended = true;
  }
}
