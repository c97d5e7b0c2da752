import assert from "node:assert/strict";
import fc from "fast-check";
import { interpret, load } from "sexpc";
import { expect } from "vitest";
import { inputLists, scripts } from "./generate.js";
import { canonical, freeze, scribble } from "./values.js";

// For a longer search: FUZZ_SEED=7 FUZZ_RUNS=100000 npx vitest run differential
export const seed = Number(process.env.FUZZ_SEED ?? 1);
export const numRuns = Number(process.env.FUZZ_RUNS ?? 1200);

/** A runner whose every call gives its outcome: the result or the error, and what was displayed on the way. */
function observed(backEnd, text, options) {
  let shown;
  const run = backEnd(text, { ...options, dialect: "computo", effects: { display: (value) => shown.push(value) } });
  return (inputs) => {
    shown = [];
    try {
      const result = run(...inputs);
      // Displayed values are read only now, so that a later change to one shows.
      const outcome = { result: canonical(result), shown: canonical(shown) };
      scribble([result, shown]);
      return outcome;
    } catch (error) {
      if (error.name !== "ScriptError") throw error;
      return { error, shown: canonical(shown) };
    }
  };
}

/** Asserts that compiled code does what the interpreter does, and tells what that was for each list of inputs. */
export function compareBackEnds(script, inputLists, options, backEnds = [interpret, load]) {
  const text = JSON.stringify(script);
  const [reference, compiled] = backEnds.map((backEnd) => observed(backEnd, text, options));
  return freeze(inputLists).map((inputs) => {
    const expected = reference(inputs);
    // A script that doubles a value each round may outgrow the engine, at a point that depends on the back end.
    if (expected.error?.code === "TOO_LARGE") return "too large";
    const actual = compiled(inputs);
    const summary = ({ result, error, shown }) => ({ result, fails: !!error, shown });
    assert.deepEqual(summary(actual), summary(expected), `${text}\n${actual.error ?? expected.error ?? ""}`);
    return expected.error ? "failed" : "succeeded";
  });
}

/** Asserts that two ways of running do the same for random Computo scripts. */
export function compareOnComputo(runs, backEnds) {
  const outcomes = { succeeded: 0, failed: 0, "too large": 0 };
  const threeInputs = fc.array(inputLists, { minLength: 3, maxLength: 3 });
  const property = fc.property(scripts, threeInputs, fc.boolean(), (script, inputs, interpolation) => {
    for (const outcome of compareBackEnds(script, inputs, { interpolation }, backEnds)) outcomes[outcome]++;
  });
  fc.assert(property, { seed, numRuns: runs });
  // Agreement would mean little if nearly every run failed, or none did.
  expect(outcomes.succeeded).toBeGreaterThan(2 * runs);
  expect(outcomes.failed).toBeGreaterThan(runs / 20);
}
