import { existsSync, readFileSync } from "node:fs";
import { format, parse } from "node:path";
import { isGenerated } from "../compile.js";
import { fileFailure, onFile } from "../files/failure.js";
import { writeWhole } from "../files/output.js";

/** Writes a script's types where TypeScript looks under `allowArbitraryExtensions`. Throws a `Failure` if it cannot. */
export function writeDeclarations(script: string, dts: string): void {
  const { dir, name, ext } = parse(script);
  const path = format({ dir, name, ext: `.d${ext}.ts` });
  const old = existsSync(path) ? onFile("read", path, () => readFileSync(path, "utf8")) : undefined;
  // Writing the same text again would wake every watcher.
  if (old === dts) return;
  if (old !== undefined && !isGenerated(old))
    throw fileFailure(
      path,
      "sexpc did not generate this file, and leaves it as it is.",
      "Delete it to get the script's types.",
    );
  writeWhole(path, dts);
}
