// The `sexpc` command. Compiling the bundle takes as long as starting Node, so V8's code for it is kept in a file beside it.
// The build makes that file, and so does the first run under another version of Node. Without it, all is the same but slower.
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** scripts/bundle-cli.js puts the bundle's hash here. V8 itself would take any source of the same length for it. */
declare const BUNDLE_HASH: string;

const filename = join(__dirname, "cli-bundle.cjs");
const cacheFile = join(__dirname, `cli-${BUNDLE_HASH}-${process.versions.v8}-${process.arch}.cache`);

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cacheFile);
  } catch {
    return undefined;
  }
}

function writeCache(): void {
  const draft = `${cacheFile}.${process.pid}`;
  try {
    try {
      // Opened first, so that a folder that cannot be written costs nothing more.
      writeFileSync(draft, "");
      writeFileSync(draft, script.createCachedData());
      renameSync(draft, cacheFile);
    } finally {
      rmSync(draft, { force: true });
    }
  } catch {
    // The package is read-only.
  }
}

const cachedData = readCache();
const script = new Script(`(function (require) {${readFileSync(filename, "latin1")}\n})`, { filename, cachedData });
// At the end, it also holds the functions that were compiled on the way.
if (!cachedData) process.once("exit", writeCache);
(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
