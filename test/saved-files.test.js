// Files as editors, Windows and people save them.
import { join } from "node:path";
import { check, compile, load } from "sexpc";
import { describe, expect, test } from "vitest";
import { Source } from "../dist/src/diagnostics/source.js";
import { Scripts } from "../dist/src/plugin/scripts.js";
import { readData } from "../dist/src/read/data.js";
import { errorOf } from "./support/back-ends.js";
import { sexpc } from "./support/cli.js";
import { handlers, schemaOf } from "./support/schemas.js";
import { scratchFolder } from "./support/scratch.js";

const { folder, write } = scratchFolder();

const NAME = "é😀\uFFFD // /* “”";
const FILES = {
  "rule.sexp.json": ["obj", ["name", ["$input", "/name"]], ["rates", ["import", "./rates.json"]]],
  "rates.json": { low: [1, 2] },
  "rule.test.json": [{ input: { name: NAME }, expect: { name: NAME, rates: { low: [1, 2] } } }],
  "input.json": { name: NAME },
  "schema.json": { type: "object", properties: { name: { type: "string" } }, additionalProperties: false },
  "yard.orb": schemaOf([handlers("Crane", { LIFT: [["set", "@entity.label", NAME]] })]),
};
const RESULT = { name: NAME, rates: { low: [1, 2] } };

/** With comments, trailing commas and CRLF. */
function typed(value) {
  const text = JSON.stringify(value, null, 2).replace(/(?<![[{,])\n(?= *[\]}])/g, ", /* last */\n");
  return `// Saved by hand.\n${text}\n`.replaceAll("\n", "\r\n");
}

const LINES = `// Two rows.\r\n{"name": ${JSON.stringify(NAME)},}\r\n\r\n  /* none */\r\n{"name": "b"} // last\r\n`;

describe.each([
  ["UTF-8 with a byte-order mark", (text) => `\uFEFF${text}`],
  ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["big-endian UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
])("typed by hand, in %s", (encoding, save) => {
  const cwd = join(folder, encoding);
  for (const [name, value] of Object.entries(FILES)) write(save(typed(value)), `${encoding}/${name}`);

  test("a script, its import, its input schema and stdin give the clean result", () => {
    const input = save(typed(FILES["input.json"]));
    const { stdout, stderr } = sexpc(["rule.sexp.json", "-", "--input-schema", "schema.json"], { cwd, input });
    expect([stdout, stderr]).toEqual([`${JSON.stringify(RESULT)}\n`, ""]);
  });

  test("so do JSON Lines", () => {
    const { stdout, stderr } = sexpc(["--lines", "rule.sexp.json"], { cwd, input: save(LINES) });
    const rows = [RESULT, { ...RESULT, name: "b" }].map((row) => `${JSON.stringify(row)}\n`);
    expect([stdout, stderr]).toEqual([rows.join(""), ""]);
  });

  test("so do a test file, and the input of an estimate", () => {
    expect(sexpc(["test", "rule.sexp.json"], { cwd }).status).toBe(0);
    const { stdout } = sexpc(["estimate", "--json", "rule.sexp.json", "input.json"], { cwd });
    expect(JSON.parse(stdout).result.value).toEqual(RESULT);
  });

  test.each(["rule.sexp.json", "yard.orb"])("the plugins and the loader make the clean module of %s", (filename) => {
    const resolve = () => JSON.stringify(FILES["rates.json"]);
    const { module, errors, warnings } = new Scripts().compile(join(cwd, filename));
    expect([...errors, ...warnings]).toEqual([]);
    expect(module.code).toBe(compile(JSON.stringify(FILES[filename]), { filename, resolve }).code);
  });
});

test("the library takes such text, and places faults in it", () => {
  const resolve = () => `\uFEFF${typed(FILES["rates.json"])}`;
  expect(load(`\uFEFF${typed(FILES["rule.sexp.json"])}`, { resolve })({ name: NAME })).toEqual(RESULT);
  expect(check('\uFEFF// a\r\n[1,\r["cuont", 1],]')).toMatchObject([{ line: 3, column: 1 }]);
});

test.each([
  ["{“kg”: 4}", 1, "typographic"],
  ["[„a“]", 1, "typographic"],
  ['["kg”]', 1, "typographic"],
  ['{"kg”: 4, "m": 1}', 1, "typographic"],
  ['[\n"a”, "b"]', 2, "typographic"],
  ["{'kg': 4}", 1, "single quote"],
  ["['a']", 1, "single quote"],
  ['{"kg": 4}\n{"kg": 5}', 2, "JSON Lines"],
  ["[1]\r[2]", 2, "JSON Lines"],
  ['"a"\r\n"b"', 2, "JSON Lines"],
  ["# note\n1", 1, "//"],
  [Buffer.from("\uFEFF[1]", "utf16le").toString(), 1, "UTF-16"],
])("the message for %j names the cause, in a script and in an input", (text, line, cause) => {
  const fault = [{ code: "INVALID_JSON", line, hint: expect.stringContaining(cause) }];
  expect(check(text)).toMatchObject(fault);
  expect(errorOf(() => readData(new Source("a.json", text))).diagnostics).toMatchObject(fault);
});

test.each(["/*", '"a\\\r\n'])("the fault in %j ends with its line", (text) => {
  expect(check(text)).toMatchObject([{ line: 1, endLine: 1, endColumn: text.trimEnd().length + 1 }]);
});

test("a typographic quote inside a string is not blamed for another fault", () => {
  expect(check('["“a”, he said" "b"]')[0]).not.toHaveProperty("hint");
});

test("run, compile and check warn of a duplicate key, also in an import", () => {
  write('{"kg": 1,\n "kg": 2}', "twice.json");
  write(["import", "./twice.json"], "uses.sexp.json");
  for (const command of ["run", "compile", "check"]) {
    const { status, stderr } = sexpc([command, "uses.sexp.json"], { cwd: folder });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/DUPLICATE_KEY.*"kg".*twice\.json:2:2/s)]);
  }
});
