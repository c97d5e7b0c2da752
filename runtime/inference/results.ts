// What a model may give: data, whose numbers are finite.
import { ScriptError } from "../errors.js";
import { copy, put, type Json, type JsonObject } from "../values.js";

export function resultNotData(at: string): ScriptError {
  const advice = '"invoke" calls the one, and "dist/sample" makes a choice from the other.';
  return new ScriptError(
    "WRONG_TYPE",
    `A model must give data, but this one gives a lambda or a distribution. ${advice}`,
    at,
  );
}

function resultNotFinite(x: number, at: string): ScriptError {
  const advice = 'Keep it in range, or rule such executions out with "prob/condition".';
  return new ScriptError("NOT_FINITE", `The model gave ${x} in a result. ${advice}`, at);
}

/** The items with null for undefined, at any depth. What has none is not copied. */
export function checkedResults(items: readonly unknown[], at: string): Json[] {
  let own = items as Json[];
  for (let i = 0; i < items.length; i++) {
    const before = items[i];
    if (typeof before === "number" ? before - before === 0 : typeof before === "boolean") continue;
    const after = checkedResult(before, at);
    if (after !== before) (own = own === items ? own.slice() : own)[i] = after;
  }
  return own;
}

function checkedResult(value: unknown, at: string): Json {
  if (typeof value === "function") throw resultNotData(at);
  if (typeof value === "number" && !Number.isFinite(value)) throw resultNotFinite(value, at);
  if (typeof value !== "object" || value === null) return (value as Json | undefined) ?? null;
  if (Array.isArray(value)) return checkedResults(value, at);
  let own = value as JsonObject;
  for (const key in value) {
    const before = (value as JsonObject)[key];
    if (typeof before === "number" && before - before === 0) continue;
    const after = checkedResult(before, at);
    if (after !== before) put((own = own === value ? copy(own) : own), key, after);
  }
  return own;
}
