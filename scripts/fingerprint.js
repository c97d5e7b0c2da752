import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const FOLDERS = ["src", "runtime", "scripts", "shell", "web", "examples"];
const FILES = ["package.json", "package-lock.json", "tsconfig.json", "LICENSE"];
/** What running an example leaves behind. */
const OUTPUT = /[\\/](out|dist|node_modules)[\\/]/;

/** Where a build leaves its fingerprint, as the last thing that it does. */
export const FINGERPRINT = "dist/.fingerprint";

/** A hash of all that a build is made from. */
export function fingerprint() {
  const paths = FOLDERS.flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)));
  const hash = createHash("sha256");
  for (const path of [...FILES, ...paths.filter((path) => !OUTPUT.test(path))].sort())
    if (statSync(path, { throwIfNoEntry: false })?.isFile())
      hash.update(`${path}\0`).update(readFileSync(path)).update("\0");
  return hash.digest("hex");
}
