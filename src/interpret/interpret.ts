import type { Host } from "../../runtime/host.js";
import { asScriptError } from "../../runtime/limits.js";
import { runTask } from "../../runtime/tasks.js";
import { disposable, newTimers } from "../../runtime/timers.js";
import { checkValue } from "../core/apply.js";
import type { Node } from "../core/ast.js";
import { waits } from "../core/effects.js";
import { RESULT } from "../core/signature.js";
import { hasLambdaValues, schedules } from "../core/walk.js";
import { WaitingRun } from "./waiting.js";

export function interpreter(
  root: Node,
  maxSteps: number | undefined,
  host: Host,
  timers = newTimers(),
): (...inputs: unknown[]) => unknown {
  const lambdas = hasLambdaValues(root);
  const start = (inputs: unknown[]) => new WaitingRun(inputs, lambdas, maxSteps ?? Infinity, host, timers);
  const checked = (result: unknown): unknown => (checkValue(result, RESULT, root, "", lambdas), result);
  const rethrow = (error: unknown): never => {
    throw asScriptError(error);
  };

  function run(...inputs: unknown[]): unknown {
    if (waits(root)) {
      return runTask(() => start(inputs).task(root, undefined))
        .then(checked)
        .catch(rethrow);
    }
    try {
      return checked(start(inputs).evaluate(root, undefined));
    } catch (error) {
      return rethrow(error);
    }
  }
  return schedules(root) ? disposable(run, timers) : run;
}
