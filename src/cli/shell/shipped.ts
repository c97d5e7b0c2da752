import { dirname, join } from "node:path";

/** A file that scripts/bundle-shell.js has written. The command is a bundle, which has `require` but no path of its own. */
export const shipped = (name: string): string =>
  join(dirname(require.resolve("sexpc/package.json")), "dist/shell", name);
