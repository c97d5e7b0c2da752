import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { computoSections } from "../dist/src/parse/computo/names.js";
import { reference } from "../scripts/reference.js";
import { BACK_ENDS, errorOf } from "./support/back-ends.js";
import { ROOT } from "./support/scratch.js";

const entries = Object.values(computoSections).flat();
const quiet = { effects: { display() {} } };

describe.each(BACK_ENDS)("%s", (_, build) => {
  test.each(entries)("the example of $name", async ({ example: { script, inputs = [], result, error } }) => {
    const run = await build(script, quiet);
    if (error) expect(errorOf(() => run(...inputs)).code).toBe(error);
    else expect(run(...inputs)).toEqual(result);
  });

  // Constant arguments are folded away at compile time. Read from the inputs, they reach the operator's generated code.
  const functions = entries.filter(({ run, example }) => run && !example.error);
  test.each(functions)(
    "the example of $name, on arguments that are not constants",
    async ({ example, options, params }) => {
      const [name, ...args] = example.script;
      const count = options ? params.length - 1 : args.length;
      const values = (await build({ array: args.slice(0, count) }, quiet))();
      const run = await build([name, ...args.map((arg, i) => (i < count ? ["$inputs", `/${i}`] : arg))], quiet);
      expect(run(...values)).toEqual(example.result);
    },
  );
});

test("docs/operators.md is up to date (npm run docs writes it)", () => {
  expect(readFileSync(join(ROOT, "docs/operators.md"), "utf8")).toBe(reference());
});
