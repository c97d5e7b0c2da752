// Runs a script, and records all that a caller could tell of the run.
import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import { recorder } from "../support/host.js";
import { canonical, isContainer, scribble } from "../support/values.js";
import { passTime, resetTime, withFakeTime } from "./clock.js";

const EFFECTS = Object.keys(recorder().effects);

/** How the `call` handler answers, by the name of the service. */
const ANSWERS = new Map([
  ["soon", (value) => new Promise((resolve) => setTimeout(resolve, 5, value))],
  ["late", (value) => new Promise((resolve) => setTimeout(resolve, 20, value))],
  ["fails", () => Promise.reject(new Error("refused"))],
]);

export function assertNamed(error, name) {
  if (error?.name !== name) throw new Error(`Not a ${name}, but ${String(error).split("\n")[0]}\n${error?.stack}`);
}

export function assertSame(actual, expected, fault) {
  if (isDeepStrictEqual(actual, expected)) return;
  assert.fail(`${fault}\nexpected: ${canonical(expected, "in order")}\nactual: ${canonical(actual, "in order")}`);
}

function assertProper(error) {
  assertNamed(error, "ScriptError");
  // All but the entity is frozen, and a write to what is frozen has this code.
  assert.notEqual(error.code, "READ_ONLY", "A run wrote to its inputs");
  assert.match(error.pointer, /^(\/|$)/, "A ScriptError has no pointer");
}

/** What each function in a `render-ui` pattern gives when the host calls it. */
function answersOf(pattern) {
  if (typeof pattern !== "function") return isContainer(pattern) ? Object.values(pattern).flatMap(answersOf) : [];
  try {
    return [pattern(2, 3)];
  } catch (error) {
    return [error.name];
  }
}

/** A host that notes each effect, and when it came, in its `log`. */
export function notingHost() {
  const host = {
    log: [],
    effects: {},
    onError: (error) => void host.log.push([Date.now(), "late failure", error.name]),
  };
  for (const name of EFFECTS) host.effects[name] = (...args) => void host.log.push([Date.now(), name, ...args]);
  const { call: note, "render-ui": render } = host.effects;
  host.effects["render-ui"] = (...args) => render(...args, answersOf(args));
  host.effects.call = (service, value) => (
    note(service, value),
    ANSWERS.has(service) ? ANSWERS.get(service)(value) : value
  );
  return host;
}

async function outcomeOf(run, { log }, inputs, dialect) {
  resetTime();
  // Only the entity itself may be written.
  const context = dialect === "almadar" ? { ...inputs[0] } : {};
  if (context.entity) context.entity = { ...context.entity };
  let result, error, isPromise;
  try {
    result = dialect === "almadar" ? run(context) : run(...inputs);
  } catch (thrown) {
    error = thrown;
  }
  if ((isPromise = result instanceof Promise)) {
    result.then(
      (value) => (result = value),
      (thrown) => ([result, error] = [undefined, thrown]),
    );
    result = "still waiting";
  }
  if (isPromise || run.dispose) await passTime();
  run.dispose?.();
  if (error) assertProper(error);

  // Read only now, so that a later change to a value that a handler was given shows.
  const seen = { result, effects: log.splice(0), entity: context.entity };
  const facts = { failure: !!error, promise: isPromise, timers: !!run.dispose };
  for (const [aspect, value] of Object.entries(seen)) facts[aspect] = canonical(value, "in order");
  // If the script kept any of it, the next run shows that.
  scribble(seen);
  return { facts, error };
}

/** For each list of inputs in turn, the `facts` of the run, and its `error` if it failed. */
export const observe = (run, host, { inputs, options }) =>
  withFakeTime(async () => {
    const outcomes = [];
    for (const list of inputs) outcomes.push(await outcomeOf(run, host, list, options.dialect));
    return outcomes;
  });
