import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, load } from "sexpc";
import { createPool } from "sexpc/workers";
import { describe, expect, test } from "vitest";
import { CLI, sexpc } from "./support/cli.js";
import { ROOT, scratchFolder } from "./support/scratch.js";
import { hasTerminal, onTerminal } from "./support/terminal.js";

const { write } = scratchFolder();
const example = (name) => join(ROOT, "examples/estimates", name);
const BEDNETS = example("bednets.sexp.json");
const z = ["dist/normal", 0, 1];

const estimate = (file, ...flags) => sexpc(["estimate", file, "--seed", "1", ...flags]);
const report = (model, ...flags) => JSON.parse(estimate(write(model), "--json", ...flags).stdout);

describe("the report", () => {
  test("of the bednet model has its bindings in order, and a mean cost per life of about 3,500", () => {
    const { status, stdout } = estimate(BEDNETS, "--json");
    const { ok, bindings, result, sensitivity, interactions } = JSON.parse(stdout);
    expect([status, ok, result.tag]).toEqual([0, true, "Dist"]);
    expect(Object.keys(bindings)).toEqual(["costPerNet", "netsPerLife", "valueOfLife", "costPerLife"]);
    expect(bindings.costPerLife).toMatchObject({ tag: "Dist", unit: "USD/life", name: "Cost per life saved" });
    expect(Math.abs(bindings.costPerLife.summary.mean - 3511)).toBeLessThan(250);
    // For a product, each share is the input's squared coefficient of variation over the result's.
    expect(sensitivity.map(({ name }) => name)).toEqual(["netsPerLife", "valueOfLife", "costPerNet"]);
    [0.325, 0.192, 0.082].forEach((share, i) => expect(Math.abs(sensitivity[i].share - share)).toBeLessThan(0.04));
    expect(sensitivity.reduce((total, { share }) => total + share, interactions)).toBeCloseTo(1, 12);
    expect(JSON.parse(sexpc([BEDNETS, "--seed", "1"]).stdout)).toEqual(result.summary);
  });

  test("of the other examples and of the guide's model comes with no warning", () => {
    const [, guide] = /```jsonc\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/estimating.md"), "utf8"));
    for (const args of [
      [example("solar.sexp.json")],
      [example("launch.sexp.json"), example("launch.json")],
      [write(guide)],
    ]) {
      expect(estimate(...args)).toMatchObject({
        status: 0,
        stderr: "",
        stdout: expect.stringContaining("(interactions)"),
      });
    }
  });

  test("tags each kind of value, follows a chain of lets, and leaves out what is hidden", () => {
    const inner = [
      ["n", ["+", "@n", 1]],
      ["__proto__", null],
      ["secret", ["meta/tag", { hide: true }, z]],
      ["f", ["fn", "x", "@x"]],
      ["list", ["list", z, "@f"]],
      ["late", [">", z, 0]],
    ];
    const { bindings, result, sensitivity } = report([
      "let",
      { n: 1, text: "a", on: true },
      ["let*", inner, { n: "@n" }],
    ]);
    expect(Object.entries(bindings)).toMatchObject([
      ["n#1", { tag: "Number", value: 1 }],
      ["text", { tag: "String", value: "a" }],
      ["on", { tag: "Boolean", value: true }],
      ["n", { tag: "Number", value: 2 }],
      ["__proto__", { tag: "Null", value: null }],
      ["f", { tag: "Function" }],
      ["list", { tag: "Array", value: [{ mean: 0 }, "[function]"] }],
      ["late", { tag: "Dist", summary: { mean: 0.5 }, outcomes: [{ value: false }, { value: true }] }],
    ]);
    expect([result, sensitivity]).toEqual([{ tag: "Object", value: { n: 2 } }, []]);
  });

  test("takes Computo, with its inputs", () => {
    const model = ["let", [["x", ["dist/normal", ["$input", "/mean"], 1]]], ["*", ["$", "/x"], 2]];
    expect(report(model, write({ mean: 4 })).result.summary).toMatchObject({ mean: 8, stdev: 2 });
  });

  test("as text keeps a script's control characters from the terminal", () => {
    const tag = { name: "\u001b[2J", doc: "one\ntwo", format: ".1%" };
    const { stdout } = estimate(write(["let", { "a\u0007": ["meta/tag", tag, 0.25] }, "@a\u0007"]));
    expect(stdout).toMatch(/^a\ufffd +25\.0%\n {2}\ufffd\[2J: one\n {2}two\n\nresult +25\.0%$/m);
  });
});

describe("sensitivity", () => {
  const turn = ["dist/uniform", -Math.PI, Math.PI];
  const sine = (name) => ["math/sin", name];
  const ishigami = ["+", sine("@a"), ["*", 7, sine("@b"), sine("@b")], ["*", 0.1, ["math/pow", "@c", 4], sine("@a")]];
  test.each([
    ["a sum", { a: z, b: z, unused: z }, ["+", ["*", 3, "@a"], "@b"], { a: 0.9, b: 0.1 }],
    ["a product about 0", { a: z, b: z }, ["*", "@a", "@b"], { a: 0, b: 0 }],
    ["Ishigami's function", { a: turn, b: turn, c: turn }, ishigami, { a: 0.3139, b: 0.4424, c: 0 }],
    ["inputs behind other bindings", { a: z, twice: ["*", 2, "@a"], b: ["+", "@twice", z] }, "@b", { a: 0.8, b: 0.2 }],
    ["members", { o: { a: z, list: [z] } }, ["+", "@o.a", "@o.list.0"], { "o.a": 0.5, "o.list.0": 0.5 }],
    [
      "a parameter, and its own chance",
      { a: z, b: ["dist/normal", "@a", 1], c: z },
      ["+", "@b", "@c"],
      { a: 1 / 3, b: 1 / 3, c: 1 / 3 },
    ],
    [
      "a choice of words",
      { a: ["dist/categorical", ["x", "y", "z"], [1, 2, 1]], b: z },
      ["+", ["*", 2, ["=", "@a", "y"]], "@b"],
      { a: 0.5, b: 0.5 },
    ],
  ])("of %s", (_, bindings, result, shares) => {
    const { sensitivity, interactions } = report(["let*", bindings, result]);
    expect(sensitivity.map(({ name }) => name).sort()).toEqual(Object.keys(shares).sort());
    for (const { name, share } of sensitivity) expect(Math.abs(share - shares[name]), name).toBeLessThan(0.01);
    expect(Math.abs(Object.values(shares).reduce((a, b) => a + b, interactions) - 1)).toBeLessThan(0.015);
  });

  test("of one cause among a thousand small ones", () => {
    const sum = ["sum", ["array/range", 1, 1000], ["*", "@a", ["dist/uniform", 1, 2]]];
    const [first] = report(["let*", { a: ["dist/to", 1, 3] }, sum], "--samples", "2000").sensitivity;
    expect(first).toEqual({ name: "a", share: expect.closeTo(1, 2) });
  });

  test("names guesses in the result by their places", () => {
    const { sensitivity } = report('["+", ["dist/normal", 0, 1],\n ["dist/normal", 0, 2]]');
    expect(sensitivity.map(({ name }) => name)).toEqual(["result at 2:2", "result at 1:7"]);
  });
});

describe("faults", () => {
  const unit = (name) => ["meta/unit", name, z];
  test.each([
    [["+", unit("m"), unit("s")], "UNIT_MISMATCH", ""],
    [["let", { x: ["dist/to", 5, 1] }, "@x"], "INVALID_ARGUMENT", "/1/x"],
    [["let", { x: ["math/log", z] }, "@x"], "NOT_FINITE", "/1/x"],
    ["[1,", "INVALID_JSON", ""],
  ])("in %j are diagnostics, with any number of workers", (model, code, pointer) => {
    const file = write(model);
    for (const workers of ["1", "2"]) {
      const { status, stdout, stderr } = estimate(file, "--json", "--workers", workers);
      expect([status, stderr]).toEqual([1, ""]);
      expect(JSON.parse(stdout)).toMatchObject({ ok: false, errors: [{ code, pointer, file, line: 1 }] });
    }
    expect(estimate(file)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(`error[${code}]`) });
  });

  test.each([
    ["--samples", "0"],
    ["--samples", "1e9"],
    ["--workers", "0"],
    ["--workers", "2", "--interpret"],
  ])("%s %s is wrong usage", (...flags) =>
    expect(estimate(BEDNETS, ...flags)).toMatchObject({ status: 2, stdout: "" }),
  );
});

describe("workers", () => {
  const model = [
    "let*",
    {
      a: [
        "dist/mixture",
        [
          ["dist/to", 1, 3],
          ["dist/beta", 2, 2],
        ],
      ],
      b: ["*", "@a", z],
      typical: ["display", ["dist/median", "@b"]],
      safe: ["try", ["math/log", ["+", "@b", 6]], 0],
      cut: ["dist/truncate", "@b", "@typical", null],
      mapped: ["dist/map", "@cut", ["*", "@item", ["prob/uniform", 0, 1]]],
    },
    ["+", "@mapped", "@safe", "@a"],
  ];

  test("give the command the same bytes in any number, and effects happen once", () => {
    const file = write(model);
    const [one, ...others] = ["1", "2", "5"].map((n) => estimate(file, "--json", "--samples", "9000", "--workers", n));
    expect(one.stderr).toMatch(/^[-\d.e]+\n$/);
    expect(others).toEqual([one, one]);
    expect(estimate(BEDNETS, "--workers", "3")).toEqual(estimate(BEDNETS, "--interpret"));
  });

  test("hand back the samples that one thread has", async () => {
    const [text, options] = [JSON.stringify(model), { seed: 2, samples: 5000, effects: { display() {} } }];
    const expected = load(text, options)();
    const pool = createPool({ size: 3 });
    const actual = await pool.run(compile(text), [], { ...options, workers: 3 }).finally(() => pool.close());
    expect(actual).toEqual(expected);
    expect(actual.samples).toEqual(expected.samples);
  });
});

test.skipIf(!hasTerminal)("a run that has taken a while shows its progress on a terminal, and wipes it", () => {
  const file = write(["do", ["async/delay", 450], ["*", z, z]]);
  const command = `"${process.execPath}" "${CLI}" estimate "${file}"`;
  const stdout = onTerminal(command);
  expect(stdout).toMatch(/sampling, pass 1 \[#+\.+\] \d+%/);
  expect(stdout).toContain("\r\u001b[Kname");
  expect(sexpc(["estimate", file]).stderr).toBe("");
});
