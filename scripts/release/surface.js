// Adds the package's new public names to their snapshot. It takes none out.
import { writeFileSync } from "node:fs";
import { compareSurface, SNAPSHOT } from "../../test/releases/surface.js";

const { present, removed, added } = compareSurface();
writeFileSync(SNAPSHOT, `${[...present, ...removed].sort().join("\n")}\n`);
for (const line of added) console.log(`Added: ${line}`);
for (const line of removed) console.error(`Gone, which breaks the programs that use it: ${line}`);
if (removed.length > 0) process.exitCode = 1;
