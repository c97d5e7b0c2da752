// Builds, unless dist/ is made from the present sources. npm prepares a package twice when it installs one from git, and
// again for `npm pack` and for the first `npx sexpc` in a clone.
import { existsSync, readFileSync } from "node:fs";
import { fingerprint, FINGERPRINT } from "./fingerprint.js";

if (!existsSync(FINGERPRINT) || readFileSync(FINGERPRINT, "utf8") !== fingerprint()) await import("./build.js");
