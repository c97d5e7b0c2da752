// The runtime is ES modules that import nothing, and a standalone module copies functions out of it. seedrandom's `alea` is a
// CommonJS file, so the two functions that make up its generator go into the body of one function.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { parse } from "acorn";
import { simple } from "acorn-walk";
import { transformSync } from "esbuild";

function declarationOf(name, source) {
  let found;
  simple(parse(source, { ecmaVersion: 2020 }), {
    FunctionDeclaration: ({ id, start, end }) => void (id.name === name && (found = source.slice(start, end))),
  });
  if (!found) throw new Error(`seedrandom/lib/alea.js does not declare the function ${name}.`);
  return found;
}

/** The text of the module that runtime/alea.d.ts describes, and the licence that must go with each copy. */
export function aleaModule() {
  const source = readFileSync(createRequire(import.meta.url).resolve("seedrandom/lib/alea.js"), "utf8");
  const [comments] = /^(\/\/.*\n|\n)+/.exec(source);
  const licence = comments
    .slice(comments.indexOf("// Copyright"))
    .trim()
    .replace(/^\/\/ ?/gm, "");
  const [copyright, ...terms] = licence.split("\n");
  // Minifiers keep the first comment, which names the author and the licence. The terms would be a third of a small bundle.
  const notice = `/*! alea, from seedrandom. ${copyright}. MIT licence. */ /* ${terms.join(" ").replace(/\s+/g, " ").trim()} */\n`;
  const { code } = transformSync(["Alea", "Mash"].map((name) => declarationOf(name, source)).join("\n"), {
    minify: true,
  });
  return { notice, code: `${notice}export function alea(seed) {\n${code}return new Alea(seed).next();\n}\n` };
}
