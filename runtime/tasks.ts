// Code that waits is a generator, and yields each thing that it waits for. That has two advantages over `async`: a branch
// that loses a race is cancelled by never resuming it, and a call costs no turn of the event loop, so inlining one cannot
// change the order in which branches go on.

type Settle = (failed: boolean, value: unknown) => void;

/** Starts something that settles once, perhaps at once, and gives the function that abandons it. */
type Wait = (settle: Settle) => () => void;

export type Task<Result = unknown> = Generator<Wait, Result, unknown>;

/** Waits for what a function gave, if that function is one that waits. No data is a generator. */
export function* finish(result: unknown): Task {
  const isTask = Object.prototype.toString.call(result) === "[object Generator]";
  return isTask ? yield* result as Task : result;
}

/** Runs a function that may wait, and gives the function that cancels it. */
export function startTask(body: () => unknown, done: Settle): () => void {
  const task = (function* () {
    return yield* finish(body());
  })();
  let abandon: (() => void) | undefined;
  let cancelled = false;

  function resume(failed: boolean, value: unknown): void {
    // A wait that settles at once goes round this loop, and so uses no stack.
    while (!cancelled) {
      let step: IteratorResult<Wait>;
      try {
        step = failed ? task.throw(value) : task.next(value);
      } catch (error) {
        return done(true, error);
      }
      if (step.done) return done(false, step.value);
      if (cancelled) return;
      let [starting, settled] = [true, false];
      abandon = step.value((...outcome) => {
        if (settled) return;
        settled = true;
        if (starting) [failed, value] = outcome;
        else resume(...outcome);
      });
      starting = false;
      if (cancelled) abandon();
      if (!settled) return;
    }
  }

  resume(false, undefined);
  return () => {
    cancelled = true;
    abandon?.();
  };
}

export function runTask(body: () => unknown): Promise<unknown> {
  return new Promise((fulfil, reject) => startTask(body, (failed, value) => (failed ? reject : fulfil)(value)));
}
