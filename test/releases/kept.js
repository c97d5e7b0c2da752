// The kept releases. Each is a file with one fixture on a line, and holds only those that no earlier file has.
//
//   name        what it stands for
//   code        the module, as that release compiled it
//   format      "cjs", if it is not an ES module
//   host        the `seed`, `samples`, `user` and `now` that it is given
//   handlers    the effects that the host handles, besides `display`. Each answers with the number of its arguments
//   workers     how many threads of `sexpc/workers` run it, if any do
//   calls       each has `args`, and the `outcome` that the release gave. `method` names a member of the run or the app to call
//   tolerance   how far a number may be off, as a share of itself or of 1, whichever is more
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

export const RELEASES = fileURLToPath(new URL(".", import.meta.url));

export function keptReleases() {
  const files = readdirSync(RELEASES).filter((file) => file.endsWith(".jsonl"));
  return files.map((file) => ({
    release: basename(file, ".jsonl"),
    fixtures: readFileSync(join(RELEASES, file), "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  }));
}
