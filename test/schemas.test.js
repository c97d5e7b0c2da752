import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import Ajv from "ajv";
import fc from "fast-check";
import { check } from "sexpc";
import { describe, expect, test } from "vitest";
import { almadarNames } from "../dist/src/parse/almadar/names.js";
import { computoNames } from "../dist/src/parse/computo/names.js";
import { PARTS } from "../dist/src/reference.js";
import { scripts as almadarScripts } from "./support/generate-almadar.js";
import { scripts as computoScripts } from "./support/generate.js";
import { ROOT } from "./support/scratch.js";

const require = createRequire(import.meta.url);
const { getLanguageService, TextDocument } = require("vscode-json-languageservice");

const schemaOf = (name) => require(`sexpc/schemas/${name}.json`);
// Ajv still refuses a keyword that the standard lacks.
const ajv = new Ajv({ strictTypes: false, strictTuples: false });
const accepts = Object.fromEntries(["computo", "almadar", "test"].map((name) => [name, ajv.compile(schemaOf(name))]));
const compiles = (script, options) =>
  check(JSON.stringify(script), options).every(({ severity }) => severity !== "error");

/** What VS Code would show for a text, in which "|" is the cursor. */
function editor(name, marked) {
  const service = getLanguageService({});
  service.configure({
    schemas: [{ uri: `sexpc:${name}`, fileMatch: ["*.json"], schema: structuredClone(schemaOf(name)) }],
  });
  const document = TextDocument.create("file:///rule.json", "json", 1, marked.replace("|", ""));
  const [position, json] = [document.positionAt(marked.indexOf("|")), service.parseJSONDocument(document)];
  return {
    completions: async () => (await service.doComplete(document, position, json)).items,
    hover: async () => (await service.doHover(document, position, json)).contents.join("").replaceAll("\\", ""),
    problems: () => service.doValidation(document, json),
  };
}

describe("a valid script is never flagged", () => {
  test.each(PARTS)("the examples of $title", ({ dialect, sections }) => {
    const scripts = Object.values(sections).flatMap((section) => section.map(({ example }) => example.script));
    expect(scripts.filter((script) => !accepts[dialect](script))).toEqual([]);
  });

  test.each([
    ["computo", computoScripts],
    ["almadar", almadarScripts],
  ])("generated %s scripts", (dialect, scripts) => {
    expect(fc.sample(scripts, { seed: 1, numRuns: 500 }).filter((script) => !accepts[dialect](script))).toEqual([]);
  });

  test.each([
    ["computo", computoNames],
    ["almadar", almadarNames],
  ])("%s examples with a list of words for an argument, wherever the compiler takes it", (dialect, names) => {
    const lists = [["north", "south"], ["error", "warning", "info"], ["if"]];
    const scripts = [...names.values()].flatMap(({ example: { script } }) =>
      script.flatMap((_, i) => (i > 0 ? lists.map((list) => script.with(i, list)) : [])),
    );
    const valid = scripts.filter((script) => compiles(script, { dialect }));
    expect(valid).not.toEqual([]);
    expect(valid.filter((script) => !accepts[dialect](script))).toEqual([]);
  });

  test.each([
    ["computo", ["let", [["if", 1]], ["obj", ["map", 1], ["name", { keys: ["get"] }]]]],
    ["computo", ["map", { array: ["map", "b"] }, ["lambda", ["count"], ["$", "/count"]]]],
    ["computo", ["sort", [{ a: 1 }], ["/a", "desc"]]],
    ["almadar", ["@entity.a", "b"]],
    ["almadar", ["array/reduce", [1], ["a", "b"], ["fn", ["acc", "n"], "@acc"]]],
    ["almadar", ["array/concat", ["if", true, ["a", "b"], ["c"]], ["error", "warning", "info"]]],
    ["almadar", ["validate/check", "@payload", { age: [["required"], ["min", 1]] }]],
  ])("%s: %j", async (dialect, script) => {
    expect(compiles(script, { dialect })).toBe(true);
    expect(accepts[dialect](script)).toBe(true);
    expect(await editor(dialect, JSON.stringify(script)).problems()).toEqual([]);
  });

  // test/conformance.test.js says when the folder is absent.
  const cases = join(ROOT, "../shared/conformance");
  test.skipIf(!existsSync(cases))("the conformance scripts that compile", () => {
    const valid = readdirSync(cases)
      .filter((name) => name.endsWith(".jsonl"))
      .flatMap((name) => readFileSync(join(cases, name), "utf8").trim().split("\n"))
      .map((line) => JSON.parse(line))
      .filter(({ script, dialect, options }) => script !== undefined && compiles(script, { ...options, dialect }));
    expect(valid.length).toBeGreaterThan(1000);
    expect(valid.filter(({ script, dialect }) => !accepts[dialect](script)).map(({ name }) => name)).toEqual([]);
  });
});

test.each([
  ["computo", '["if", true, 1, ["cuont", []]]', '"cuont"'],
  ["computo", '["let", {}, ["+", 1, ["count"]]]', '["count"]'],
  ["almadar", '["and", true, ["not", 1, 2]]', '["not", 1, 2]'],
  ["almadar", '["when", true, ["emti", "UP"]]', '"emti"'],
  ["test", '[{"input": 1, "expcet": 1}]', '"expcet"'],
  ["test", '{"cases": [{"error": {"cdoe": "X"}}]}', '"cdoe"'],
])("the %s schema flags %s at %s", async (name, text, part) => {
  expect(accepts[name](JSON.parse(text))).toBe(false);
  const problems = await editor(name, text).problems();
  expect(problems.map(({ range }) => text.slice(range.start.character, range.end.character))).toEqual([part]);
});

describe.each([
  ["computo", computoNames, '["if", true, HEAD, 0]'],
  ["computo", computoNames, '["let", [["n", ["+", 1, HEAD]]], 0]'],
  ["computo", computoNames, '["obj", ["n", HEAD]]'],
  ["computo", computoNames, '["cuont", HEAD]'],
  ["almadar", almadarNames, "HEAD"],
  ["almadar", almadarNames, '["emit", "UP", {"n": HEAD}]'],
  ["almadar", almadarNames, '["cond", [HEAD, 1], 2]'],
])("in an editor, %s", (dialect, names, around) => {
  const at = (call) => editor(dialect, around.replace("HEAD", call));

  test.each(["[|]", '["|"]', '["math/c|", ["+", 1, 2]]'])(
    `${around} completes %s with every operator`,
    async (call) => {
      const items = await at(call).completions();
      expect(items.map(({ label }) => JSON.parse(label)).sort()).toEqual([...names.keys()].sort());
      for (const { label, documentation } of items) expect(documentation).toContain(names.get(JSON.parse(label)).doc);
    },
  );

  test(`${around} describes the operator under the pointer, and no other word`, async () => {
    const hover = await at('["math/cl|amp", 12, 0, 10]').hover();
    expect(hover).toContain('["math/clamp", n, min, max]');
    expect(hover).toContain(names.get("math/clamp").doc);
    expect(await at('["nor|th", "south"]').hover()).toBe("");
  });
});

test("the schema of test files takes the example's, and completes a case's keys", async () => {
  const text = readFileSync(join(ROOT, "examples/sales-report/report.test.json"), "utf8");
  expect(accepts.test(JSON.parse(text.replace(/^\/\/.*/, "")))).toBe(true);
  const items = await editor("test", '{"cases": [{|}]}').completions();
  expect(items.find(({ label }) => label === "tolerance").documentation).toContain("How far");
});
