import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { check, compile } from "sexpc";
import { expect, onTestFinished, test, vi } from "vitest";
import { CLI, sexpc } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();
const run = (...args) => sexpc(args, { cwd: folder });
const read = (name) => readFileSync(join(folder, name), "utf8");

const GOOD = '["keys", ["$input"]]';
const BAD = '[["kyes", {}],\n ["car"]]';
write(GOOD, "good/a.sexp.json");
write(GOOD, "good/deep/b.sexp.json");
write("not a script", "good/data.json");
write(BAD, "mixed/a.sexp.json");
write(GOOD, "mixed/b.sexp.json");
write("{", "mixed/c.sexp.json");

test("a file compiles to a file, or to stdout", () => {
  expect(run("compile", "good/a.sexp.json", "-o", "new/a.js")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(read("new/a.js")).toBe(compile(GOOD).code);
  expect(run("compile", "good/a.sexp.json", "--standalone", "--format", "cjs").stdout).toBe(
    compile(GOOD, { standalone: true, format: "cjs" }).code,
  );
});

test("a folder compiles to a folder", () => {
  expect(run("compile", "good", "-o", "built").status).toBe(0);
  expect(readdirSync(join(folder, "built"), { recursive: true }).sort()).toEqual([
    "a.js",
    "deep",
    join("deep", "b.js"),
  ]);
});

test("a failed compile shows every fault, and leaves the old output alone", () => {
  write("old", "kept/b.js");
  const { status, stderr } = run("compile", "mixed", "-o", "kept");
  expect([status, stderr.match(/(?<=--> ).*/g)]).toEqual([
    1,
    ["mixed/a.sexp.json:1:2", "mixed/a.sexp.json:2:2", "mixed/c.sexp.json:1:1"],
  ]);
  expect([readdirSync(join(folder, "kept")), read("kept/b.js")]).toEqual([["b.js"], "old"]);
});

test.each(["good", "good/a.sexp.json -o ./good/a.sexp.json", "good mixed -o clash", "good -o x --format umd"])(
  "sexpc compile %s is wrong usage",
  (command) => {
    expect(run("compile", ...command.split(" ")).status).toBe(2);
    expect([read("good/a.sexp.json"), existsSync(join(folder, "clash"))]).toEqual([GOOD, false]);
  },
);

test("check fails on errors, and not on warnings", () => {
  expect(run("check", "good")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(run("validate", write(["merge", { n: ["-", 1] }]))).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining("warning"),
  });
  expect(run("check", "mixed")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining('Did you mean "keys"?'),
  });
});

test("check --json prints one array", () => {
  expect(run("check", "--json", "good").stdout).toBe("[]\n");
  const { status, stdout, stderr } = run("check", "--json", "mixed/a.sexp.json", "absent.json");
  const absent = expect.objectContaining({ code: "FILE_ERROR", file: "absent.json" });
  expect([status, JSON.parse(stdout), stderr]).toEqual([
    1,
    [...check(BAD, { filename: "mixed/a.sexp.json" }), absent],
    "",
  ]);
});

test("--watch follows edits, and outlives a fault and a deletion", async () => {
  const script = write("1", "watched/rule.sexp.json");
  const child = spawn(process.execPath, [CLI, "compile", "watched", "-o", "live", "--watch"], { cwd: folder });
  onTestFinished(() => child.kill());
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  const until = (get, text) => vi.waitFor(() => expect(get()).toContain(text), { timeout: 20_000 });

  await until(() => read("live/rule.js"), "return 1;");
  write(BAD, "watched/rule.sexp.json");
  await until(() => stderr, "UNKNOWN_OPERATOR");
  rmSync(script);
  await until(() => stderr, "holds no");
  write("22", "watched/rule.sexp.json");
  await until(() => read("live/rule.js"), "return 22;");
});
