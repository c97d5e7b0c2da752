// Loading the library's modules and dependencies one by one takes longer than starting Node. One CommonJS file does not.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { notices } from "./notices.js";

const lazily = (module, ...names) =>
  names.map((name) => `exports.${name} = (...args) => require("${module}").${name}(...args);`).join("\n");

/** Modules that a run of a script never calls, and that are slow to load: each is required on first use. */
const LAZY = {
  "node:child_process": lazily("node:child_process", "spawn", "spawnSync"),
  "node:crypto": lazily("node:crypto", "createHash"),
  "node:http": lazily("node:http", "createServer"),
  "node:zlib": lazily("node:zlib", "gzipSync"),
};

const lazyModules = {
  name: "lazy-modules",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(child_process|crypto|http|zlib)$/ }, ({ path, namespace }) =>
      namespace === "lazy" ? { path, external: true } : { path, namespace: "lazy" },
    );
    bundler.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({ contents: LAZY[path] }));
  },
};

/** The runtime's source would be over a third of the bundle, and only a standalone module needs it. It goes into a file of its own. */
async function lazyManifest(folder) {
  const { declarations, globals } = await import(pathToFileURL(join(folder, "runtime-manifest.js")));
  writeFileSync(join(folder, "cli-manifest.json"), JSON.stringify(declarations()));
  const contents = `export const globals = ${JSON.stringify(globals)}, declarations = () => require("./cli-manifest.json");`;
  return {
    name: "lazy-manifest",
    setup(bundler) {
      bundler.onLoad({ filter: /runtime-manifest\.js$/ }, () => ({ contents }));
    },
  };
}

const NODE_SCRIPT = { bundle: true, platform: "node", target: "node20", format: "cjs", minify: true };

/** With no dialect named, this takes both parsers and all later stages, and so has the command cache their code. */
const WARM_UP = ["sum", ["filter", "@payload.rows", ["and", "@item.on", [">", "@item.n", 1]]], ["*", "@item.n", 2]];

/** Writes the command into `folder`, from the modules that tsc has left there. */
export async function bundleCli(folder, otherNotices) {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const [bundle, command] = ["cli-bundle.cjs", "cli.cjs"].map((name) => join(folder, name));
  const { metafile } = await build({
    ...NODE_SCRIPT,
    entryPoints: [join(folder, "src/cli/main.js")],
    outfile: bundle,
    // It finds its workers by `import.meta.url`, so it stays where it is. A command that needs it calls `require`.
    external: ["sexpc/workers", "sexpc/package.json", "./cli-manifest.json"],
    mainFields: ["module", "main"],
    legalComments: "none",
    metafile: true,
    define: { SEXPC_VERSION: JSON.stringify(version) },
    plugins: [lazyModules, await lazyManifest(folder)],
  });
  writeFileSync(`${bundle}.LICENSE.txt`, `${notices(Object.keys(metafile.inputs))}\n\n${otherNotices}`);

  // The launcher reads ASCII, in a third of the time that UTF-8 takes. esbuild escapes all but regular expressions.
  const escape = (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(bundle, readFileSync(bundle, "utf8").replace(/[\x80-\uffff]/g, escape));

  const hash = createHash("sha256").update(readFileSync(bundle)).digest("hex").slice(0, 12);
  await build({
    ...NODE_SCRIPT,
    entryPoints: [join(folder, "src/cli/launch.js")],
    outfile: command,
    define: { BUNDLE_HASH: JSON.stringify(hash) },
    banner: { js: "#!/usr/bin/env node" },
  });
  chmodSync(command, 0o755);
  // V8 accepts a cache only under the flags that it was made with, and most runs have none.
  execFileSync(process.execPath, [command, "-"], {
    input: JSON.stringify(WARM_UP),
    env: { ...process.env, NODE_OPTIONS: "" },
  });
}
