import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CLI, sexpc } from "./support/cli.js";
import { input, times } from "./support/forms.js";
import { ROOT, scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();
let projects = 0;

/** Writes the files into a folder of their own, and gives a function that runs `sexpc test` there. */
function project(files) {
  const name = `project-${projects++}`;
  for (const [path, content] of Object.entries(files)) write(content, join(name, path));
  const cwd = join(folder, name);
  return Object.assign((...args) => sexpc(["test", ...args], { cwd }), { cwd });
}

const run = (script, cases, ...flags) => project({ "a.sexp.json": script, "a.test.json": cases })(".", ...flags);
/** One case a line, from line 2 on. */
const lines = (...cases) =>
  `[\n${cases.map((one) => (typeof one === "string" ? one : JSON.stringify(one))).join(",\n")}\n]`;
const failedLines = ({ stdout }) => [...stdout.matchAll(/^FAIL a\.test\.json:(\d+)/gm)].map(([, line]) => Number(line));
const passes = (count) => ({
  status: 0,
  stdout: expect.stringMatching(new RegExp(`\n${count} passed, 0 failed\n$`)),
  stderr: "",
});

const DOUBLE = ["*", input(), 2];
const GOOD = [{ input: 2, expect: 4 }];

describe.each([[[]], [["--interpret"]]])("with the flags %j", (flags) => {
  test("every spelling of a case passes", () => {
    const cases = `// Comments and trailing commas are allowed.
      {"$schema": "x", "cases": [
        {"name": "one", "input": 0, "expect": [0]},
        {"inputs": [false, ""], "result": [false, ""]},
        {"input": null, "expected": [null]},
        {"expect": []},
        {"input": {"b": 1, "__proto__": 9007199254740993}, "expect": [{"__proto__": 9007199254740993, "b": 1}]},
        {"input": {"deep": [1.004]}, "expect": [{"deep": [1]}], "tolerance": 0.005},
      ]}`;
    expect(run(["$inputs"], cases, ...flags)).toEqual(passes(6));
  });

  test("an error is matched by its code, message, pointer and file", () => {
    const right = [true, "MISSING_PATH", "value at", { code: "MISSING_PATH", pointer: "/1", message: "/n" }];
    right.push({ file: "a.sexp.json" }, { file: "./a.sexp.json" });
    const wrong = ["WRONG_TYPE", { code: "MISSING" }, { pointer: "" }, { message: "zero" }, { file: "b.sexp.json" }];
    const cases = [...right, ...wrong].map((error) => ({ input: {}, error }));
    const outcome = run(["-", input("n")], lines(...cases, { input: { n: 1 }, error: true }), ...flags);
    expect(failedLines(outcome)).toEqual([8, 9, 10, 11, 12, 13]);
    expect(outcome.stdout).toContain('error pointer: expected "", but got "/1"');
    expect(outcome.stdout).toContain("expected an error, but got the result -1");
    expect(outcome.status).toBe(1);
  });

  test("each case has its own seed", () => {
    const script = ["prob/uniform", 0, 1];
    const drawn = (seed) => JSON.parse(sexpc(["run", write(script), "--seed", seed]).stdout);
    const [seven, text] = [drawn("7"), drawn("spring")];
    const cases = [7, 7, 8].map((seed) => ({ seed, expect: seven }));
    expect(failedLines(run(script, lines(...cases, { seed: "spring", expect: text }), ...flags))).toEqual([4]);
  });

  test("effects and the entity are checked, also of a run that fails", () => {
    const script = ["do", ["increment", "@entity.n"], ["emit", "UP", "@entity.n"], ["when", "@payload", ["error", 1]]];
    const context = { entity: { n: 1 } };
    const cases = lines(
      { context, effects: [["emit", "UP", 2]], entity: { n: 2 }, expect: null },
      { input: { payload: true }, error: true, entity: { n: 1 } },
      { entity: { n: 1 } },
      { context, effects: [] },
      { context, entity: { n: 1 } },
      { context: { payload: true }, entity: { n: 1 } },
    );
    const outcome = run(script, cases, ...flags);
    expect(failedLines(outcome)).toEqual([5, 6, 7]);
    expect(outcome.stdout).toContain('effects at /0: expected nothing, but got ["emit", "UP", 2]');
    expect(outcome.stdout).toContain("entity at /n: expected 1, but got 2");
  });

  test("calls get their answers in order, and must use them all", () => {
    const script = ["try", ["call", "tides"], ["async/delay", 5, ["call", "almanac"]]];
    const cases = lines(
      { answers: [{ value: 3 }], expect: 3, effects: [["call", "tides"]] },
      { answers: [{ error: "down" }, { value: 4 }], expect: 4 },
      { answers: [{ error: "down" }, { error: "lost" }], error: { code: "EFFECT_FAILED", message: "lost" } },
      { expect: null },
      { answers: [{ value: 3 }, { value: 4 }], expect: 3 },
      { answers: [{ error: "down" }], expect: null },
    );
    expect(failedLines(run(script, cases, ...flags))).toEqual([6, 7]);
  });

  test("timers end with their case", () => {
    const script = ["do", ["async/throttle", "T", 1e6], ["async/interval", 1e6, ["emit", "I"]]];
    const one = { effects: [["emit", "T"]], expect: "interval-1" };
    expect(run(script, [one, one], ...flags)).toEqual(passes(2));
  });

  test("a case that waits or loops too long fails, though it expects an error, and the next one runs", () => {
    const spin = ["letrec", { f: ["fn", "n", ["invoke", "@f", "@n"]] }, ["invoke", "@f", 0]];
    const script = ["cond", ["@payload.spin", spin], ["@payload.wait", ["async/delay", 1e8]], 1];
    const cases = [{ spin: true }, { wait: true }].map((payload) => ({ context: { payload }, error: true }));
    const outcome = run(script, lines(...cases, { expect: 1 }), "--timeout", "500", ...flags);
    expect(failedLines(outcome)).toEqual([2, 3]);
    expect(outcome.stdout).toContain("--timeout");
  });
});

describe("the report", () => {
  test("places each difference in the test file, with its pointer and both values", () => {
    const cases = lines(
      '{"name": "order", "input": {"a/b": [1, 2, 3], "n": "1", "new": true},\n "expect": {"a/b": [1, 5], "n": 1, "old": null}}',
      '{"input": 1, "expect": 1}',
      '{"input": 1.5, "expect": 1, "tolerance": 0.25}',
    );
    expect(run(input(), cases)).toEqual({
      status: 1,
      stderr: "",
      stdout: `FAIL a.test.json:2:1: "order"
  a.test.json:3:24: result at /a~1b/1: expected 5, but got 2
  a.test.json:3:20: result at /a~1b/2: expected nothing, but got 3
  a.test.json:3:33: result at /n: expected 1, but got "1"
  a.test.json:3:43: result at /old: expected null, but got nothing
  a.test.json:3:12: result at /new: expected nothing, but got true
FAIL a.test.json:5:1: case 3
  a.test.json:5:26: result: expected 1 ± 0.25, but got 1.5
1 passed, 2 failed
`,
    });
  });

  test("places an unexpected failure in both files", () => {
    const { stdout } = run(["+", 1, input("n")], lines({ input: {}, expect: 1 }));
    expect(stdout).toContain("a.test.json:2:22: the run failed with MISSING_PATH at a.sexp.json:1:8");
  });

  test("stays short for large values, and shows where long strings part", () => {
    const long = "x".repeat(5000);
    const { stdout } = run(input(), [
      { input: times(1000, (i) => i), expect: [] },
      { input: times(1000, () => ({ long })), expect: 0 },
      { input: `${long}cat${long}`, expect: `${long}dog${long}` },
    ]);
    expect(stdout).toContain("and 990 more differences");
    expect(stdout).toMatch(/xdogx.*xcatx/);
    expect(stdout.length).toBeLessThan(2000);
  });

  test("values that only look alike differ", () => {
    const cases = lines(
      '{"input": 9007199254740993, "expect": 9007199254740992}',
      '{"input": 9007199254740993, "expect": 9007199254740992, "tolerance": 0.5}',
      { input: [], expect: {} },
      { input: "1", expect: 1, tolerance: 1 },
      { input: { constructor: 1 }, expect: {} },
      { input: {}, expect: { toString: "[function]" } },
    );
    expect(failedLines(run(input(), cases))).toEqual([2, 3, 4, 5, 6, 7]);
  });

  test("undefined counts as null, but an infinity does not", () => {
    const script = { gone: "@payload.gone", share: ["/", 1, "@payload.n"] };
    const on = (n, result) => ({ context: { payload: { n } }, expect: result });
    const outcome = run(script, lines(on(1, { gone: null, share: 1 }), on(1, { share: 1 }), on(0, { share: null })));
    expect(failedLines(outcome)).toEqual([4]);
    expect(outcome.stdout).toContain("but got Infinity");
  });

  test("a failure is still exit 1 when nobody reads it", async () => {
    const { cwd } = project({ "a.sexp.json": DOUBLE, "a.test.json": [...GOOD, { input: 1, expect: 1 }] });
    const child = spawn(process.execPath, [CLI, "test", "."], { cwd, stdio: ["ignore", "pipe", "ignore"] });
    child.stdout.destroy();
    expect((await once(child, "exit"))[0]).toBe(1);
  });
});

describe("a faulty test file", () => {
  const FAULTS = [
    ["", "1:1", "empty"],
    ["[]", "1:1", "no cases"],
    ['{"cases": []}', "1:11", "no cases"],
    ['{"input": 1, "expect": 2}', "1:1", "array of cases"],
    ['{"cases": [{"expect": 1}], "seed": 1}', "1:28", 'no key "seed"'],
    ['{"expect": 1}\n{"expect": 2}', "2:1", "one array"],
    ["[1]", "1:2", "must be an object"],
    ['[{"input": 1}]', "1:2", "expects nothing"],
    ['[{"expcet": 1}]', "1:3", 'Did you mean "expect"'],
    ['[{"expect": 1, "expect": 2}]', "1:16", "twice"],
    ['[{"expect": 1, "error": true}]', "1:16", "both"],
    ['[{"input": 1, "inputs": [], "error": true}]', "1:15", "both"],
    ['[{"inputs": 1, "error": true}]', "1:13", "an array"],
    ['[{"error": false}]', "1:12", "true, a string"],
    ['[{"error": ""}]', "1:12", "every error"],
    ['[{"error": {}}]', "1:12", "every error"],
    ['[{"error": {"cdoe": "X"}}]', "1:13", 'Did you mean "code"'],
    ['[{"error": {"pointer": 1}}]', "1:24", "a string"],
    ['[{"tolerance": "1", "expect": 1}]', "1:16", "a number"],
    ['[{"tolerance": -1, "expect": 1}]', "1:16", "0 or more"],
    ['[{"seed": null, "expect": 1}]', "1:11", "a number or a string"],
    ['[{"entity": {}}]', "1:13", "Almadar"],
    ['[{"effects": ["emit"]}]', "1:15", "starts with its name", "almadar"],
    ['[{"answers": [3], "expect": 3}]', "1:15", "one key", "almadar"],
    ['[{"context": {"entitiy": {}}, "expect": null}]', "1:15", 'Did you mean "entity"', "almadar"],
    ['[{"input": 1, "expect": null}]', "1:12", "must be an object", "almadar"],
    ['[{"inputs": [{}, {}], "expect": null}]', "1:18", "one input", "almadar"],
  ];

  test("gets one error, with its place and cause, and hides no other file", () => {
    const files = FAULTS.flatMap(([text, , , almadar], i) => [
      [`f${i}.sexp.json`, almadar ? ["not", "@entity.n"] : DOUBLE],
      [`f${i}.test.json`, text],
    ]);
    const all = project({ ...Object.fromEntries(files), "z.sexp.json": DOUBLE, "z.test.json": GOOD });
    const { status, stdout, stderr } = all(".");
    const shown = stderr.split("\n\n");
    FAULTS.forEach(([text, place, cause], i) => {
      const own = shown.filter((fault) => fault.includes(` f${i}.test.json:`));
      expect(own, text).toEqual([expect.stringContaining(`f${i}.test.json:${place}\n`)]);
      expect(own[0]).toContain(cause);
    });
    expect(stdout).toContain(`1 passed, 0 failed, ${FAULTS.length} files could not be run`);
    expect(status).toBe(1);
  });

  test("is shown beside the faults of its script, which no case can expect", () => {
    expect(run(["cuont", input()], [{ error: true }]).status).toBe(1);
    expect(run(["cuont", input()], [{}]).stderr).toMatch(/UNKNOWN_OPERATOR[^]*INVALID_TEST/);
  });
});

describe("paths", () => {
  const tree = project({
    "rules/price.sexp.json": DOUBLE,
    "rules/price.json": { data: true },
    "rules/price.test.json": Buffer.from(`\uFEFF${JSON.stringify(GOOD)}\r\n`, "utf16le"),
    "rules/deep/plain.json": DOUBLE,
    "rules/deep/plain.test.json": GOOD,
    "rules/untested.sexp.json": DOUBLE,
    "rules/tsconfig.json": {},
    "rules/tsconfig.test.json": { extends: "./tsconfig.json" },
    "rules/node_modules/other.test.json": GOOD,
    "renamed/old.test.json": GOOD,
    "broken/old.test.json": '[{"input": 2 "expect": 4}]',
    "bare/untested.sexp.json": DOUBLE,
  });

  test.each([
    [["rules"], 2],
    [["rules/price.sexp.json"], 1],
    [["rules/price.test.json"], 1],
    [["rules/deep/plain.json"], 1],
    [["rules", "./rules/price.sexp.json", "rules/price.test.json"], 2],
  ])("%j has %i cases", (paths, count) => expect(tree(...paths)).toEqual(passes(count)));

  test.each([
    ["renamed", "old.sexp.json"],
    ["broken", "old.sexp.json"],
    ["bare", "holds no tests"],
    ["rules/untested.sexp.json", "untested.test.json"],
    ["nowhere.sexp.json", "no such file"],
  ])("%s is a fault, and the other paths still run", (path, cause) => {
    const { status, stdout, stderr } = tree(path, "rules");
    expect(stderr).toContain(cause);
    expect(stdout).toContain("2 passed, 0 failed, 1 file could not be run");
    expect(status).toBe(1);
  });

  test.each([[[]], [["-"]], [["rules", "--timeout", "soon"]]])("%j is wrong usage", (args) =>
    expect(tree(...args).status).toBe(2),
  );
});

test("the common flags reach the script", () => {
  const cases = [{ context: { entity: {} }, error: "MISSING_PATH" }];
  expect(run(["*", "@entity.price", 2], cases, "--strict")).toEqual(passes(1));
  const loop = ["map", input(), ["lambda", ["n"], 0]];
  expect(run(loop, [{ input: times(99, () => 0), error: "STEP_LIMIT" }], "--max-steps", "9")).toEqual(passes(1));
});

test("the example's cases pass", () => {
  expect(sexpc(["test", join(ROOT, "examples/sales-report")])).toEqual(passes(2));
});
