import fc from "fast-check";
import { expect, test } from "vitest";
import { compareBackEnds } from "./support/differential.js";
import { inputLists, scripts } from "./support/generate.js";

// For a longer search: FUZZ_SEED=7 FUZZ_RUNS=100000 npx vitest run test/differential.test.js
const seed = Number(process.env.FUZZ_SEED ?? 1);
const numRuns = Number(process.env.FUZZ_RUNS ?? 2500);

test("compiled code and the interpreter agree on values, effects and failure", { timeout: 0 }, () => {
  const outcomes = { succeeded: 0, failed: 0, "too large": 0 };
  const threeInputs = fc.array(inputLists, { minLength: 3, maxLength: 3 });
  const property = fc.property(scripts, threeInputs, fc.boolean(), (script, inputs, interpolation) => {
    for (const outcome of compareBackEnds(script, inputs, { interpolation })) outcomes[outcome]++;
  });
  fc.assert(property, { seed, numRuns });
  // Agreement would mean little if nearly every run failed, or none did.
  expect(outcomes.succeeded).toBeGreaterThan(2 * numRuns);
  expect(outcomes.failed).toBeGreaterThan(numRuns / 20);
});
