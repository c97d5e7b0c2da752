import { ScriptError } from "./errors.js";

export function outOfSteps(limit: number, at: string): ScriptError {
  return new ScriptError("STEP_LIMIT", `The script took more than ${limit} steps.`, at);
}

/** What a script's `try` does with an error: a limit, or a fault of the engine, goes on up. */
export function rethrowLimit(error: unknown): void {
  if (!(error instanceof ScriptError) || error.code === "STEP_LIMIT") throw error;
}

/** Turns the engine's refusal to go deeper, to grow larger or to write a frozen entity into a `ScriptError`. Other errors come back as they are. */
export function asScriptError(error: unknown): unknown {
  if (error instanceof TypeError && /read.?only|not extensible/.test(error.message)) {
    return new ScriptError("READ_ONLY", "The script writes the entity, but it is frozen.", "");
  }
  // Firefox reports an exhausted stack as an InternalError.
  if (!(error instanceof RangeError || (error instanceof Error && error.name === "InternalError"))) return error;
  return /stack|recursion/i.test(error.message)
    ? new ScriptError("STACK_OVERFLOW", "The script recursed too deeply, or a value is nested too deeply.", "")
    : new ScriptError("TOO_LARGE", "A string or array is too long for JavaScript.", "");
}

/** All of `asScriptError` that a script needs if it only compares values. Guards are such scripts, and their size counts. */
export function asTooDeep(error: Error): Error {
  return /Range|Internal/.test(error.name) ? new ScriptError("STACK_OVERFLOW", "Nested too deeply.", "") : error;
}
