import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { almadarNames } from "../dist/src/parse/almadar/names.js";
import { ROOT } from "./support/scratch.js";

const page = readFileSync(join(ROOT, "docs/squiggle.md"), "utf8");
const REFERENCE = join(ROOT, "../shared/sources/squiggle-reference.txt");

const found = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
const codeIn = (text) => found(text, /`([^`]+)`/g);

test("every operator that docs/squiggle.md names is in the table", () => {
  const secondColumn = found(page, /^\|[^|]*\|([^|]*)\|/gm).flatMap(codeIn);
  const names = new Set([
    ...secondColumn.filter((code) => !/^[[\d]/.test(code)),
    ...codeIn(page).filter((code) => /^[a-z]+\/[\w?-]+$/.test(code)),
    ...found(page, /\["([^"]+)"/g),
  ]);
  expect(names.size).toBeGreaterThan(150);
  expect([...names].filter((name) => !almadarNames.has(name))).toEqual([]);
});

// test/conformance.test.js says when the folder is absent.
test.skipIf(!existsSync(REFERENCE))("every name in Squiggle's reference is in docs/squiggle.md", () => {
  const text = readFileSync(REFERENCE, "utf8");
  const api = text.slice(text.indexOf("# API"));
  const modules = found(api, /# Builtin module: (\w+)/g);
  const names = new Set(found(api, new RegExp(`\\b((?:${modules.join("|")})\\.\\w+)`, "g")));
  // Links to its pages, JavaScript's own function, and the pattern `Tag.get[Name]`.
  for (const other of ["Calculator.mdx", "Plot.mdx", "Date.now", "Tag.get"]) names.delete(other);
  expect(names.size).toBeGreaterThan(250);
  const mapped = new Set(codeIn(page));
  expect([...names].filter((name) => !mapped.has(name))).toEqual([]);
});
