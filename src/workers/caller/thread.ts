// A worker of a pool, as the caller sees it.
import { WorkerError, workerDied } from "../errors.js";
import type { FromWorker, Job, ToWorker } from "../messages.js";
import type { CallerPlatform, Link, Spawn } from "../platform.js";

export interface Listener {
  receive(message: FromWorker): void;
  fail(error: unknown): void;
}

/** The milliseconds that a worker gets to finish a job that nobody waits for. */
const GRACE = 1000;

export class Thread {
  state: "idle" | "busy" | "gone" = "idle";
  private readonly link: Link;
  private ready = false;
  /** A browser drops what it is sent before the worker listens. */
  private unsent: Job | undefined;
  private listener: Listener | undefined;
  private grace: ReturnType<typeof setTimeout> | undefined;

  /** `onFree` is called when the thread becomes idle, or is gone. */
  constructor(
    platform: CallerPlatform,
    spawn: Spawn,
    private readonly onFree: () => void,
  ) {
    this.link = platform.link(spawn(), {
      message: (message) => this.receive(message as FromWorker | undefined),
      unreadable: () =>
        this.fail(new WorkerError("NOT_DATA", "A value from the worker is nested too deeply.", { pointer: "" })),
      death: (cause) => this.fail(workerDied(cause)),
    });
    this.link.hold(false);
  }

  start(job: Job, listener: Listener): void {
    this.state = "busy";
    this.listener = listener;
    this.link.hold(true);
    if (this.ready) this.sendJob(job);
    else this.unsent = job;
  }

  post(message: ToWorker): void {
    this.link.post(message);
  }

  /** Stops listening to the job, and ends the worker unless it finishes within the time of grace, if it is given any. */
  dismiss(listener: Listener, gently: boolean): void {
    if (this.listener !== listener) return;
    this.listener = undefined;
    if (!gently) void this.stop();
    else if (this.unsent) this.rest();
    else this.grace = setTimeout(() => void this.stop(), GRACE);
  }

  async stop(): Promise<void> {
    if (this.state === "gone") return;
    this.state = "gone";
    this.listener = undefined;
    clearTimeout(this.grace);
    this.onFree();
    await this.link.terminate();
  }

  private sendJob(job: Job): void {
    this.unsent = undefined;
    try {
      this.post({ kind: "job", job });
    } catch (cause) {
      this.fail(workerDied(cause));
    }
  }

  private rest(): void {
    this.state = "idle";
    this.listener = this.unsent = undefined;
    clearTimeout(this.grace);
    this.link.hold(false);
    this.onFree();
  }

  private receive(message: FromWorker | undefined): void {
    // A worker of the user's own may send other things too.
    if (this.state === "gone" || !message) return;
    const { listener } = this;
    if (message.kind === "ready") {
      this.ready = true;
      if (this.unsent) this.sendJob(this.unsent);
    } else if (message.kind === "ended") {
      if (message.spent) void this.stop();
      else this.rest();
    }
    listener?.receive(message);
  }

  private fail(error: WorkerError): void {
    const { listener } = this;
    void this.stop();
    listener?.fail(error);
  }
}
