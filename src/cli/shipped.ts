import { dirname, join } from "node:path";

/** A file that the build has written into dist/. The command is a bundle, which has `require` but no path of its own. */
export const shipped = (...path: string[]): string =>
  join(dirname(require.resolve("sexpc/package.json")), "dist", ...path);
