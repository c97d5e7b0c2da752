// What a metered run hands to its host or tries again, and what it keeps for `explain`.
import type { Trace } from "../explain.js";
import { asScriptError } from "../limits.js";
import { finish, type Task } from "../tasks.js";
import { copy, put, type Json, type JsonObject } from "../values.js";
import type { Branch } from "../waiting.js";
import type { Meter } from "./meter.js";

function guardedWithin(meter: Meter, at: string, value: unknown): unknown {
  if (typeof value === "function") {
    const guarded = (...args: unknown[]): unknown => {
      try {
        return watchPattern(meter, at, (value as typeof guarded)(...args));
      } catch (error) {
        throw asScriptError(error);
      }
    };
    meter.spend(16, at);
    return Object.defineProperty(guarded, "length", { value: value.length });
  }
  if (typeof value !== "object" || value === null) return value;
  let own = value as JsonObject;
  for (const [key, before] of Object.entries(own)) {
    const after = guardedWithin(meter, at, before) as Json;
    if (!Object.is(after, before)) put((own = own === value ? copy(own) : own), key, after);
  }
  return own;
}

/** The host may call a function in a pattern after the run. It then pays for what it gives, and fails as a run would. */
export function watchPattern(meter: Meter, at: string, pattern: unknown): unknown {
  meter.deep(pattern, at, 2);
  return guardedWithin(meter, at, pattern);
}

/** For a branch whose failure is caught. */
export function watchAttempts(meter: Meter, at: string, branch: Branch): Branch {
  return function* (): Task {
    try {
      return yield* finish(branch());
    } catch (error) {
      meter.caught(error, at);
      throw error;
    }
  };
}

/** A clause that the run has skipped may use up steps, but not the run's. */
export function watchSkipped(meter: Meter, _at: string, evaluate: Branch | null): Branch | null {
  return evaluate && (() => meter.aside(evaluate));
}

function payForEntries(meter: Meter, at: string, entries: Trace["entries"], from: number): void {
  for (let i = from; i < entries.length; i++)
    meter.spend(8 + ((entries[i] as { field?: string }).field?.length ?? 0) / 4, at);
}

/** For the operators that go through all that has been recorded since a mark. */
export function traceCost(meter: Meter, at: string, { entries }: Trace, mark: number): void {
  payForEntries(meter, at, entries, mark);
}

export function recallCost(meter: Meter, at: string, { named }: Trace, variable: number): void {
  payForEntries(meter, at, named[variable] ?? [], 0);
}
