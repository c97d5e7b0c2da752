// Measures what of the runtime a fixture's own code calls: exports, and methods by name. What those call in turn does not count.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "acorn";
import { simple } from "acorn-walk";
import * as runtime from "sexpc/runtime/v1";
import { replay } from "../../test/releases/replay.js";

export const EXPORTS = Object.keys(runtime);

const SPY = `import * as runtime from "sexpc/runtime/v1";
  export const called = new Set();
  const spy = (name) => new Proxy(runtime[name], { apply: (...call) => (called.add(name), Reflect.apply(...call)) });
  export const $method = (name) => (called.add("." + name), name);
  ${EXPORTS.map((name) => `export const ${name} = spy("${name}");`).join("\n")}`;

const BUILT_IN = [
  Math,
  Object,
  Number,
  Array,
  JSON,
  Date,
  [],
  "",
  0,
  new Date(),
  new Map(),
  new Set(),
  /./,
  Promise.prototype,
  [].values(),
];

/** The exports that a module imports, and the names of its calls of methods that are not the language's own. */
function usesIn(code) {
  const [imports, methods] = [[], []];
  simple(parse(code, { ecmaVersion: 2020, sourceType: "module" }), {
    ImportSpecifier: ({ imported }) => imports.push(imported.name),
    CallExpression({ callee: { property, computed } }) {
      if (property && !computed && !BUILT_IN.some((value) => property.name in Object(value))) methods.push(property);
    },
  });
  return { imports, methods };
}

/** What a module may call. A method's name has a dot before it. */
export function mentionedIn(code) {
  const { imports, methods } = usesIn(code);
  return [...imports, ...methods.map(({ name }) => `.${name}`)];
}

let spy;

export async function calledBy(fixture, folder) {
  if (fixture.workers || fixture.format) return [];
  const path = join(folder, "spy.mjs");
  spy ??= (writeFileSync(path, SPY), await import(pathToFileURL(path)));
  let { code } = fixture;
  for (const { name, start, end } of usesIn(code).methods.sort((a, b) => b.start - a.start))
    code = `${code.slice(0, start - 1)}[$method("${name}")]${code.slice(end)}`;
  code = `import { $method } from "./spy.mjs";\n${code.replace("sexpc/runtime/v1", "./spy.mjs")}`;
  spy.called.clear();
  await replay({ ...fixture, code }, folder);
  return [...spy.called];
}
