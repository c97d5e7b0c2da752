// A browser's default worker is shipped as text. Bundlers do not agree on how to find a worker's file inside a package.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

/** Replaces the main.js that tsc has left in `folder` with main-text.js. */
export async function bundleWorker(folder) {
  const { outputFiles } = await build({
    entryPoints: [join(folder, "main.js")],
    bundle: true,
    format: "esm",
    target: "es2020",
    minify: true,
    write: false,
  });
  writeFileSync(join(folder, "main-text.js"), `export const MAIN = ${JSON.stringify(outputFiles[0].text)};\n`);
  for (const name of ["main.js", "main.d.ts"]) rmSync(join(folder, name));
}
