// Builds dist/: the library and runtime as tsc writes them, the matrix kernel, the runtime's manifest, the playground, the command line, and the library's bundles.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { aleaModule } from "./bundle-alea.js";
import { bundleCli } from "./bundle-cli.js";
import { kernelModule } from "./bundle-kernel.js";
import { bundleLibrary } from "./bundle-library.js";
import { bundleShell } from "./bundle-shell.js";
import { bundleWeb } from "./bundle-web.js";
import { bundleWorker } from "./bundle-worker.js";
import { fingerprint, FINGERPRINT } from "./fingerprint.js";
import { runtimeManifest } from "./runtime-manifest.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const sources = fingerprint();
rmSync("dist", { recursive: true, force: true });

try {
  execFileSync(process.execPath, ["node_modules/typescript-native/bin/tsc"], { stdio: "inherit" });
} catch {
  process.exit(1);
}
const alea = aleaModule();
writeFileSync("dist/runtime/alea.js", alea.code);
writeFileSync("dist/runtime/tensors/kernel.js", await kernelModule("runtime/tensors/kernel.wat"));
writeFileSync("dist/runtime-manifest.js", runtimeManifest("dist/runtime", { alea: alea.notice }));
// This imports the operator table, which tsc has only now written.
const { schemas } = await import("./schemas.js");
mkdirSync("dist/schemas");
for (const [name, schema] of Object.entries(schemas()))
  writeFileSync(`dist/schemas/${name}.json`, JSON.stringify(schema));
await Promise.all([
  bundleWorker("dist/src/workers/web"),
  bundleShell("dist/shell"),
  bundleWeb("dist", alea.notice),
  bundleCli("dist", alea.notice),
]);
await bundleLibrary("dist");
rmSync("dist/src/cli", { recursive: true });
writeFileSync(FINGERPRINT, sources);
