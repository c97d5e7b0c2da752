import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { check, compile, interpret, load } from "sexpc";
import { expect, test } from "vitest";
import { almadarNames } from "../dist/src/parse/almadar/names.js";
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
  ["Almadar", "conformance", /^almadar\.jsonl$/],
  ["distribution", "conformance", /^distributions\.jsonl$/],
  ["inference", "conformance", /^inference\.jsonl$/],
  ["tensor", "conformance", /^tensor\.jsonl$/],
  ["schema", "conformance", /^orb-.*\.jsonl$/],
  ["JSON Patch", "conformance/json-patch", /\.json$/],
])("every %s case passes interpreted, loaded and as a compiled file", (_, folder, pattern) => {
  const { status, stdout } = node([join(SHARED, "run-cases.mjs"), ...filesIn(folder, pattern)], { cwd: ROOT });
  expect(stdout).toMatch(/^(\d+) of \1 cases pass\n$/);
  expect(status).toBe(0);
});

test.skipIf(!present)("the inference cases pass with other seeds", () => {
  const lines = readFileSync(join(SHARED, "conformance/inference.jsonl"), "utf8").trim().split("\n");
  for (const { name, script, dialect, expect: wanted, tolerance, error } of lines.map((line) => JSON.parse(line))) {
    for (const seed of [1, 2, 3, 4, 5]) {
      const run = load(JSON.stringify(script), { dialect, seed });
      if (error) expect(() => run(), name).toThrow(/^"infer\/|"infer\/\w+"/);
      else expect(Math.abs(run() - wanted), `${name}, seed ${seed}`).toBeLessThanOrEqual(tolerance);
    }
  }
});

test.skipIf(!present)("every operator that Almadar's library documents is in the table", () => {
  const library = readFileSync(join(SHARED, "sources/almadar-library.txt"), "utf8");
  // An entry's name stands between the arity of the one before, or a line's start, and its mark as pure or an effect.
  const names = [...library.matchAll(/(?:^|: 1 argument|arguments|or more)([\w/?-]+?)(?:✨|⚡)/gm)].map(
    ([, name]) => name,
  );
  const stated = [...library.matchAll(/^(\d+) operators$/gm)].reduce((sum, [, count]) => sum + Number(count), 0);
  expect(names).toHaveLength(stated);
  expect(names.filter((name) => !almadarNames.has(name))).toEqual([]);
});

test.skipIf(!present)("every real schema checks, compiles, and starts alike on both back ends", async () => {
  const resolve = (specifier) => readFileSync(join(SHARED, "conformance/orb", `${basename(specifier)}.orb`), "utf8");
  const files = filesIn("conformance/orb", /\.orb$/);
  expect(files.length).toBeGreaterThan(0);
  for (const filename of files) {
    const [text, options] = [readFileSync(filename, "utf8"), { filename, resolve }];
    expect(check(text, options).filter(({ severity }) => severity === "error")).toEqual([]);
    expect(compile(text, options).code).toContain("export function createApp");
    const seen = [];
    for (const backEnd of [interpret, load]) {
      const [app, changes] = [backEnd(text, options)({ seed: 1, now: 0 }), []];
      app.subscribe((change) => changes.push(change));
      await app.start();
      app.stop();
      seen.push(JSON.stringify(changes));
    }
    expect(seen[1], filename).toBe(seen[0]);
  }
});
