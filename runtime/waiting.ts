// The `async/*` operators that wait. A `Branch` is an argument that has not been evaluated.
import { numberOf } from "./coerce.js";
import { invalidArgument, ScriptError } from "./errors.js";
import { rethrowLimit } from "./limits.js";
import { field } from "./paths.js";
import { finish, startTask, type Task } from "./tasks.js";
import type { Value } from "./values.js";

export type Branch = () => unknown;

/** Timers fire at once if they are asked for more. */
export function delayOf(milliseconds: number, at: string): number {
  if (!(milliseconds < 2 ** 31)) throw invalidArgument(milliseconds, "milliseconds, at most 2,147,483,647", at);
  return Math.max(0, milliseconds);
}

export function* sleep(milliseconds: number, at: string): Task<null> {
  const delay = delayOf(milliseconds, at);
  yield (settle) => {
    const timer = setTimeout(() => settle(false, null), delay);
    return () => clearTimeout(timer);
  };
  return null;
}

/** Starts every branch, in order, and goes on when one fails or `needed` have succeeded. The rest are cancelled. */
function* runTogether(branches: Branch[], needed: number): Task<{ results: unknown[]; last: unknown }> {
  const results = new Array<unknown>(branches.length);
  const last = yield (settle) => {
    const cancels: (() => void)[] = [];
    const cancelAll = () => cancels.splice(0).forEach((cancel) => cancel());
    let over = false;
    branches.forEach((branch, i) => {
      const cancel = startTask(branch, (failed, value) => {
        results[i] = value;
        if (over || (!failed && --needed > 0)) return;
        over = true;
        cancelAll();
        settle(failed, value);
      });
      if (over) cancel();
      else cancels.push(cancel);
    });
    return cancelAll;
  };
  return { results, last };
}

export function* race(branches: Branch[]): Task {
  return (yield* runTogether(branches, 1)).last;
}

export function* allOf(branches: Branch[]): Task {
  return (yield* runTogether(branches, branches.length)).results;
}

export function* withTimeout(branch: Branch, milliseconds: number, at: string): Task {
  const delay = delayOf(milliseconds, at);
  function* expire(): Task {
    yield* sleep(delay, at);
    throw new ScriptError("TIMEOUT", `The effect took more than ${delay} ms.`, at);
  }
  return yield* race([branch, expire]);
}

export function* retry(branch: Branch, options: Value, at: string): Task {
  const attempts = numberOf(field(options, "attempts") ?? 3, at);
  const backoff = field(options, "backoff") ?? "exponential";
  const base = delayOf(numberOf(field(options, "baseDelay") ?? 1000, at), at);
  if (!(attempts >= 1)) throw invalidArgument(attempts, "1 or more attempts", at);
  if (backoff !== "fixed" && backoff !== "linear" && backoff !== "exponential") {
    throw invalidArgument(backoff, '"fixed", "linear" or "exponential" as the backoff', at);
  }
  for (let attempt = 1; ; attempt++) {
    try {
      return yield* finish(branch());
    } catch (error) {
      rethrowLimit(error);
      // No handler will turn up by waiting.
      if (attempt + 1 > attempts || (error as ScriptError).code === "NO_HANDLER") throw error;
    }
    const factor = backoff === "fixed" ? 1 : backoff === "linear" ? attempt : 2 ** Math.min(attempt - 1, 64);
    yield* sleep(Math.min(base * factor, 2 ** 31 - 1), at);
  }
}
