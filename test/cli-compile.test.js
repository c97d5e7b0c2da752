import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { check, compile } from "sexpc";
import { expect, onTestFinished, test, vi } from "vitest";
import { CLI, node, sexpc } from "./support/cli.js";
import { scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();
const run = (...args) => sexpc(args, { cwd: folder });
const read = (name) => readFileSync(join(folder, name), "utf8");
const list = (name) => readdirSync(join(folder, name), { recursive: true }).sort();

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
  expect(read("new/a.js")).toBe(`${compile(GOOD).code}//# sourceMappingURL=a.js.map\n`);
  expect(read("new/a.d.ts")).toBe(compile(GOOD).dts);
  expect(run("compile", "good/a.sexp.json", "--standalone", "--format", "cjs").stdout).toBe(
    compile(GOOD, { standalone: true, format: "cjs" }).code,
  );
});

test.each([
  [[], ["a.d.ts", "a.js", "a.js.map"]],
  [
    ["--format", "cjs"],
    ["a.cjs", "a.cjs.map", "a.d.cts"],
  ],
  [["--no-map", "--no-dts"], ["a.js"]],
])("a folder compiles to a folder, with %j", (flags, names) => {
  const out = `built${flags.join("")}`;
  expect(run("compile", "good", "-o", out, ...flags).status).toBe(0);
  expect(list(out)).toEqual([...names, "deep", ...names.map((name) => join("deep", `b${name.slice(1)}`))]);
});

test("output is the same wherever the project lies and the command runs, and names no absolute path", () => {
  const outputs = ["here", "else/where"].map((root, i) => {
    write('["*", ["import", "../shared/rate.json"], ["$input"]]', `${root}/rules/tax.sexp.json`);
    write('["/", 1, ["$input"]]', `${root}/shared/rate.json`);
    const paths = ["rules", "-o", "out"].map((arg) => (i === 0 || arg === "-o" ? arg : join(folder, root, arg)));
    expect(sexpc(["compile", ...paths], { cwd: i === 0 ? join(folder, root) : folder }).status).toBe(0);
    return list(`${root}/out`).map((name) => read(`${root}/out/${name}`));
  });
  expect(outputs[1]).toEqual(outputs[0]);
  expect(outputs.join()).not.toContain(folder);
});

test.each(["rule.mjs", "rule.cjs", "odd #name?/50% off.mjs"])("a failure in %s is traced to the scripts", (name) => {
  write(
    '["let", {"f": ["import", "./lib%20#.json"]},\n["+", 1,\n ["invoke", ["$", "/f"], ["$input"]]]]',
    "traced/a.sexp.json",
  );
  write('\n\n\n["lambda", ["x"],\n  ["$", "/x/absent"]]', "traced/lib%20#.json");
  expect(run("compile", "traced/a.sexp.json", "-o", `traced/out/${name}`).status).toBe(0);
  const url = pathToFileURL(join(folder, "traced/out", name));
  const { stderr } = node([
    "--enable-source-maps",
    "--input-type=module",
    "-e",
    `(await import("${url}")).default({})`,
  ]);
  expect(stderr).toContain(`${join(folder, "traced/lib%20#.json")}:5:3`);
});

test("--check tells of each stale file, and writes nothing", () => {
  const args = ["compile", "ci", "-o", "ci-out"];
  const stale = () => {
    const { status, stderr } = run(...args, "--check");
    return [status, ...(stderr.match(/(?<=STALE_OUTPUT\]: ci-out.)\S+\.js is \w+/g) ?? [])];
  };
  write('["import", "./n.json"]', "ci/a.sexp.json");
  write("1", "ci/n.json");
  write("2", "ci/b.sexp.json");
  expect([stale(), existsSync(join(folder, "ci-out"))]).toEqual([[1, "a.js is missing", "b.js is missing"], false]);
  run(...args);
  expect(run(...args, "--check")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(run(...args, "--check", "--explain").status).toBe(1);

  write("3", "ci/n.json");
  rmSync(join(folder, "ci/b.sexp.json"));
  expect(stale()).toEqual([1, "a.js is out", "b.js is left"]);
  expect(read("ci-out/a.js")).toContain("n = 1;");
  run(...args);
  expect([stale(), list("ci-out")]).toEqual([[0], ["a.d.ts", "a.js", "a.js.map"]]);
});

test("files that sexpc did not make from these folders are left alone", () => {
  write("1", "own/a.sexp.json");
  write("1", "other/gone.sexp.json");
  run("compile", "other", "-o", "shared-out");
  rmSync(join(folder, "other/gone.sexp.json"));
  write("// mine", "shared-out/a.d.ts");
  write("// mine", "shared-out/b.js");
  write({ sources: ["../own/b.ts"] }, "shared-out/b.js.map");
  expect(run("compile", "own", "-o", "shared-out")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("a.d.ts"),
  });
  expect(["a.d.ts", "b.js"].map((name) => read(`shared-out/${name}`))).toEqual(["// mine", "// mine"]);
  expect(list("shared-out")).toContain("gone.js");
});

test("if one file cannot be written, none is", () => {
  write("old", "blocked/a.js");
  write("a file where a folder must go", "blocked/deep");
  expect(run("compile", "good", "-o", "blocked")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("FILE_ERROR"),
  });
  expect([list("blocked"), read("blocked/a.js")]).toEqual([["a.js", "deep"], "old"]);
});

test.each([
  "compile guarded/a.json -o guarded/lib.json",
  "compile guarded/a.json -o guarded/schema.json --input-schema guarded/schema.json",
  "compile guarded/b.js.map -o guarded/b.js",
  "run guarded/a.json -o guarded/lib.json",
  "compile guarded/a.json -o guarded/c.sexp.json",
  "compile guarded -o guarded",
])("sexpc %s overwrites no input", (command) => {
  const files = {
    "a.json": '["import", "./lib.json"]',
    "b.js.map": "1",
    "c.js": "// mine",
    "c.sexp.json": "3",
    "lib.json": "2",
    "schema.json": "{}",
  };
  for (const [name, text] of Object.entries(files)) write(text, `guarded/${name}`);
  expect(run(...command.split(" "))).toMatchObject({ status: 2, stderr: expect.stringContaining("overwrite") });
  expect(Object.fromEntries(list("guarded").map((name) => [name, read(`guarded/${name}`)]))).toEqual(files);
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

test.each([
  "good",
  "good/a.sexp.json -o ./good/a.sexp.json",
  "good mixed -o clash",
  "good -o x --format umd",
  "good/a.sexp.json --check",
  "good -o x --check --watch",
])("sexpc compile %s is wrong usage", (command) => {
  expect(run("compile", ...command.split(" ")).status).toBe(2);
  expect([read("good/a.sexp.json"), existsSync(join(folder, "clash"))]).toEqual([GOOD, false]);
});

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

function watching(...args) {
  const child = spawn(process.execPath, [CLI, "compile", ...args, "--watch"], { cwd: folder });
  onTestFinished(() => child.kill());
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  return () => stderr;
}

const until = (get, text) => vi.waitFor(() => expect(get()).toContain(text), { timeout: 20_000 });

test("--watch follows edits, and outlives a fault, a rename and a deletion", async () => {
  const script = write("1", "watched/rule.sexp.json");
  const stderr = watching("watched", "-o", "live");
  await until(() => read("live/rule.js"), "return 1;");
  write(BAD, "watched/rule.sexp.json");
  await until(stderr, "UNKNOWN_OPERATOR");
  const other = write("7", "watched/other.sexp.json");
  await until(() => read("live/other.js"), "return 7;");
  expect(read("live/rule.js")).toContain("return 1;");

  rmSync(script);
  renameSync(other, join(folder, "watched/renamed.sexp.json"));
  await vi.waitFor(() => expect(list("live")).toEqual(["renamed.d.ts", "renamed.js", "renamed.js.map"]), 20_000);
  rmSync(join(folder, "watched"), { recursive: true });
  await until(stderr, "Cannot read watched");
  write("22", "watched/rule.sexp.json");
  await until(() => read("live/rule.js"), "return 22;");
});

test("--watch follows imports, even missing ones, and the schema", async () => {
  write('["+", ["import", "../parts/a.json"], ["$input", "/n"]]', "uses/rule.sexp.json");
  write({}, "parts/schema.json");
  const stderr = watching("uses", "-o", "uses-out", "--input-schema", "parts/schema.json");
  await until(stderr, "UNKNOWN_IMPORT");
  write('["import", "./b.json"]', "parts/a.json");
  write("31", "parts/b.json");
  await until(() => read("uses-out/rule.js"), "31");
  write("32", "parts/b.json");
  await until(() => read("uses-out/rule.js"), "32");
  write({ additionalProperties: false }, "parts/schema.json");
  await until(stderr, "UNKNOWN_PATH");
});
