import assert from "node:assert/strict";
import fc from "fast-check";
import { interpret, load } from "sexpc";
import { expect, vi } from "vitest";
import { seed } from "./differential.js";
import { contexts } from "./generate-almadar.js";
import { recorder } from "./host.js";
import { canonical, freeze, scribble } from "./values.js";

const ANSWERS = {
  now: (value) => value,
  soon: (value) => new Promise((resolve) => setTimeout(resolve, 5, value)),
  late: (value) => new Promise((resolve) => setTimeout(resolve, 20, value)),
  fails: () => Promise.reject(new Error("refused")),
};

/** A runner whose every call gives all that the run did, and when. */
function observed(backEnd, text, options) {
  let log;
  const note =
    (name) =>
    (...args) =>
      void log.push([Date.now(), name, ...args]);
  const effects = Object.fromEntries(Object.keys(recorder().effects).map((name) => [name, note(name)]));
  effects.call = (service, value) => (note("call")(service, value), ANSWERS[service](value));
  const run = backEnd(text, {
    ...options,
    dialect: "almadar",
    seed: 7,
    effects,
    onError: () => note("late failure")(),
  });

  return async (given) => {
    vi.setSystemTime(0);
    log = [];
    // Only the entity itself may be written. All that is inside it, or beside it, is frozen.
    const context = { ...given, ...(given.entity && { entity: { ...given.entity } }) };
    const outcome = { isPromise: false, hasTimers: !!run.dispose };
    const fail = (error) => Object.assign(outcome, { error });
    try {
      const result = run(context);
      outcome.isPromise = result instanceof Promise;
      if (outcome.isPromise) result.then((value) => (outcome.result = value), fail);
      else outcome.result = result;
    } catch (error) {
      fail(error);
    }
    if (outcome.isPromise || run.dispose) await vi.advanceTimersByTimeAsync(5000);
    run.dispose?.();
    vi.clearAllTimers();

    const { result, error, ...rest } = outcome;
    if (error && error.name !== "ScriptError") throw error;
    // Read only now, so that a later change to a value that a handler was given shows.
    const summary = { ...rest, fails: !!error, all: canonical({ result, log, entity: context.entity }, "in order") };
    scribble([result, log, context.entity]);
    return { summary, error };
  };
}

/** Asserts that two ways of running do the same for every script that `arbitrary` makes. */
export async function compareOnAlmadar(arbitrary, runs, backEnds = [interpret, load]) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "Date"] });
  const outcomes = { succeeded: 0, failed: 0 };
  const two = fc.array(contexts, { minLength: 2, maxLength: 2 });
  const property = fc.asyncProperty(arbitrary, two, fc.nat(4), async (script, given, mode) => {
    const text = JSON.stringify(script);
    const [reference, compiled] = backEnds.map((backEnd) => observed(backEnd, text, { strict: mode === 4 }));
    for (const context of freeze(given)) {
      const [expected, actual] = [await reference(context), await compiled(context)];
      assert.deepEqual(actual.summary, expected.summary, `${text}\n${actual.error ?? expected.error ?? ""}`);
      outcomes[expected.error ? "failed" : "succeeded"]++;
    }
  });
  await fc.assert(property, { seed, numRuns: runs }).finally(() => vi.useRealTimers());
  // Agreement would mean little if nearly every run failed, or none did.
  expect(outcomes.succeeded).toBeGreaterThan(runs);
  expect(outcomes.failed).toBeGreaterThan(runs / 20);
}

