import { describe, expect, test } from "vitest";
import { warningsOn } from "../dist/src/report/warnings.js";
import { sexpc } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";

const { write } = scratchFolder();
const estimate = (model, ...flags) => sexpc(["estimate", write(model), "--seed", "1", ...flags]).stdout;
const report = (...args) => JSON.parse(estimate(...args, "--json"));

const rate = (name, trials, hits) => [
  "let*",
  [[name, ["prob/beta", 1, 1]]],
  ["do", ["prob/observe", ["dist/binomial", trials, `@${name}`], hits], `@${name}`],
];
const rates = (options, method = "infer/mh") => [method, { a: rate("a", 10, 7), b: rate("b", 10, 3) }, options];
const field = (key) => ["dist/marginalize", "@fit", key];
const fitted = (options, body) => ["let*", [["fit", rates(options)]], body];

describe("a posterior", () => {
  const model = fitted({ samples: 4000, chains: 2 }, ["-", field("a"), field("b")]);

  test("has a row and diagnostics for each member", () => {
    const text = estimate(model);
    expect(text).toMatch(/^ {2}\.a +0\.6\d+ +0\.6\d+ +0\.\d+ to 0\.\d+/m);
    expect(text).toMatch(/^ {2}fit +infer\/mh, 8,000 samples in 2 chains, effective size [\d,]+, R-hat 1\.00\d/m);
    expect(text).toMatch(/^ {4}\.b +effective size/m);
    expect(text).not.toMatch(/Warning|Sensitivity/);
  });

  test("is the same on workers", () => {
    const alone = report(model);
    expect(alone.result.summary.mean).toBeCloseTo(1 / 3, 1);
    expect(alone.inferences).toMatchObject([{ name: "fit", chains: 2, parts: { ".a": {}, ".b": {} }, warnings: [] }]);
    expect(report(model, "--workers", "2")).toEqual(alone);
  });

  test("that is only asked something is listed by its place, with its warnings", () => {
    expect(estimate(["dist/mean", rates({ samples: 50 })])).toMatch(
      /Warning \(at 1:14\): The result is noisy.*\n {2}Raise/,
    );
  });

  test("that was cut short says so", () => {
    const flips = ["array/map", [1, 2, 3, 4, 5, 6], ["fn", "i", ["prob/flip"]]];
    const [inference] = report(["infer/enumerate", flips, { maxExecutions: 16 }]).inferences;
    expect(inference).toMatchObject({
      name: "result",
      unexplored: expect.closeTo(0.75, 9),
      warnings: [{ code: "CUT_SHORT" }],
    });
  });

  test("is one input to what also has other chances", () => {
    // Each rate has a variance of 2/117.
    const noisy = ["+", field("a"), field("b"), ["dist/normal", 0, Math.sqrt(4 / 117)]];
    const { sensitivity } = report(["let*", [["fit", rates({ samples: 100000 }, "infer/importance")]], noisy]);
    expect(sensitivity.map(({ share }) => share)).toEqual([expect.closeTo(0.5, 1), expect.closeTo(0.5, 1)]);
    expect(sensitivity.map(({ name }) => name)).toContain("fit");
  });
});

test("a report without inference has no word of it", () => {
  expect(report(["dist/normal", 0, 1])).not.toHaveProperty("inferences");
});

test.each([
  ["infer/nuts", 4, { rhat: 1.009, ess: 400, acceptRate: 0.8, divergences: 0 }, []],
  ["infer/nuts", 4, { rhat: 1.02, ess: 399, divergences: 1 }, ["NOT_CONVERGED", "FEW_SAMPLES", "DIVERGENCES"]],
  ["infer/mh", 1, { acceptRate: 0.01 }, ["FEW_SAMPLES", "LOW_ACCEPTANCE"]],
  ["infer/rejection", undefined, { ess: 1000, acceptRate: 0.01 }, []],
  ["infer/rejection", undefined, { ess: 1000, acceptRate: 1e-4 }, ["LOW_ACCEPTANCE"]],
])("%s in %s chains with %j warns of %j", (method, chains, diagnostics, codes) => {
  expect(warningsOn({ method, chains, diagnostics, parts: [] }).map(({ code }) => code)).toEqual(codes);
});
