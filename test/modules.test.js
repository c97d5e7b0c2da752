import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import * as library from "sexpc";
import * as workers from "sexpc/workers";
import { expect, test } from "vitest";
import { node, tsc } from "./support/cli.js";
import { ROOT, scratchFolder } from "./support/scratch.js";

const { compile } = library;
const inside = scratchFolder();
const outside = scratchFolder(tmpdir());

const SCRIPT = '["diff", {"n": 1}, ["$input"]]';
const CHANGES = '[{"op":"replace","path":"/n","value":2}]';
const print = (run) => `console.log(JSON.stringify(${run}({ n: 2 })));`;

test("the library exports little", () => {
  expect(Object.keys(library).sort()).toEqual(["CompileError", "ScriptError", "check", "compile", "interpret", "load"]);
  expect(Object.keys(workers).sort()).toEqual(["WorkerError", "createPool", "runInWorker", "serve"]);
});

test.each([
  ["esm", "mjs", true],
  ["cjs", "cjs", true],
  ["esm", "mjs", false],
  ["cjs", "cjs", false],
])("a module of format %s, as .%s, standalone %s, runs", (format, extension, standalone) => {
  const { folder, write } = standalone ? outside : inside;
  const { code } = compile(SCRIPT, { format, standalone });
  expect(/\b(import|require)\b/.test(code)).toBe(!standalone);
  write(code, `rule.${extension}`);
  const main = write(
    `import run, { create } from "./rule.${extension}"; ${print("run")} ${print("create({})")}`,
    "main.mjs",
  );
  expect(node([main], { cwd: folder })).toEqual({ status: 0, stdout: `${CHANGES}\n${CHANGES}\n`, stderr: "" });
});

test("a standalone module holds only what it uses", () => {
  const { code } = compile(SCRIPT, { standalone: true });
  expect([code.includes("function diff("), code.includes("function patch(")]).toEqual([true, false]);
});

test("display goes to stderr without a handler", () => {
  inside.write(compile('["display", ["$input"]]').code, "shows.mjs");
  const main = inside.write(`import run from "./shows.mjs"; ${print("run")}`, "shows-main.mjs");
  expect(node([main])).toEqual({ status: 0, stdout: '{"n":2}\n', stderr: '{"n":2}\n' });
});

test("all but load works where code may not be made from strings", () => {
  inside.write(compile(SCRIPT).code, "strict.mjs");
  const main = inside.write(
    `import { check, compile, interpret } from "sexpc"; import run from "./strict.mjs";
     const script = ${JSON.stringify(SCRIPT)};
     console.log(check(script).length, compile(script, { standalone: true }).warnings.length);
     ${print("interpret(script)")} ${print("run")}`,
    "strict-main.mjs",
  );
  expect(node(["--disallow-code-generation-from-strings", main]).stdout).toBe(`0 0\n${CHANGES}\n${CHANGES}\n`);
});

test("the library bundles for a browser, and works without Node's globals", async () => {
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, "dist/src/index.js")],
    bundle: true,
    write: false,
    globalName: "sexpc",
  });
  const use = `JSON.stringify(sexpc.load(${JSON.stringify(SCRIPT)})({ n: 2 })) + sexpc.compile("1").map.version`;
  expect(runInNewContext(`${outputFiles[0].text};${use}`)).toBe(`${CHANGES}3`);
});

test("the source map leads a failure to its place in the script", () => {
  const { code, map } = compile('["+", 1,\n\n   ["$input", "/absent"]]', { filename: "rule.sexp.json" });
  inside.write(map, "mapped.mjs.map");
  inside.write(`${code}run({});\n//# sourceMappingURL=mapped.mjs.map`, "mapped.mjs");
  expect(node(["--enable-source-maps", join(inside.folder, "mapped.mjs")]).stderr).toContain("rule.sexp.json:3:4");
});

test("the declarations give the result's type, in both formats", () => {
  const script = '["obj", ["count", ["count", ["$input"]]], ["labels", ["keys", ["car", ["$input"]]]]]';
  const use = (from) => `import run, { create } from "${from}";
    export const count: number = run([]).count;
    export const labels: string[] = create({ seed: 1 })([]).labels;
    // @ts-expect-error
    run([]).absent;`;
  inside.write(compile(script).dts, "typed.d.mts");
  inside.write(compile(script, { format: "cjs" }).dts, "typed.d.cts");
  const files = [inside.write(use("./typed.mjs"), "a.mts"), inside.write(use("./typed.cjs"), "b.mts")];
  files.push(inside.write('import { load } from "sexpc"; load("1", { maxSteps: 1 })();', "c.mts"));
  expect(tsc(["--ignoreConfig", "--strict", "--noEmit", "--module", "nodenext", ...files])).toMatchObject({
    status: 0,
    stdout: "",
  });
});
