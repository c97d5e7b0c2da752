import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sexpc } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();
const price = write(["*", "@entity.prcie", 2]);

describe.each([[[]], [["--interpret"]]])("with flags %j", (flags) => {
  const run = (args, options) => sexpc(["run", ...args, ...flags], options);

  test("effects, in order, and then the changed entity go to stderr", () => {
    const script = [
      "do",
      ["emit", "A", { n: "@entity.nope" }],
      ["increment", "@entity.n"],
      ["notify", "@state"],
      "@entity.nope",
    ];
    expect(run([write(script), write('{"entity": {"n": 1, "id": 12345678901234567890}, "state": "open"}')])).toEqual({
      status: 0,
      stdout: "null\n",
      stderr: 'effect: ["emit","A",{"n":null}]\neffect: ["notify","open"]\nentity: {"n":2,"id":12345678901234567890}\n',
    });
  });

  test("an entity that has not changed is not printed", () => {
    const script = write(["when", false, ["set", "@entity.n", 1]]);
    expect(run([script])).toEqual({ status: 0, stdout: "null\n", stderr: "" });
  });

  test("a script that waits is awaited, once or for each line", () => {
    const script = write(["async/delay", "@payload", ["@payload", ["call", "tides"]]]);
    const { status, stdout, stderr } = run([script, "--lines"], { input: '{"payload": 20}\n{"payload": 1}\n' });
    expect({ status, stdout }).toEqual({ status: 0, stdout: "[20,null]\n[1,null]\n" });
    expect(stderr).toMatch(/^effect: \["call","tides"\]\nnote: .*\neffect: \["call","tides"\]\n$/);
  });

  test("a timeout is placed in the script, and writes no output", () => {
    const [script, out] = [
      write('["do",\n  ["async/timeout", ["async/delay", 600000], 1]]'),
      join(folder, "late.json"),
    ];
    const { status, stderr } = run([script, "-o", out]);
    expect([status, existsSync(out)]).toEqual([1, false]);
    expect(stderr).toMatch(/^error\[TIMEOUT\].*\n.*:2:3\n/);
  });

  test("pending timers do not keep the command alive", () => {
    const { status, stderr } = run([write(["async/interval", 600000, ["emit", "TICK"]])], { timeout: 30_000 });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^note: .*timers/)]);
  });

  test("--strict turns a mistyped field into a failure", () => {
    expect(run([price]).stdout).toBe("0\n");
    expect(run([price, "--strict"])).toMatchObject({ status: 1, stderr: expect.stringContaining('"@entity.prcie"') });
  });

  test("--seed repeats the draws", () => {
    const script = write(["prob/uniform", 0, 1]);
    const [first, second, text, again] = ["1", "2", "tide", "tide"].map((seed) => run([script, "--seed", seed]).stdout);
    expect([Number(first).toFixed(4), first === second, text]).toEqual(["0.6271", false, again]);
  });
});

test("the input must be one context", () => {
  expect(sexpc([price, write([1])])).toMatchObject({ status: 1, stderr: expect.stringContaining("has an array") });
  expect(sexpc([price, write({}), write({})])).toMatchObject({ status: 2 });
  expect(sexpc([price, write({ prcie: 3 })])).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: .*"prcie"/),
  });
});

test("compile takes --strict, and --list-operators takes --dialect", () => {
  expect(sexpc(["compile", price, "--strict"]).stdout).toContain("@entity.prcie");
  const names = JSON.parse(sexpc(["--list-operators", "--dialect", "almadar"]).stdout);
  expect(["emit", "math/abs", "$input"].map((name) => names.includes(name))).toEqual([true, true, false]);
});
