import { expect, test } from "vitest";
import { suites } from "./fuzz/readers.js";
import { search } from "./fuzz/search.js";

/** The others are quick. */
const COUNTS = { schema: 20, script: 300, link: 60, inputSchema: 100, template: 100 };

test.each(suites)("the reader of $name gives the right result or one of our errors", async (suite) => {
  const count = COUNTS[suite.name] ?? 400;
  const { refused = 0 } = await search(suite, count);
  // Cases that are all refused would reach little of the reader.
  expect(refused).toBeLessThan(0.95 * count);
});
