// The runtime is ES modules that import nothing, and a standalone module copies functions out of it. So seedrandom's
// `alea`, which is a CommonJS file, goes in as the body of one function.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { transformSync } from "esbuild";

/** The text of the module that runtime/alea.d.ts describes, and the licence that must go with each copy. */
export function aleaModule() {
  const source = readFileSync(createRequire(import.meta.url).resolve("seedrandom/lib/alea.js"), "utf8");
  const [comments] = /^(\/\/.*\n|\n)+/.exec(source);
  const licence = comments
    .slice(comments.indexOf("// Copyright"))
    .trim()
    .replace(/^\/\/ ?/gm, "");
  const notice = `/*! The function alea is from seedrandom. ${licence.replace(/\s+/g, " ")} */\n`;
  const { code } = transformSync(source, { minify: true, define: { this: "undefined", define: "undefined" } });
  const body = `const module = { exports: {} };\n${code}return module.exports(seed);`;
  return { notice, code: `${notice}export function alea(seed) {\n${body}\n}\n` };
}
