import { ScriptError, wrongType } from "./errors.js";

/** The error for a call of `callee` with `count` arguments, when it is no lambda or takes another number. Neither number has the `hidden` ones that the compiler adds. */
export function badCall(callee: unknown, count: number, at: string, hidden = 0): ScriptError {
  if (typeof callee !== "function") return wrongType(callee, "a lambda", at);
  return new ScriptError(
    "WRONG_ARITY",
    `The lambda has ${callee.length - hidden} parameter(s), but is given ${count}.`,
    at,
  );
}

export function holdsLambda(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return typeof value === "function";
  return (Array.isArray(value) ? value : Object.values(value)).some(holdsLambda);
}

export function notData(at: string): ScriptError {
  return new ScriptError(
    "WRONG_TYPE",
    'Expected data, but the value is or holds a lambda or a distribution. "invoke" calls the one, and "dist/summary" sums up the other.',
    at,
  );
}
