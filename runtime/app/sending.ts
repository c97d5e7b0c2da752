// One `send`: the event, and all that follows from it.
import { asScriptError } from "../limits.js";
import { runTask, type Task } from "../tasks.js";
import type { JsonObject } from "../values.js";
import type { Next } from "./definition.js";
import { Delivered, Delivery, endlessChain } from "./deliveries.js";
import { copyOfFrame, restoreFrame } from "./frames.js";
import type { Listener, Machine } from "./machine.js";
import { whenSettled } from "./pending.js";
import type { Answer, Late, Step } from "./transaction.js";
import type { Change, Outcome } from "./types.js";

/** An event that a listener has yet to hear. */
interface Hearing {
  readonly listener: Listener;
  readonly emitted: Delivery;
}

export class Sending {
  private readonly emitted: string[] = [];
  /** Events for the trait that emitted them, and how many of those have gone. */
  private own: Delivery[] | undefined = undefined;
  private ownDone = 0;
  private hearings: Hearing[] | undefined = undefined;
  private round = 0;
  private count = 0;
  private delivered: Delivered | undefined = undefined;
  private failure: { error: unknown } | undefined = undefined;
  private stopped = false;
  /** The handlers that have yet to settle. Each gives what is then to be done. */
  private awaited: Set<Promise<() => void>> | undefined = undefined;

  constructor(
    private readonly first: Delivery,
    /** Whether the first event comes from a view, so that listeners hear it. */
    private readonly isTriggered: boolean,
  ) {}

  run(): Promise<Outcome> {
    const { lock } = this.first.machine.engine;
    if (!lock.take()) return this.runLater(lock.wait().then(() => this.deliver(this.first)));
    const waiting = this.deliver(this.first) ?? this.advance();
    if (waiting || this.awaited || this.failure) return this.runLater(waiting);
    const outcome = this.outcome();
    lock.release();
    return Promise.resolve(outcome);
  }

  /** While only handlers are waited for, other events may be sent. */
  private async runLater(first: Promise<unknown> | undefined): Promise<Outcome> {
    const { lock } = this.first.machine.engine;
    if (first) await first;
    for (;;) {
      for (let waiting; (waiting = this.advance());) await waiting;
      if (this.stopped || !this.awaited?.size) break;
      lock.release();
      const resume = await Promise.race(this.awaited);
      if (!lock.take()) await lock.wait();
      resume();
    }
    const outcome = this.outcome();
    lock.release();
    if (this.failure) throw asScriptError(this.failure.error);
    return outcome;
  }

  private outcome(): Outcome {
    const { machine } = this.first;
    return { state: machine.state, entity: this.fieldsOf(machine), emitted: this.emitted };
  }

  /** A field may be nested too deeply to copy. */
  private fieldsOf(machine: Machine): JsonObject {
    try {
      return copyOfFrame(machine.entity);
    } catch (error) {
      this.fail(error);
      return {};
    }
  }

  /** Makes the deliveries that are due. It gives a promise if one of them waits. */
  private advance(): Promise<unknown> | undefined {
    while (!this.stopped) {
      let next: Delivery | undefined;
      try {
        if (this.own && this.ownDone < this.own.length) next = this.unlessRepeat(this.own[this.ownDone++]);
        else if (this.hearings && this.round < this.hearings.length) next = this.hear(this.hearings[this.round++]);
        else break;
      } catch (error) {
        this.fail(error);
      }
      const waiting = next && this.deliver(next);
      if (waiting) return waiting;
    }
    return undefined;
  }

  private unlessRepeat(delivery: Delivery): Delivery | undefined {
    const delivered = this.dated(delivery);
    if (delivered.repeats(delivery)) return undefined;
    delivered.add(delivery);
    return delivery;
  }

  /** Notes when a delivery comes, and gives those before it. A `send` that leads to no other event needs no such record. */
  private dated(delivery: Delivery): Delivered {
    delivery.state = delivery.machine.state;
    delivery.round = this.round;
    if (!this.delivered) (this.delivered = new Delivered()).add(this.first);
    return this.delivered;
  }

  private hear({ listener: { machine, listen }, emitted }: Hearing): Delivery | undefined {
    const { guard, map, triggers } = listen;
    machine.engine.turns++;
    if (guard && !guard(machine, emitted.payload)) return undefined;
    const delivery = new Delivery(
      machine,
      triggers,
      map ? map(machine, emitted.payload) : emitted.payload,
      emitted.cause,
    );
    this.dated(delivery).add(delivery);
    return delivery;
  }

  private deliver(delivery: Delivery): Promise<unknown> | undefined {
    const { machine, event, payload, routine } = delivery;
    if (delivery.depth > 10_000) return this.stop(delivery, "A chain of events is more than 10,000 long");
    if (++this.count > 100_000) return this.stop(delivery, "One event has led to more than 100,000 others");
    delivery.state = machine.state;
    machine.engine.turns++;
    machine.running = this;
    let next;
    try {
      next = routine ? routine(machine, payload) : machine.definition.on(machine, event, payload);
    } catch (error) {
      this.fail(error);
      next = null;
    }
    if (machine.transaction || (typeof next === "object" && next !== null)) return this.conclude(delivery, next);
    this.end(delivery, next);
    return undefined;
  }

  private conclude(delivery: Delivery, given: Next | Promise<Next> | undefined): Promise<unknown> {
    return runTask(() => this.concluding(delivery, given));
  }

  private *concluding(delivery: Delivery, given: Next | Promise<Next> | undefined): Task<void> {
    let next: Next | undefined = null;
    try {
      const entered = yield* whenSettled(given);
      if (typeof entered === "string" && delivery.machine.transaction) yield* delivery.machine.transaction.commit();
      next = entered;
    } catch (error) {
      this.fail(error);
    }
    this.end(delivery, next);
  }

  /** `next` is the state to enter, null if the event is refused or has failed, and undefined if the trait has no use for it. */
  private end(delivery: Delivery, next: Next | undefined): void {
    const { machine } = delivery;
    const { steps, before, engine } = machine;
    machine.running = false;
    machine.steps = machine.before = machine.transaction = undefined;
    if (typeof next === "string") {
      machine.state = next;
      if (engine.subscribers.length > 0)
        engine.tell({ type: "state", trait: machine.name, state: next, entity: this.fieldsOf(machine) });
      if (steps) for (const step of steps) this.show(step, delivery);
    } else if (before) restoreFrame(machine.entity, before);
    if (this.isTriggered && next !== null && this.count === 1) this.passOn(delivery, next === undefined);
  }

  /** An event from a view goes to listeners, if the transition has not emitted it itself. One that is of no use goes to the trait that embeds the view. */
  private passOn(delivery: Delivery, isUnused: boolean): void {
    const { machine, event, payload } = delivery;
    if (!this.emitted.includes(event)) this.announce(new Delivery(machine, event, payload, delivery));
    const outer = isUnused ? machine.embedder : undefined;
    if (!outer) return;
    this.count = 0;
    this.own = [new Delivery(outer, event, payload, delivery)];
    this.ownDone = 0;
  }

  private show(step: Step, cause: Delivery): void {
    const { machine } = cause;
    if (step.type === "event") {
      const delivery = new Delivery(machine, step.event, step.payload, cause, (step as Answer).answers);
      this.emitted.push(step.event);
      if (this.own) this.own.push(delivery);
      else this.own = [delivery];
      this.announce(delivery);
    }
    if (step.type === "awaited") this.await(step.outcome, cause);
    else if (step.type !== "none" && machine.engine.subscribers.length > 0)
      machine.engine.tell(shownAs(step as Change));
  }

  private announce(emitted: Delivery): void {
    const listeners = emitted.machine.listeners?.get(emitted.event);
    if (listeners) for (const listener of listeners) (this.hearings ??= []).push({ listener, emitted });
  }

  private await(outcome: Promise<Late>, cause: Delivery): void {
    const awaited = (this.awaited ??= new Set());
    const resume: Promise<() => void> = outcome.then((late) => () => {
      awaited.delete(resume);
      if ("error" in late) this.fail(late.error);
      else if (late.answer) this.show(late.answer, cause);
    });
    awaited.add(resume);
  }

  /** The events of transitions that have been committed are still delivered. The first failure is that of the `send`. */
  private fail(error: unknown): void {
    this.failure ??= { error };
  }

  private stop(delivery: Delivery, limit: string): undefined {
    this.failure = { error: endlessChain(delivery, limit) };
    this.stopped = true;
    return undefined;
  }
}

function shownAs(change: Change): Change {
  return change.type === "event"
    ? { type: "event", trait: change.trait, event: change.event, payload: change.payload }
    : change;
}
