// Calls the caller's handlers for a run in a worker.
import { display, effectFailed, type Host } from "../../../runtime/host.js";
import type { Json } from "../../../runtime/values.js";
import { notData } from "../data.js";
import { Receipt, type ToWorker } from "../messages.js";

interface Channel {
  post(message: ToWorker): void;
  fail(error: unknown): void;
}

export class Handlers {
  private readonly thrown = new Map<number, [name: string, cause: unknown]>();

  constructor(
    private readonly effects: Host["effects"],
    readonly receipt: Int32Array | undefined,
    private readonly channel: Channel,
  ) {}

  /** The effects that have a handler, which may be a method of a class. `display` always has one. */
  names(): string[] {
    const { effects } = this;
    const names = new Set(["display"]);
    for (let owner: unknown = effects; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
      for (const name of Object.getOwnPropertyNames(owner)) if (typeof effects?.[name] === "function") names.add(name);
    }
    return [...names];
  }

  perform(id: number, name: string, args: Json[]): void {
    if (name === "call") return void this.answer(id, args);
    const { effects, receipt } = this;
    let outcome: number = Receipt.returned;
    try {
      if (name === "display" && !effects?.display) display(args[0], "", undefined);
      else effects![name](...args);
    } catch (cause) {
      // The script has not waited, and so cannot be told.
      if (!receipt) return this.channel.fail(effectFailed(name, cause, ""));
      this.thrown.set(id, [name, cause]);
      outcome = Receipt.threw;
    }
    if (!receipt) return;
    Atomics.store(receipt, 0, outcome);
    Atomics.notify(receipt, 0);
  }

  /** The error for a handler that threw, if that one did. */
  failure(id: number | undefined, at: string): Error | undefined {
    const thrown = id === undefined ? undefined : this.thrown.get(id);
    return thrown && effectFailed(...thrown, at);
  }

  private async answer(id: number, args: Json[]): Promise<void> {
    let value: unknown;
    try {
      value = await this.effects!.call(...args);
    } catch (cause) {
      this.thrown.set(id, ["call", cause]);
    }
    try {
      this.channel.post({ kind: "answer", id, failed: this.thrown.has(id), value });
    } catch (cause) {
      this.channel.fail(notData(value, 'the answer of "call"', cause));
    }
  }
}
