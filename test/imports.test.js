import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { check, compile } from "sexpc";
import { describe, expect, test } from "vitest";
import { BACK_ENDS, errorOf } from "./support/back-ends.js";
import { sexpc } from "./support/cli.js";
import { recorder } from "./support/host.js";
import { scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();

const v = (pointer) => ["$", pointer];
const among = (files) => ({
  filename: "main.json",
  resolve(specifier, from) {
    const script = files[join(from, "..", specifier)];
    return script === undefined || typeof script === "string" ? script : JSON.stringify(script);
  },
});
const faults = (script, options) =>
  check(JSON.stringify(script), options).map(({ code, file, line, column }) => `${code} ${file}:${line}:${column}`);

const MONEY = {
  "lib/money.json": [
    "let",
    { rates: ["import", "./rates.json"] },
    [
      "obj",
      ["gross", ["lambda", ["net"], ["*", v("/net"), v("/rates/vat")]]],
      ["unused", ["lambda", [], "never shipped"]],
    ],
  ],
  "lib/rates.json": { vat: 1.25 },
};
const GROSS = ["let", { money: ["import", "./lib/money.json"] }, ["map", ["$input"], v("/money/gross")]];

describe.each(BACK_ENDS)("%s", (_, build) => {
  test("an import is its script's value, found from the script that names it", async () => {
    expect((await build(GROSS, among(MONEY)))([4, 8])).toEqual([5, 10]);
  });

  test("a failure names the imported file, and the form in it", async () => {
    const run = await build(GROSS, among(MONEY));
    expect(errorOf(() => run(["4"]))).toMatchObject({
      code: "WRONG_TYPE",
      file: "lib/money.json",
      pointer: "/2/1/1/2",
    });
    expect(errorOf(() => run(4)).file).toBeUndefined();
  });

  test("it is evaluated where it stands, on the same context and entity", async () => {
    const { log, effects } = recorder();
    const files = { "tick.json": ["do", ["increment", "@entity.n"], ["emit", "TICK"], "@entity.n"] };
    const tick = ["import", "./tick.json"];
    const run = await build(["list", tick, ["if", false, tick, 0], tick], { ...among(files), effects });
    expect([run({ entity: { n: 4 } }), log.length]).toEqual([[5, 0, 6], 2]);
  });

  test("changing a result changes no later one", async () => {
    const run = await build(["import", "./lib/rates.json"], among(MONEY));
    run().vat = 0;
    expect(run()).toEqual({ vat: 1.25 });
  });
});

test("an imported function is inlined, and one that is not used is left out", () => {
  const { code } = compile(JSON.stringify(GROSS), among(MONEY));
  expect([code.includes("never shipped"), code.match(/function|=>/g).length]).toEqual([false, 2]);
});

test("faults are reported in every file at once", () => {
  const files = { "a.json": '\n["kyes", {}]', "b.json": "[1,\n 2", "c.json": ["$", "/x"] };
  const script = ["let", { x: ["$input"] }, ["a", "b", "c", "d"].map((name) => ["import", `./${name}.json`])];
  expect(faults(script, among(files))).toEqual([
    "UNKNOWN_IMPORT main.json:1:92",
    "UNKNOWN_OPERATOR a.json:2:1",
    expect.stringMatching(/^INVALID_JSON b.json/),
    "UNBOUND_NAME c.json:1:1",
  ]);
});

test("a wrong call of an imported function is found", () => {
  const call = (name, ...args) => ["let", { m: ["import", "./lib/money.json"] }, ["invoke", v(`/m/${name}`), ...args]];
  expect(faults(call("gross"), among(MONEY))).toEqual(["WRONG_ARITY main.json:1:44"]);
  expect(check(JSON.stringify(call("gros", 1)), among(MONEY))[0].hint).toBe('Did you mean "gross"?');
});

test("a cycle is an error that lists its files", () => {
  const files = { "a.json": ["import", "./b/../main.json"], "main.json": ["import", "./a.json"] };
  expect(check('["import", "./a.json"]', among(files))).toMatchObject([
    { code: "IMPORT_CYCLE", file: "a.json", message: expect.stringContaining("main.json -> a.json -> main.json") },
  ]);
});

test.each([
  ["no resolver", ["import", "./a.json"], {}, "UNKNOWN_IMPORT"],
  ["a resolver that throws", ["import", "./a.json"], { resolve: () => JSON.parse("{") }, "UNKNOWN_IMPORT"],
  ["a computed path", ["import", ["$input"]], among({}), "MALFORMED_FORM"],
  ["an endless chain", ["import", "./a/a.json"], { resolve: () => '["import", "./a/a.json"]' }, "TOO_MANY_IMPORTS"],
])("%s is an error", (_, script, options, code) => {
  expect(check(JSON.stringify(script), options).map((fault) => fault.code)).toEqual([code]);
});

test("a script that many import is read once", () => {
  const asked = [];
  const resolve = (specifier) => {
    const level = Number(specifier.match(/\d+/));
    asked.push(level);
    return JSON.stringify(level === 40 ? 1 : ["+", ...Array(2).fill(["import", `./${level + 1}.json`])]);
  };
  const { code } = compile('["import", "./1.json"]', { resolve, dialect: "computo" });
  expect(code.length).toBeLessThan(100_000);
  expect(asked.length).toBe(40);
});

test("the command finds files, links and packages, and shows a failure in the imported file", () => {
  write(["import", "./b.json"], "real/a.json");
  write('[1,\n ["/", 1, ["$input"]]]', "real/b.json");
  write(7, "app/node_modules/rules/seven.json");
  const script = write(
    [
      ["import", "./link.json"],
      ["import", "rules/seven.json"],
    ],
    "app/main.json",
  );
  symlinkSync(join(folder, "real/a.json"), join(folder, "app/link.json"));
  expect(sexpc([script, "-"], { input: "2" }).stdout).toBe("[[1,0.5],7]\n");
  expect(sexpc(["app/main.json", "-"], { input: "0", cwd: folder }).stderr).toContain(`${join("real", "b.json")}:2:2`);
  expect(sexpc(["check", write(["import", join(folder, "real/b.json")])]).stderr).toContain("absolute");
});
