import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./scratch.js";

export const CLI = join(ROOT, "dist/cli.cjs");

export function node(args, options) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    ...options,
  });
  return { status, stdout, stderr };
}

export const sexpc = (args, options) => node([CLI, ...args], options);

export const tsc = (args) => node([join(ROOT, "node_modules/typescript-native/bin/tsc"), ...args]);
