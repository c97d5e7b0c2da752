// Checks what a caller passes. A fault is a `TypeError`.
import { isObject } from "../../../runtime/values.js";
import type { ModuleSource, PoolOptions, WorkerRunOptions } from "../api.js";
import type { Located } from "../messages.js";
import type { CallerPlatform } from "../platform.js";

type Rule = [expected: string, accepts: (value: unknown) => boolean];

const COUNT: Rule = ["a whole number of 1 or more", (value) => Number.isSafeInteger(value) && (value as number) >= 1];
const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];

const POOL: Record<keyof PoolOptions, Rule> = { size: COUNT, spawn: FUNCTION };

const RUN: Record<keyof WorkerRunOptions, Rule> = {
  seed: ["a finite number or a string", (value) => Number.isFinite(value) || typeof value === "string"],
  samples: COUNT,
  effects: ["an object of handlers", isObject],
  timeout: ["a number of milliseconds above 0", (value) => typeof value === "number" && value > 0],
  signal: ["an AbortSignal", (value) => typeof (value as AbortSignal | null)?.aborted === "boolean"],
  workers: COUNT,
  onProgress: FUNCTION,
  keepSamples: ["true or false", (value) => typeof value === "boolean"],
};

function check(options: unknown, rules: Record<string, Rule>): void {
  if (!isObject(options)) throw new TypeError("The options must be an object.");
  const names = Object.keys(rules);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!names.includes(name)) throw new TypeError(`There is no option "${name}". There are: ${names.join(", ")}.`);
    const [expected, accepts] = rules[name];
    if (!accepts(value)) throw new TypeError(`The option "${name}" must be ${expected}.`);
  }
}

export const checkPoolOptions = (options: PoolOptions): void => check(options, POOL);

export function checkRun(inputs: unknown, options: WorkerRunOptions): void {
  if (!Array.isArray(inputs)) throw new TypeError("The inputs must be an array, such as [input].");
  check(options, RUN);
}

export function locate(module: ModuleSource, platform: CallerPlatform): Located {
  if (module === null) return null;
  if (typeof module === "string") return { url: platform.urlOf(module) };
  if (module instanceof URL) return { url: module.href };
  if (typeof module?.code === "string") return { code: module.code };
  throw new TypeError("The module must be a URL, a path, { code }, or null for the one that the worker serves.");
}
