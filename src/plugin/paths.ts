import { sep } from "node:path";
import { fileURLToPath } from "node:url";

/** What compiled modules import. */
export const RUNTIME = "sexpc/runtime/v1";

/** This package's own runtime, for a script from which that name does not resolve. */
export const RUNTIME_PATH = fileURLToPath(new URL("../../runtime/v1.js", import.meta.url));

export const withSlashes = (path: string): string => path.replaceAll(sep, "/");

export const isInstalled = (path: string): boolean => withSlashes(path).includes("/node_modules/");
