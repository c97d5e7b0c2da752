// Runs a script on one case, as a host that records effects and carries out none.
import { createContext, Script, type Context } from "node:vm";
import { ScriptError } from "../../../runtime/errors.js";
import type { Host } from "../../../runtime/host.js";
import { asScriptError } from "../../../runtime/limits.js";
import type { Json, JsonObject, Value } from "../../../runtime/values.js";
import { codeOf } from "../../files/failure.js";
import type { Create } from "../../runners.js";
import { commandLineEffects } from "../host.js";
import type { Case } from "./cases.js";

export interface Outcome {
  readonly result?: Value;
  readonly error?: ScriptError;
  readonly timedOut?: boolean;
  readonly effects: Json[][];
}

const TIMED_OUT = Symbol();

let caller: Context | undefined;

/** Only the engine can stop a loop that never yields, and it does so only for a script of `node:vm`. */
function callWithin(milliseconds: number, work: () => unknown): unknown {
  caller = Object.assign(caller ?? createContext(), { work });
  try {
    return new Script("work()").runInContext(caller, { timeout: milliseconds, displayErrors: false });
  } catch (error) {
    if (codeOf(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT") return TIMED_OUT;
    throw error;
  }
}

async function finishWithin(milliseconds: number, work: () => unknown): Promise<unknown> {
  if (milliseconds === 0) return work();
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise((settle) => (timer = setTimeout(settle, milliseconds, TIMED_OUT)));
  try {
    return await Promise.race([callWithin(milliseconds, work), deadline]);
  } finally {
    clearTimeout(timer);
  }
}

function recorders(log: Json[][], answers: JsonObject[]): Host["effects"] {
  const { display, ...others } = commandLineEffects() ?? {};
  const recorder =
    (name: string) =>
    (...args: Json[]) =>
      void log.push([name, ...args]);
  let calls = 0;
  return {
    ...Object.fromEntries(Object.keys(others).map((name) => [name, recorder(name)])),
    display,
    call(...args) {
      recorder("call")(...args);
      const { value = null, error } = answers[calls++] ?? {};
      return typeof error === "string" ? Promise.reject(new Error(error)) : value;
    },
  };
}

/** `create` makes the run anew, so that no case sees the timers of another. A `timeout` of 0 is none. */
export async function attempt(test: Case, create: Create, timeout: number): Promise<Outcome> {
  const effects: Json[][] = [];
  let lateFault: Error | undefined;
  const run = create({
    seed: test.seed,
    effects: recorders(effects, (test.answers?.value ?? []) as JsonObject[]),
    onError: (error) => void (lateFault ??= error),
  });
  try {
    const result = await finishWithin(timeout, () => run(...test.inputs));
    if (lateFault) throw lateFault;
    return result === TIMED_OUT ? { timedOut: true, effects } : { result: result as Value, effects };
  } catch (caught) {
    const error = asScriptError(caught);
    if (!(error instanceof ScriptError)) throw error;
    return { error, effects };
  } finally {
    run.dispose?.();
  }
}
