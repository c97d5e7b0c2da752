// The `async/*` operators that act after the run has ended.
import { handlerFor, perform, type Host } from "./host.js";
import { asScriptError } from "./limits.js";
import { startTask } from "./tasks.js";
import { delayOf, type Branch } from "./waiting.js";

/** What one `create` has pending: for each key, how to end it. */
export interface Timers {
  readonly pending: Map<string, () => void>;
  intervals: number;
}

export function newTimers(): Timers {
  return { pending: new Map(), intervals: 0 };
}

export function endTimers({ pending }: Timers): void {
  for (const end of pending.values()) end();
  pending.clear();
}

export function disposable<Run extends object>(run: Run, timers: Timers): Run & { dispose(): void } {
  return Object.assign(run, { dispose: () => endTimers(timers) });
}

/** No caller is left to catch the failure. Without `onError` it is uncaught, as in any timer. */
export function failLater(error: unknown, host: Host | undefined): void {
  if (host?.onError) host.onError(asScriptError(error) as Error);
  else {
    setTimeout(() => {
      throw asScriptError(error);
    });
  }
}

export function debounce(event: string, milliseconds: number, at: string, host: Host | undefined, { pending }: Timers) {
  const [key, delay] = [`debounce ${event}`, delayOf(milliseconds, at)];
  handlerFor("emit", at, host);
  pending.get(key)?.();
  const timer = setTimeout(() => {
    pending.delete(key);
    try {
      perform("emit", [event], at, host);
    } catch (error) {
      failLater(error, host);
    }
  }, delay);
  pending.set(key, () => clearTimeout(timer));
  return null;
}

export function throttle(event: string, milliseconds: number, at: string, host: Host | undefined, { pending }: Timers) {
  const [key, delay] = [`throttle ${event}`, delayOf(milliseconds, at)];
  handlerFor("emit", at, host);
  if (pending.has(key)) return null;
  if (delay > 0) {
    const timer = setTimeout(() => pending.delete(key), delay);
    // It does nothing that a process should stay alive for. In a browser, a timer is a number.
    (timer as { unref?: () => void }).unref?.();
    pending.set(key, () => clearTimeout(timer));
  }
  return perform("emit", [event], at, host);
}

/** Runs the branch again and again, until it fails. */
export function interval(milliseconds: number, branch: Branch, at: string, host: Host | undefined, timers: Timers) {
  const delay = delayOf(milliseconds, at);
  const key = `interval-${++timers.intervals}`;
  const running = new Set<() => void>();
  const end = (): void => {
    clearInterval(timer);
    timers.pending.delete(key);
    for (const cancel of running) cancel();
  };
  const timer = setInterval(() => {
    let cancel = (): void => {};
    let over = false;
    cancel = startTask(branch, (failed, error) => {
      over = true;
      running.delete(cancel);
      if (!failed) return;
      end();
      failLater(error, host);
    });
    // The branch may have had its own timers ended, through a handler.
    if (!timers.pending.has(key)) cancel();
    else if (!over) running.add(cancel);
  }, delay);
  timers.pending.set(key, end);
  return key;
}
