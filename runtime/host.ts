import { ScriptError } from "./errors.js";
import type { Task } from "./tasks.js";
import { text } from "./text.js";
import type { Json, Value } from "./values.js";

/** Declared as a method, so that TypeScript lets a handler name the types that it expects. */
type Handler = { handle(...args: Json[]): unknown }["handle"];

/** What the caller lends a script. */
export interface Host {
  /** Handlers by operator name. */
  effects?: Record<string, Handler>;
  /** Starts each run's random numbers at the same place. */
  seed?: number | string;
  /** Where `prob/*` draws from if there is no seed. It gives numbers from 0 up to 1. */
  random?: () => number;
  /** How many samples stand for a distribution that has no closed form. The default is 10,000. */
  samples?: number;
  /**
   * Decides who works out the samples, as `sexpc/workers` does. `fill(block)` writes samples `1024 * block` to `1024 * block + 1023` into each of the
   * arrays, and may throw. By the time this returns, the arrays must be whole, or it must throw what the first failing block did.
   */
  spread?: (fill: (block: number) => void, blocks: number, arrays: readonly Float64Array[]) => void;
  /**
   * Decides who runs the Markov chains of an inference, as `sexpc/workers` does. `run(chain)` gives plain data about that many `samples`, and may
   * throw. This must give what each of the chains from 0 to `count - 1` does, or a copy, in order; or throw what the first failing one did.
   */
  chains?: <T>(run: (chain: number) => T, count: number, samples: number) => T[];
  /** Takes the failures that no run waits for: those of timers, and the rejections of handlers other than `call`. */
  onError?: (error: Error) => void;
}

export function reasonOf(cause: unknown): string {
  const message = (cause as { message?: unknown } | null | undefined)?.message ?? cause;
  return typeof message === "object" && message !== null ? "it threw an object" : String(message);
}

export function effectFailed(name: string, cause: unknown, at: string): ScriptError {
  const message = `The "${name}" handler failed: ${reasonOf(cause)}`;
  return Object.assign(new ScriptError("EFFECT_FAILED", message, at), { cause });
}

export function handlerFor(name: string, at: string, host: Host | undefined): Handler {
  const handler = host?.effects?.[name];
  if (typeof handler === "function") return handler;
  throw new ScriptError("NO_HANDLER", `The host has no handler for "${name}". Give one in its "effects".`, at);
}

export function callHandler(name: string, args: Value[], at: string, host: Host | undefined): unknown {
  const handler = handlerFor(name, at, host);
  try {
    return handler.apply(host?.effects, args as Json[]);
  } catch (cause) {
    throw effectFailed(name, cause, at);
  }
}

export function perform(name: string, args: Value[], at: string, host: Host | undefined): null {
  const outcome = callHandler(name, args, at, host);
  if (outcome instanceof Promise && host?.onError)
    outcome.catch((cause) => host.onError?.(effectFailed(name, cause, at)));
  return null;
}

/** Waits for what the `call` handler gives. If the script stops waiting, what comes later is ignored. */
export function* request(args: Value[], at: string, host: Host | undefined): Task {
  const answer = callHandler("call", args, at, host);
  return yield (settle) => {
    Promise.resolve(answer).then(
      (value) => settle(false, value),
      (cause) => settle(true, effectFailed("call", cause, at)),
    );
    return () => {};
  };
}

export function display(value: Json, at: string, host: Host | undefined): Json {
  if (host?.effects?.display) perform("display", [value], at, host);
  else console.error(text(value));
  return value;
}
