// Node takes longer to load the compiler's modules one by one than to compile most scripts, so each entry point that leads to
// them is bundled in its place. The modules stay for bundlers, which can then leave out those that a program does not use.
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, posix, relative, resolve, sep } from "node:path";
import { build } from "esbuild";

/** What the package's exports, the wrappers for `require`, and Node's thread for hooks load by path. */
const ENTRIES = [
  "index",
  ...["esbuild", "rollup", "vite", "webpack", "register", "node/import-hooks", "node/require-hook"].map(
    (name) => `plugin/${name}`,
  ),
];

/** The runtime must be the one that compiled modules import, and paths.js finds it from its own place. */
const KEPT_APART = /^runtime\/|^src\/plugin\/paths\.js$/;

/** Stands for the folder in an import, until it is known which file the import is in. */
const FOLDER = "sexpc-folder:";

/** Replaces the entry points that tsc has left in `folder`. */
export async function bundleLibrary(folder) {
  const within = (path) => relative(folder, path).replaceAll(sep, "/");
  const keepApart = {
    name: "keep-apart",
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*(runtime\/.*|paths\.js)$/ }, ({ path, resolveDir }) => {
        const name = within(resolve(resolveDir, path));
        return KEPT_APART.test(name) ? { path: FOLDER + name, external: true } : undefined;
      });
    },
  };
  const source = join(folder, "src");
  const { outputFiles } = await build({
    entryPoints: ENTRIES.map((name) => join(source, `${name}.js`)),
    outdir: source,
    chunkNames: "chunks/[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    packages: "external",
    external: ["#runtime-manifest"],
    plugins: [keepApart],
    allowOverwrite: true,
    write: false,
  });
  copyFileSync(join(source, "index.js"), join(source, "index-unbundled.js"));
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text.replaceAll(FOLDER, `${posix.relative(posix.dirname(within(path)), ".")}/`));
  }
}
