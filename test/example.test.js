import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, interpret } from "sexpc";
import { expect, test } from "vitest";
import { ROOT } from "./support/scratch.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");

test("npm run example prints what the interpreter makes of the same orders", () => {
  const data = JSON.parse(read("examples/sales-report/orders.json"));
  const report = JSON.parse(execSync("npm run --silent example", { cwd: ROOT, encoding: "utf8" }));
  expect(report).toEqual(interpret(read("examples/sales-report/report.sexp.json"))(data));
  expect(report.orders).toBe(data.orders.filter(({ status }) => status === "paid").length);
  expect(report.regions.reduce((sum, { revenue }) => sum + revenue, 0)).toBeCloseTo(report.revenue, 6);
});

test("the README shows a script beside its real output", () => {
  const [, script, output] = /```json\n(.*?)```.*?```js\n(.*?)```/s.exec(read("README.md"));
  expect(compile(script).code).toContain(output);
});
