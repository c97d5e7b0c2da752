// What a page downloads to run one script: a minified bundle with everything that the script needs, licence comments too.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { build, transform } from "esbuild";
import { rollup } from "rollup";
import { compile, interpret } from "../dist/src/index.js";
import { parsed } from "./data.js";

const MINIFIED = { minify: true, format: "esm", target: "es2020", legalComments: "eof" };
const PEER_PACKAGES = fileURLToPath(new URL("node_modules", import.meta.url));

async function byEsbuild(entry) {
  const settings = { ...MINIFIED, entryPoints: [entry], bundle: true, write: false, nodePaths: [PEER_PACKAGES] };
  return (await build(settings)).outputFiles[0].text;
}

/** Rollup shakes the tree, and has no minifier of its own. */
async function byRollup(entry) {
  const bundle = await rollup({ input: entry, plugins: [nodeResolve()] });
  const { output } = await bundle.generate({ format: "es" });
  return (await transform(output[0].code, MINIFIED)).code;
}

/** For each way to ship the job: a bundler, and a module whose default export does the job, or whose `create` makes one that does. */
function contendersFor({ script, options, logic, jsonata, patch }) {
  const compiled = (standalone) => compile(JSON.stringify(script), { ...options, standalone }).code;
  const peer = (source) => source && [byEsbuild, source];
  return {
    esbuild: [byEsbuild, compiled(false)],
    rollup: [byRollup, compiled(false)],
    standalone: [byEsbuild, compiled(true)],
    "json-logic-engine": peer(
      logic &&
        `import { LogicEngine } from "json-logic-engine"; export default new LogicEngine().build(${JSON.stringify(logic)});`,
    ),
    JSONata: peer(
      jsonata && `import jsonata from "jsonata"; export default jsonata(${JSON.stringify(jsonata)}).evaluate;`,
    ),
    "fast-json-patch": peer(
      patch &&
        `import { applyPatch } from "fast-json-patch/module/core.mjs"; import { compare } from "fast-json-patch/module/duplex.mjs";
        export default ${patch};`,
    ),
  };
}

async function resultsOf(run, { calls }) {
  const results = [];
  for (const args of calls()) results.push(parsed(await run(...args)));
  return results;
}

let bundles = 0;

/** Minified and gzipped bytes, by contender. Fails if a bundle, when run, gives another result than the interpreter. */
export async function measureSizes(workload, scratch) {
  const { name, script, options } = workload;
  const expected = await resultsOf(interpret(JSON.stringify(script), options), workload);
  const used = options?.seed === undefined ? "default" : "create";
  const sizes = {};
  for (const [contender, way] of Object.entries(contendersFor(workload))) {
    if (!way) continue;
    const [bundler, source] = way;
    const [rule, entry, file] = ["rule", "entry", "bundle"].map((stem) => join(scratch, `${stem}-${bundles++}.js`));
    writeFileSync(rule, source);
    writeFileSync(entry, `export { ${used} } from ${JSON.stringify(rule)};`);
    const code = await bundler(entry);
    writeFileSync(file, code);
    const shipped = await import(pathToFileURL(file));
    const results = await resultsOf(used === "create" ? shipped.create(options) : shipped.default, workload);
    assert.deepEqual(results, expected, `${contender} gives another result for "${name}"`);
    sizes[contender] = { minified: Buffer.byteLength(code), gzipped: gzipSync(code, { level: 9 }).length };
  }
  return sizes;
}
