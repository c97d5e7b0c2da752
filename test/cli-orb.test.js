import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { CLI, node, sexpc } from "./support/cli.js";
import { BUMP, counter, FAULTY_SCHEMA, LISTING, using } from "./support/orb-files.js";
import { afterChange, eventually, projects } from "./support/projects.js";
import { ROOT } from "./support/scratch.js";

const make = projects(ROOT);

function project(files) {
  const made = make(files);
  const options = { cwd: made.root };
  return {
    ...made,
    cli: (line) => sexpc(line.split(" "), options),
    read: (file) => readFileSync(made.path(file), "utf8"),
    count: (module) =>
      node(["-e", `import("./${module}").then(({ default: createApp }) => { ${BUMP} })`], options).stdout,
  };
}

test("a folder's schemas are compiled with its scripts, checked for staleness, and removed with them", () => {
  const { cli, count, path, write } = project({ "src/a/app.orb": counter(2), "src/sum.sexp.json": ["+", 1, 2] });
  expect(cli("compile src -o out").status).toBe(0);
  expect(readdirSync(path("out/a"))).toEqual(["app.d.ts", "app.js", "app.js.map"]);
  expect(count("out/a/app.js")).toBe("2\n");
  expect(cli("compile src -o out --check").status).toBe(0);
  write("src/a/app.orb", counter(3));
  expect(cli("compile src -o out --check").stderr).toContain("app.js is out of date");
  rmSync(path("src/a/app.orb"));
  cli("compile src -o out");
  expect(readdirSync(path("out/a"))).toEqual([]);
});

test("a standalone CommonJS module requires nothing", () => {
  const { cli, count, read } = project({ "app.orb": counter(2) });
  cli("compile app.orb --standalone -o app.cjs");
  expect(read("app.cjs")).not.toContain("require(");
  expect(read("app.d.cts")).toContain("export = createApp");
  expect(count("app.cjs")).toBe("2\n");
});

test("in a folder, a script keeps its module's name from a schema", () => {
  const { cli, read } = project({ "src/a.orb": counter(1), "src/a.sexp.json": ["+", 1, 2] });
  expect(cli("compile src -o out")).toMatchObject({ status: 0, stderr: expect.stringContaining("a.orb is left out") });
  expect(read("out/a.js")).not.toContain("createApp");
  expect(cli("compile src/a.orb src/a.sexp.json -o out").status).toBe(2);
});

test("a faulty schema gives all its diagnostics, and no output", () => {
  const { cli, path } = project({ "src/bad.orb": FAULTY_SCHEMA, "src/good.orb": counter(1) });
  const { status, stderr } = cli("compile src -o out");
  expect([status, existsSync(path("out"))]).toEqual([1, false]);
  expect(stderr).toMatch(/UNKNOWN_STATE.*\n *--> src\/bad\.orb:\d+:\d+[^]*UNKNOWN_FIELD/);
  const errors = JSON.parse(cli("validate src --json").stdout).filter(({ severity }) => severity === "error");
  expect(errors.map(({ code }) => code)).toEqual(["UNKNOWN_STATE", "UNKNOWN_FIELD"]);
});

test.each([
  ["./parts/counter", "", 1],
  ["../app/parts/counter.orb", " --lib one", 1],
  ["std/behaviors/counter", "", 2],
  ["std/behaviors/counter", " --lib none --lib one --lib two", 3],
  ["std/behaviors/counter", " --lib two --lib one", 5],
  ["nested", " --lib one", 6],
])("uses %s, given%s", (from, flags, step) => {
  const { cli } = project({
    "app/main.orb": using(from),
    "app/parts/counter.orb": counter(1001),
    "app/counter.orb": counter(1002),
    "one/std/behaviors/counter.orb": counter(1003),
    "one/counter.orb": counter(1004),
    "two/std": "a file where the specifier has a folder",
    "two/counter.orb": counter(1005),
    "one/nested.orb": using("./deep/counter"),
    "one/deep/counter.orb": counter(1006),
  });
  expect(cli(`compile app/main.orb${flags}`).stdout).toContain(`100${step}`);
});

test("a schema that is not found is reported with where it was looked for", () => {
  const { cli } = project({ "app.orb": using("std/counter"), "counter.orb": counter(1) });
  expect(cli("check app.orb --lib parts").stderr).toMatch(/UNKNOWN_IMPORT.*counter\.orb in parts.*\n *--> app\.orb:1:/);
});

test("a script's import knows neither --lib nor the ending .orb", () => {
  const { cli } = project({
    "a.sexp.json": ["import", "one.sexp.json"],
    "lib/one.sexp.json": 1,
    "b.sexp.json": ["import", "./two"],
    "two.orb": counter(1),
  });
  const faults = JSON.parse(cli("check a.sexp.json b.sexp.json --lib lib --json").stdout);
  expect(faults.map(({ code }) => code)).toEqual(["UNKNOWN_IMPORT", "UNKNOWN_IMPORT"]);
});

test("a map names the built-in schema, which has no file", () => {
  const { cli, read } = project({ "app.orb": LISTING });
  cli("compile app.orb -o out/app.js");
  expect(JSON.parse(read("out/app.js.map")).sources).toEqual(["../app.orb", "std/List.orb"]);
});

test("the command's bundle is ASCII, as its launcher takes it to be", () => {
  expect(readFileSync(CLI.replace("cli.cjs", "cli-bundle.cjs")).every((byte) => byte < 128)).toBe(true);
});

test.each(["run app.orb", "estimate app.json", "test app.orb"])("%s says what to use instead", (line) => {
  const { cli } = project({ "app.orb": counter(1), "app.json": counter(1) });
  expect(cli(line)).toMatchObject({ status: 1, stderr: expect.stringMatching(/is a schema[^]*sexpc compile app/) });
});

test("--watch follows the schemas that one uses, also one that is yet to appear", async () => {
  const { root, read, write, path } = project({ "app.orb": using("std/counter") });
  const child = spawn(process.execPath, [CLI, ..."compile app.orb -o app.js --lib lib --watch".split(" ")], {
    cwd: root,
  });
  onTestFinished(() => (child.kill(), once(child, "exit")));
  let messages = "";
  child.stderr.on("data", (chunk) => (messages += chunk));
  await eventually(() => messages).toContain("UNKNOWN_IMPORT");
  const output = () => (existsSync(path("app.js")) ? read("app.js") : "");
  await afterChange(() => write("lib/counter.orb", counter(1001)), output).toContain("1001");
  await afterChange(() => write("lib/std/counter.orb", counter(1002)), output).toContain("1002");
});
