// One trait as it runs. It is the `host` of the trait's compiled code, which calls its methods by name.
import { stringOf } from "../coerce.js";
import { wrongType } from "../errors.js";
import type { Host } from "../host.js";
import type { Task } from "../tasks.js";
import { newTimers, type Timers } from "../timers.js";
import { isObject, type Json, type JsonObject, type Value } from "../values.js";
import type { ListenDefinition, Routine, TraitDefinition } from "./definition.js";
import type { Engine } from "./engine.js";
import { pathWith, patternsOf } from "./patterns.js";
import { persistOptions, type Filter } from "./rows.js";
import { Transaction, type Request, type Step } from "./transaction.js";

export interface Listener {
  readonly machine: Machine;
  readonly listen: ListenDefinition<Machine>;
}

export class Machine implements Host {
  state: string;
  readonly name: string;
  readonly timers: Timers = newTimers();
  /** The fields as they were when the routine began. Compiled code sets it, if it may write them. */
  before: JsonObject | undefined;
  /** What the routine has asked for so far. None of it shows until the routine has ended well. */
  steps: Step[] | undefined;
  /** There once a step needs the store or a handler. */
  transaction: Transaction | undefined;
  /** While a routine runs, the `send` that it is part of. */
  running: object | false = false;
  /** Who hears each of its events. */
  listeners: Map<string, Listener[]> | undefined = undefined;
  embedder: Machine | undefined = undefined;

  constructor(
    readonly engine: Engine,
    readonly definition: TraitDefinition<Machine>,
    readonly entity: JsonObject,
    /** Runs a routine that no caller waits for. */
    readonly runAlone: (name: string, routine: Routine<Machine>) => Promise<unknown>,
  ) {
    this.name = definition.name;
    this.state = definition.initial;
    this.before = this.steps = this.transaction = undefined;
  }

  get user(): unknown {
    return this.engine.host.user;
  }

  get now(): number | undefined {
    return this.engine.now();
  }

  get seed(): number | undefined {
    return this.engine.seed();
  }

  get random(): Host["random"] {
    return this.engine.host.random;
  }

  get samples(): Host["samples"] {
    return this.engine.host.samples;
  }

  get onError(): Host["onError"] {
    return this.engine.host.onError;
  }

  /** For the operators that know nothing of schemas, such as `display` and `async/debounce`. */
  get effects(): Host["effects"] {
    const { effects } = this.engine.host;
    const emit = (event: Json) => this.emit(event, {}, "");
    return effects?.display ? { emit, display: (value) => effects.display(value) } : { emit };
  }

  addListener(listener: Listener): void {
    const { event } = listener.listen;
    (this.listeners ??= new Map()).set(event, [...(this.listeners.get(event) ?? []), listener]);
  }

  emit(event: Value, payload: Value, at: string): void {
    if (typeof event !== "string") throw wrongType(event, "the name of an event", at);
    this.record({ type: "event", trait: this.name, event, payload: payload ?? {} });
  }

  render(slot: Value, pattern: Value, properties: Value, at: string): void {
    if (typeof slot !== "string") throw wrongType(slot, "the name of a slot", at);
    const added = patternsOf(pattern, properties, at);
    const drawn = this.steps?.find((step) => step.type === "ui" && step.slot === slot);
    if (drawn?.type !== "ui") this.record({ type: "ui", trait: this.name, slot, patterns: added ?? [] });
    else drawn.patterns = added ? drawn.patterns.concat(added) : [];
  }

  notify(message: Value, detail: Value): void {
    const level = isObject(detail) ? detail.type : detail;
    this.record({ type: "notify", trait: this.name, message: stringOf(message), level: stringOf(level ?? "info") });
  }

  navigate(path: Value, params: Value, at: string): void {
    if (typeof path !== "string") throw wrongType(path, "a path", at);
    this.record({ type: "navigate", trait: this.name, path: pathWith(path, params) });
  }

  persist(args: Value[], at: string): void {
    this.request({ type: "persist", args, options: persistOptions(args), at });
  }

  fetch(entity: Value, options: Value, filter: Filter | null, at: string): void {
    this.request({ type: "fetch", args: [entity, options], options, filter, at });
  }

  /** Calls a handler in its turn among the steps. The routine does not wait for it. Only options that the schema wrote may name events. */
  tell(name: string, args: Value[], endsInOptions: boolean, at: string): void {
    this.request({ type: "tell", name, args, options: endsInOptions ? args[args.length - 1] : undefined, at });
  }

  /** Gives what a handler does, once the steps before it are done. */
  *ask(name: string, args: Value[], at: string): Task {
    return yield* (this.transaction ??= new Transaction(this)).ask(name, args, at);
  }

  /** Like `ask`, where nothing can wait. */
  askNow(name: string, args: Value[], at: string): unknown {
    const answer = this.engine.call(name, args, at);
    if (!(answer instanceof Promise)) return answer;
    answer.catch(() => {});
    throw wrongType("a promise", `the "${name}" handler to give a value, as nothing can wait here`, at);
  }

  private request(request: Request): void {
    if (!this.running) return this.later(() => (this.request(request), this.state));
    this.transaction ??= new Transaction(this);
    this.record(request);
  }

  private record(step: Step): void {
    if (!this.running) this.later(() => (this.record(step), this.state));
    else if (this.steps) this.steps.push(step);
    else this.steps = [step];
  }

  /** What a timer does is a transition of its own. */
  private later(routine: Routine<Machine>): void {
    void this.runAlone("a timer", routine);
  }
}
