// All that a run in the playground depends on. It is what a link holds, so a released member keeps its name and its meaning.
import { samplesWanted } from "../../runtime/estimates/world.js";
import { isObject } from "../../runtime/values.js";
import { DIALECTS, type Options } from "../options.js";
import type { Resolve } from "../read/documents.js";
import { besides } from "../read/paths.js";

export interface Import {
  /** Its path from the folder of the script. */
  name: string;
  text: string;
  /** The imports that lead here by a package or a symbolic link, and so not by the path. */
  routes?: [from: string, specifier: string][];
}

export type Settings = Pick<Options, "dialect" | "strict" | "interpolation" | "arrayKey" | "maxSteps"> & {
  seed: number | string;
  samples?: number;
};

export interface Workspace extends Settings {
  /** The script's file name, without a folder. */
  name: string;
  script: string;
  inputs: string[];
  imports: Import[];
}

export const DEFAULT_SAMPLES = samplesWanted();
export const MAX_SAMPLES = 25_000_000;

export const readSeed = (written: string): number | string =>
  /^-?\d+(\.\d+)?$/.test(written) ? Number(written) : written;

type Test = (value: unknown) => boolean;

const isText: Test = (value) => typeof value === "string";
const isFlag: Test = (value) => typeof value === "boolean";
const optional = (test: Test) => (value: unknown) => value === undefined || test(value);
const listOf = (test: Test, most: number) => (value: unknown) =>
  Array.isArray(value) && value.length <= most && value.every(test);
const whole = (least: number, most: number) => (value: unknown) =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

const isRoutes = optional(listOf(listOf(isText, 2), Infinity));

const MEMBERS: Record<keyof Workspace, Test> = {
  name: isText,
  script: isText,
  inputs: listOf(isText, 1000),
  imports: listOf((one) => isObject(one) && isText(one.name) && isText(one.text) && isRoutes(one.routes), 1000),
  seed: (value) => isText(value) || Number.isFinite(value),
  samples: optional(whole(1, MAX_SAMPLES)),
  dialect: optional((value) => DIALECTS.some((dialect) => dialect === value)),
  strict: optional(isFlag),
  interpolation: optional(isFlag),
  arrayKey: optional(isText),
  maxSteps: optional(whole(0, Number.MAX_SAFE_INTEGER)),
};

/** Only the members that a workspace has, or undefined if one of them will not do. */
export function asWorkspace(data: unknown): Workspace | undefined {
  if (!isObject(data) || !Object.entries(MEMBERS).every(([key, test]) => test(data[key]))) return undefined;
  return Object.fromEntries(
    Object.entries(data).filter(([key]) => Object.hasOwn(MEMBERS, key)),
  ) as unknown as Workspace;
}

export function optionsOf({ name, imports, dialect, strict, interpolation, arrayKey, maxSteps }: Workspace): Options {
  const resolve: Resolve = (specifier, from) => {
    const found =
      imports.find(({ routes }) => routes?.some((route) => route[0] === from && route[1] === specifier)) ??
      imports.find((one) => one.name === besides(from, specifier));
    return found && { source: found.text, filename: found.name };
  };
  return { filename: name, resolve, dialect, strict, interpolation, arrayKey, maxSteps };
}
