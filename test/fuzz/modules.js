// What must hold of the text that `compile` gives, and how that text is run.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { decode } from "@jridgewell/sourcemap-codec";
import { parse } from "acorn";
import { CANARY } from "../support/generate-words.js";

const require = createRequire(import.meta.url);

/** The `create` of a standalone module. It is lent no `require`, and from a URL of data it can import no package. */
export async function createOf(code, format) {
  if (format === "esm")
    return (await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`)).create;
  const module = {};
  new Function("module", code)(module);
  return module.exports.create;
}

function assertCode(code, { format, standalone }) {
  const comments = [];
  const onToken = ({ type, start, end }) =>
    assert(type.label !== "num" || code.slice(start, end) !== CANARY, "A script's text became code");
  try {
    parse(code, {
      ecmaVersion: 2020,
      sourceType: format === "esm" ? "module" : "script",
      onToken,
      onComment: comments,
    });
  } catch (error) {
    if (error instanceof SyntaxError) assert.fail(`A module is not ES2020\n${error.message}\n${code}`);
    throw error;
  }
  assert(standalone || comments.length === 1, "A module has a comment besides its heading");
  assert(!/<\/script|<!--|[\u2028\u2029]/i.test(code), "A module is not safe to put in a page");
  assert(code.isWellFormed(), "A module cannot be written as UTF-8");
}

function assertDeclarations(dts) {
  const ts = require("typescript");
  const file = ts.createSourceFile("script.d.ts", dts, ts.ScriptTarget.ES2020);
  assert(file.parseDiagnostics.length === 0, `Declarations are not TypeScript\n${dts}`);
  assert(dts.isWellFormed(), "Declarations cannot be written as UTF-8");
  const visit = (node) => {
    assert(!ts.isNumericLiteral(node) || node.getText(file) !== CANARY, "A script's text became a type");
    ts.forEachChild(node, visit);
  };
  visit(file);
}

function assertMap({ code, map }, text) {
  assert(map.sourcesContent[0] === text && map.sources.length === map.sourcesContent.length, "A map lacks its sources");
  const [generated, ...scripts] = [code, ...map.sourcesContent].map((whole) => whole.split("\n"));
  for (const [i, segments] of decode(map.mappings).entries()) {
    for (const [column, script, line, place] of segments) {
      const isInside = column <= generated[i]?.length && place < scripts[script]?.[line]?.length;
      assert(isInside, "A map points outside the module or the script");
    }
  }
}

export function assertWellFormed(compiled, text, options) {
  assertCode(compiled.code, options);
  assertDeclarations(compiled.dts);
  assertMap(compiled, text);
}
