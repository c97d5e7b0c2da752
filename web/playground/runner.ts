// Runs jobs in a worker. Only ending the worker can stop a script, so a job that is no longer wanted costs a new one.
import type { Job, Message } from "../engine/messages.js";
import { provided } from "./dom.js";

/** How long an outdated job may take to end by itself, in milliseconds. Most do, which spares a new worker. */
const GRACE = 300;

export class Runner {
  private readonly url = URL.createObjectURL(
    new Blob([`(${String(provided("sexpcEngine"))})()`], { type: "text/javascript" }),
  );
  private worker = this.spawn();
  private state: "starting" | "idle" | "busy" | "outdated" = "starting";
  private waiting?: Job;
  private timer?: number;

  /** `hear` is told whether the message's job is still the wanted one. */
  constructor(
    private readonly hear: (message: Message, isCurrent: boolean) => void,
    private readonly fail: (cause: string) => void,
  ) {}

  run(job: Job): void {
    this.cancel();
    this.waiting = job;
    this.next();
  }

  cancel(): void {
    this.waiting = undefined;
    if (this.state !== "busy") return;
    this.state = "outdated";
    this.timer = window.setTimeout(() => this.replace(), GRACE);
  }

  /** Like `cancel`, but at once. */
  stop(): void {
    this.waiting = undefined;
    if (this.state === "busy" || this.state === "outdated") this.replace();
  }

  private next(): void {
    if (this.state !== "idle" || !this.waiting) return;
    this.worker.postMessage(this.waiting);
    [this.state, this.waiting] = ["busy", undefined];
  }

  private replace(): void {
    clearTimeout(this.timer);
    this.worker.terminate();
    [this.worker, this.state] = [this.spawn(), "starting"];
  }

  private spawn(): Worker {
    const worker = new Worker(this.url);
    worker.addEventListener("message", ({ data }: MessageEvent<Message>) => {
      if (worker !== this.worker) return;
      const isCurrent = this.state !== "outdated";
      if (data.kind === "ready" || data.kind === "ended") {
        clearTimeout(this.timer);
        this.state = "idle";
        this.next();
      }
      this.hear(data, isCurrent);
    });
    worker.addEventListener("error", ({ message }) => {
      if (worker !== this.worker) return;
      this.stop();
      this.fail(message || "This browser could not start a worker.");
    });
    return worker;
  }
}
