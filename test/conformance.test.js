import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { node } from "./support/cli.js";
import { ROOT } from "./support/scratch.js";

const SHARED = join(ROOT, "../shared");
const present = existsSync(join(SHARED, "run-cases.mjs"));
if (!present)
  process.stderr.write("The conformance suites are skipped: there is no ../shared folder beside the checkout.\n");

const filesIn = (folder, pattern) =>
  readdirSync(join(SHARED, folder)).flatMap((name) => (pattern.test(name) ? [join(SHARED, folder, name)] : []));

test.skipIf(!present).each([
  ["Computo", "conformance", /^computo-.*\.jsonl$/],
  ["JSON Patch", "conformance/json-patch", /\.json$/],
])("every %s case passes interpreted, loaded and as a compiled file", (_, folder, pattern) => {
  const { status, stdout } = node([join(SHARED, "run-cases.mjs"), ...filesIn(folder, pattern)], { cwd: ROOT });
  expect(stdout).toMatch(/^(\d+) of \1 cases pass\n$/);
  expect(status).toBe(0);
});
