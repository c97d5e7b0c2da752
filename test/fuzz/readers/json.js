// JSON text against JSON.parse, and share links against their own writer.
import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { Source } from "../../../dist/src/diagnostics/source.js";
import { readData } from "../../../dist/src/read/data.js";
import { Documents } from "../../../dist/src/read/documents.js";
import { fragmentOf, LinkError, workspaceIn } from "../../../dist/src/share/link.js";
import { optionsOf } from "../../../dist/src/share/workspace.js";
import { jsonValue, mutatedText, mutatedValue } from "./mutate.js";
import { compiling, readingOf, REFUSED, wordFor } from "./outcomes.js";

export const JSON_TOKENS = [
  ..."[]{},:\"\\/*-+.eE019 \n\r\t\0\uFEFF\u00a0\u2028“”'#",
  ...["true", "null", "\\u", "\\ud800", "1e999", "9007199254740993", "-0", "//", "/*", "*/", '"__proto__":'],
];
const GAPS = ["", " ", "\n", "\r\n", "\r", "\t", "/**/", '/* " ] * / */', '// [ " */\n', "//\r\n"];

/** The value with comments, trailing commas and any line ends. */
function asSaved(choose, value) {
  const spaced = (text) => choose.pick(GAPS) + text + choose.pick(GAPS);
  if (typeof value !== "object" || value === null) return spaced(JSON.stringify(value));
  const isArray = Array.isArray(value);
  const members = Object.keys(value).map(
    (key) => (isArray ? "" : `${asSaved(choose, key)}:`) + asSaved(choose, value[key]),
  );
  const inside = members.join() + spaced(members.length > 0 ? choose.pick(["", ","]) : "");
  return spaced(isArray ? `[${inside}]` : `{${inside}}`);
}

/** Reads the text as a script and as an input, which must agree. */
function bothWays(text) {
  const source = new Source("a.json", text);
  const root = readingOf(text, () => new Documents(source, undefined).root);
  const value = readingOf(text, () => readData(source));
  assert.deepEqual(root === REFUSED ? root : root.value, value, "a script and an input are read differently");
  const checkPlace = (at) => {
    const written = new Source("", source.text.slice(at.start, at.end));
    assert.deepEqual(readData(written), at.value, "a value is not where it is said to be");
    [...at.keys, ...at.children].forEach(checkPlace);
  };
  if (root !== REFUSED) checkPlace(root);
  return value;
}

const saved = {
  name: "saved",
  weight: 3,
  make(choose) {
    const value = jsonValue(choose);
    return { clean: JSON.stringify(value), text: choose.pick(["", "\uFEFF"]) + asSaved(choose, value) };
  },
  check({ clean, text }) {
    assert.deepEqual(bothWays(text), JSON.parse(clean), "a saved file differs from the clean one");
    return "read";
  },
};

/** Strings, and what a plain file may not have outside them. */
const EXTRAS = /("(?:[^"\\]|\\.)*")|\/\/[^\r\n]*|\/\*[^]*?\*\//g;
const LAST_COMMAS = /("(?:[^"\\]|\\.)*")|(?<![[{,:][ \t\r\n]*),(?=[ \t\r\n]*[\]}])/g;

/** What JSON.parse makes of the text without those. It rounds long integers, and gives Infinity where we refuse. */
function parsed(text) {
  const plain = [EXTRAS, LAST_COMMAS].reduce(
    (rest, pattern) => rest.replace(pattern, (_, string) => string ?? " "),
    text.replace(/^\uFEFF/, ""),
  );
  try {
    return JSON.parse(plain);
  } catch {
    return REFUSED;
  }
}

const rounded = (value) => JSON.stringify(value, (_, part) => (typeof part === "bigint" ? Number(part) : part));

const json = {
  name: "json",
  weight: 4,
  make: (choose) => mutatedText(choose, asSaved(choose, jsonValue(choose)), JSON_TOKENS),
  check(text) {
    const isHuge = /[eE]\+?\d{3}|\d{2}[eE]/.test(text);
    const value = isHuge ? readingOf(text, () => readData(new Source("a.json", text))) : bothWays(text);
    if (!isHuge || value !== REFUSED)
      assert.equal(rounded(value), rounded(parsed(text)), "JSON.parse reads the text otherwise");
    return wordFor(value);
  },
};

const WORKSPACE = {
  name: "a.sexp.json",
  script: '["import", "./b.json"]',
  inputs: ["1"],
  imports: [{ name: "b.json", text: "2", routes: [["a.sexp.json", "b"]] }],
  seed: 1,
  samples: 10,
  dialect: "computo",
  strict: true,
  arrayKey: "array",
  maxSteps: 100,
};

const link = {
  name: "link",
  weight: 1,
  make(choose) {
    const fragment = `v1=${deflateSync(JSON.stringify(mutatedValue(choose, WORKSPACE))).toString("base64url")}`;
    return choose.oneIn(3) ? mutatedText(choose, fragment, [..."Av=-_+/% é\n09"]) : fragment;
  },
  async check(fragment) {
    const workspace = await workspaceIn(fragment).catch((error) => assert.ok(error instanceof LinkError, error));
    if (!workspace) return "refused";
    assert.deepEqual(await workspaceIn(await fragmentOf(workspace)), workspace, "a link does not come back");
    compiling(workspace.script, { ...optionsOf(workspace), resolve: undefined });
    optionsOf(workspace).resolve("./b.json", workspace.name);
    return "read";
  },
};

export const jsonSuites = [saved, json, link];
