import type { Host } from "../../runtime/host.js";
import { asScriptError } from "../../runtime/limits.js";
import { openMeter, type Meter } from "../../runtime/meter/meter.js";
import { runTask } from "../../runtime/tasks.js";
import { disposable, newTimers } from "../../runtime/timers.js";
import { checkValue } from "../core/apply.js";
import type { Node } from "../core/ast.js";
import { HANDED_OVER } from "../core/costs.js";
import { writtenSize } from "../core/charges.js";
import { waits } from "../core/effects.js";
import { RESULT } from "../core/signature.js";
import { hasLambdaValues, schedules } from "../core/walk.js";
import { WaitingRun } from "./waiting.js";

/** `open` gives each run its meter. */
export function interpreter(
  root: Node,
  maxSteps: number | undefined,
  host: Host,
  timers = newTimers(),
  open: (limit: number, written: number, inputs: unknown[]) => Meter = openMeter,
): (...inputs: unknown[]) => unknown {
  const lambdas = hasLambdaValues(root);
  const written = maxSteps === undefined ? 0 : writtenSize([root]);
  const rethrow = (error: unknown): never => {
    throw asScriptError(error);
  };

  function checked(result: unknown, meter: Meter | undefined): unknown {
    meter?.deep(result, "", HANDED_OVER);
    // A branch that lost a race may have run out of steps unheard.
    meter?.spend(0, "");
    checkValue(result, RESULT, root, "", lambdas);
    return result;
  }

  function run(...inputs: unknown[]): unknown {
    const meter = maxSteps === undefined ? undefined : open(maxSteps, written, inputs);
    const started = new WaitingRun(inputs, lambdas, meter, host, timers);
    if (waits(root)) {
      return runTask(() => started.task(root, undefined))
        .then((result) => checked(result, meter))
        .catch(rethrow);
    }
    try {
      return checked(started.evaluate(root, undefined), meter);
    } catch (error) {
      return rethrow(error);
    }
  }
  return schedules(root) ? disposable(run, timers) : run;
}
