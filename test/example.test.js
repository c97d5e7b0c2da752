import { execSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { interpret } from "sexpc";
import { expect, test } from "vitest";
import { ROOT, scratchFolder } from "./support/scratch.js";
import { hasTerminal, onTerminal } from "./support/terminal.js";

const { write } = scratchFolder();
const read = (path) => readFileSync(join(ROOT, path), "utf8");

test("npm run example prints what the interpreter makes of the same orders", () => {
  const data = JSON.parse(read("examples/sales-report/orders.json"));
  const report = JSON.parse(execSync("npm run --silent example", { cwd: ROOT, encoding: "utf8" }));
  expect(report).toEqual(interpret(read("examples/sales-report/report.sexp.json"))(data));
  expect(report.orders).toBe(data.orders.filter(({ status }) => status === "paid").length);
  expect(report.regions.reduce((sum, { revenue }) => sum + revenue, 0)).toBeCloseTo(report.revenue, 6);
});

const CLASSIFIER = "npm run --silent example:classifier";

test.skipIf(!hasTerminal)("the classifier shows its progress on a terminal, and learns what it has not seen", () => {
  const [, progress, report] = /^(.*)\r.\[K(.*)$/s.exec(onTerminal(CLASSIFIER, ROOT));
  expect(progress).toMatch(/epoch 30 of 60 \[#{15}\.{15}\] loss 0\.\d+/);
  const [, accuracy] = /^Trained on 480 rows.*\sRight about ([\d.]+)% of the 120 rows/s.exec(report);
  expect(Number(accuracy)).toBeGreaterThan(90);
});

test("the classifier names a bad reading's file and place", () => {
  const data = JSON.parse(read("examples/classifier/bearings.json"));
  data.payload.bearings[7].rpm = "fast";
  const file = write(data);
  const { status, stdout, stderr } = spawnSync(`${CLASSIFIER} -- "${file}"`, {
    cwd: ROOT,
    shell: true,
    encoding: "utf8",
  });
  expect([status, stdout, stderr]).toEqual([
    1,
    "",
    `${file}: Expected a number at [7, 1] in the tensor, but got "fast".\n`,
  ]);
});
