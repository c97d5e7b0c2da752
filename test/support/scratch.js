import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A folder that is removed after the test file. By default it is inside the package, where "sexpc" resolves as it does for a user. */
export function scratchFolder(parent = ROOT) {
  const folder = mkdtempSync(join(parent, ".scratch-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  let count = 0;
  /** Writes a file, as JSON unless it is text or bytes, and gives its path. */
  const write = (content, name = `file-${count++}.json`) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content));
    return path;
  };
  return { folder, write };
}
