// Loading the library's modules and dependencies one by one takes longer than starting Node. One CommonJS file does not.
import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

/** Modules that a run of a script never calls, and that are slow to load: each is required on first use. */
const LAZY = {
  acorn: 'export const parseExpressionAt = (...args) => require("acorn").parseExpressionAt(...args);',
  "node:child_process": 'exports.spawn = (...args) => require("node:child_process").spawn(...args);',
};

const lazyModules = {
  name: "lazy-modules",
  setup(bundler) {
    bundler.onResolve({ filter: /^(acorn|node:child_process)$/ }, ({ path, namespace }) =>
      namespace === "lazy" ? { path, external: true } : { path, namespace: "lazy" },
    );
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({ contents: LAZY[path] }));
  },
};

/** The licences of the packages that a bundle holds. */
function notices(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
  const notice = (folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(join(folder, file), "utf8")}`;
  };
  return [...folders].sort().map(notice).join("\n\n");
}

export async function bundleCli(entry, outfile, otherNotices) {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const { metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    mainFields: ["module", "main"],
    minify: true,
    metafile: true,
    define: { SEXPC_VERSION: JSON.stringify(version) },
    banner: { js: "#!/usr/bin/env node" },
    plugins: [lazyModules],
  });
  chmodSync(outfile, 0o755);
  writeFileSync(`${outfile}.LICENSE.txt`, `${notices(Object.keys(metafile.inputs))}\n\n${otherNotices}`);
}
