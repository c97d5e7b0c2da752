// The options of each method. The compiler checks those that a script writes out against the same table.
import { invalidArgument, ScriptError, wrongType } from "../errors.js";
import { isObject } from "../values.js";
import type { Inference } from "./execution.js";

/** All but `maxScore` are whole numbers. Without a `fallback`, the host's `samples` stands in. */
interface Limit {
  readonly least: number;
  readonly most: number;
  readonly fallback?: number;
}

export type Settings = Record<
  "samples" | "maxExecutions" | "maxScore" | "maxAttempts" | "burn" | "lag" | "chains" | "particles" | "steps",
  number
>;

function limitsOf(method: string): Partial<Record<keyof Settings, Limit>> {
  const count = (least: number, most: number, fallback?: number): Limit => ({ least, most, fallback });
  const [samples, burn, chains] = [count(1, 25e6), count(0, 1e9, 1000), count(1, 64, 1)];
  // The fallback of 0 says that the script has set no cap, and the method has its own.
  const cap = count(1, 1e10, 0);
  switch (method) {
    case "infer/enumerate":
      return { maxExecutions: cap };
    case "infer/rejection":
      return { samples, maxScore: { least: -Infinity, most: Infinity, fallback: 0 }, maxAttempts: cap };
    case "infer/mh":
      return { samples, burn, lag: count(0, 1e6, 0), chains };
    case "infer/nuts":
      return { samples: count(1, 25e6, 2000), burn, chains };
    case "infer/smc":
      return { particles: count(1, 5e6) };
    case "infer/ais":
      return { steps: count(1, 1e8, 20), samples: count(1, 25e6, 1) };
    default:
      return { samples };
  }
}

/** The error for an option that the method does not have, or for a value that will not do. */
export function settingFault(method: string, name: string, value: unknown, at: string): ScriptError | undefined {
  const limits = limitsOf(method);
  const names = Object.keys(limits);
  if (!names.includes(name)) {
    const message = `"${method}" has no option ${JSON.stringify(name)}. It has ${names.map((known) => `"${known}"`).join(", ")}.`;
    return new ScriptError("INVALID_ARGUMENT", message, at);
  }
  if (value === null || value === undefined) return undefined;
  const { least, most } = limits[name as keyof Settings] as Limit;
  if (most === Infinity)
    return Number.isFinite(value) ? undefined : invalidArgument(value, `a finite number as "${name}"`, at);
  if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return undefined;
  return invalidArgument(value, `a whole number from ${least} to ${most.toLocaleString("en-US")} as "${name}"`, at);
}

/** Only the method's own options are set in the result. */
export function settingsOf({ method, world, at }: Inference, given: unknown): Settings {
  const options = given ?? {};
  if (!isObject(options)) throw wrongType(given, "an object of options", at);
  const settings = {} as Record<string, unknown>;
  for (const [name, { most, fallback }] of Object.entries(limitsOf(method)))
    settings[name] = fallback ?? Math.min(most, world.samples);
  for (const [name, value] of Object.entries(options)) {
    const fault = settingFault(method, name, value, at);
    if (fault) throw fault;
    settings[name] = value ?? settings[name];
  }
  const { samples, chains } = settings as Settings;
  if (samples * chains > 25e6) throw invalidArgument(samples * chains, "at most 25,000,000 samples in all chains", at);
  return settings as Settings;
}
