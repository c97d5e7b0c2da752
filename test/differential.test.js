// A short run of the suites in test/fuzz/. `npm run fuzz` is the long one.
import { describe, expect, test } from "vitest";
import { compare, WAY_NAMES } from "./fuzz/compare.js";
import { DIALECTS } from "./fuzz/dialects.js";
import { distributions } from "./fuzz/distributions.js";
import { table } from "./fuzz/examples.js";
import { almadar, computo, deep, operatorAlone, operators, pipelines, text, waiting } from "./fuzz/scripts.js";
import { caseAt, checkCase, numRuns, search, seed } from "./fuzz/search.js";

test.for(
  [
    [computo, 0.6],
    [almadar, 0.6],
    [waiting, 0.2],
    [deep, 0.7],
    [operators, 0.8],
    [pipelines, 0.25],
    [text, 0.2],
    [distributions, 0.25],
  ].map(([suite, share]) => ({ suite, share, name: suite.name })),
)("every way of running does the same: $name", { timeout: 0 }, async ({ suite, share }) => {
  const runs = Math.ceil(share * numRuns);
  const { succeeded, failed } = await search(suite, runs);
  // Agreement would mean little if nearly every script failed, or none did.
  expect(succeeded).toBeGreaterThan(0.6 * runs);
  expect(failed).toBeGreaterThan(0);
});

test.for(WAY_NAMES.slice(1))("the way %s does what the interpreter does", { timeout: 0 }, async (way) => {
  for (const suite of [computo, almadar, waiting, operators]) {
    const only = { ...suite, name: `${suite.name} ${way}`, check: (made) => compare({ ...made, ways: [way] }) };
    expect((await search(only, Math.ceil(numRuns / 100))).succeeded).toBeGreaterThan(0);
  }
});

describe.each(Object.values(DIALECTS))("in $name", (dialect) => {
  test("every name that a script can call is generated, and succeeds", { timeout: 0 }, async () => {
    const left = new Set(dialect.names.keys());
    for (const example of table(dialect.name).examples) {
      const { name, aliases = [] } = example.entry;
      const suite = operatorAlone(example);
      const names = [name, ...aliases];
      for (let index = 0; index < 200 && names.some((one) => left.has(one)); index++) {
        const { script } = caseAt(suite, seed, index).made;
        const called = names.find((one) => left.has(one) && JSON.stringify(script).includes(`[${JSON.stringify(one)}`));
        if (called && (await checkCase(suite, index)) === "succeeded") left.delete(called);
      }
    }
    // To fail is all that it does.
    expect([...left]).toEqual(["error"]);
  });
});
