import type { Json } from "../../runtime/values.js";
import { plural, wrongArity } from "../diagnostics/catalogue.js";
import type { Finding } from "../diagnostics/diagnostic.js";
import type { Effects } from "./effects.js";
import { describeKinds, Kind } from "./types.js";

/** One parameter. `Value` is what the operator's function receives for it. */
export interface Param<Value = unknown> {
  readonly name: string;
  /** The kinds that pass. Without `Kind.holdsLambda`, no lambda may be anywhere inside the value. */
  readonly kinds: number;
  /** Those kinds in words. */
  readonly expected: string;
  /** For a last parameter that takes several arguments, how many. */
  readonly repeats?: { readonly min: number; readonly max: number };
  /** For a loop's lambda, what it is given. */
  readonly roles?: readonly Role[];
  /** It may be left out. Its value is then `fallback`, which also stands for null and undefined unless `onlyIfAbsent`. */
  readonly optional?: { readonly fallback?: Json; readonly onlyIfAbsent?: boolean };
  /** The script does not write this argument: it is something that the run carries. */
  readonly ambient?: Ambient;
  /** It takes any value, but looks inside it, or along the dotted `path` that comes next. In a distribution it would find nothing. */
  readonly inspects?: "itself" | "path";
  /** It goes into the value's members: `all` of them, or those on the dotted `path` or the `pointer` that comes next. A network there is saved first. */
  readonly reaches?: "all" | "path" | "pointer";
  /** The argument is not evaluated, but passed as a lambda without parameters. */
  readonly lazy?: boolean;
  /** What Almadar makes here of an array headed by a string that is no operator. Without it, that is an error. */
  readonly place?: "value" | "list" | "pattern" | "rules";
  /** The fault in a literal argument. In a list or object that is written out, a computed member is undefined. */
  readonly vet?: (value: Json) => Finding | undefined;
  readonly valueType?: Value;
}

export type Ambient = "stream" | "sideStream" | "now" | "trial" | "world" | "execution";

export type Role = "item" | "index" | "accumulator";

/** What every name that a script can call declares: enough to check its arity and to document it. */
export interface Entry {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly doc: string;
  readonly params: readonly Param[];
  readonly effects?: Effects;
  readonly example: Example;
  /**
   * How units pass through it, as in `"[u] 1 -> u"`: a word for each argument that a script writes, of which the last
   * stands for any more, and one for the result. `u` and `v` are units that the call settles, and take powers as in `u^2`.
   * `1` is no unit, `_` is anything, and `[u]` is a list, or as an argument also an object. Arithmetic that no pattern covers is `"product"`, `"quotient"` or
   * `"power"`, or else `"exponential"` or `"logarithm"`. A result may also be `n`, a plain number like a count, which takes any
   * unit as a literal does; so does a `1` or `_` that is made only of literals. Without this, nothing is known of the result's unit.
   */
  readonly units?: string;
}

/** Shown in the reference and run as a test. It has a `result`, or fails with the code in `error`. */
export interface Example {
  readonly script: Json;
  readonly inputs?: Json[];
  readonly context?: Json;
  readonly seed?: number;
  /** The scripts that it imports, by their paths. */
  readonly imports?: Record<string, Json>;
  readonly result?: Json;
  readonly error?: string;
  /** The calls of the host's handlers, as `[name, ...args]`. */
  readonly effects?: Json[];
  /** The context's entity afterwards. */
  readonly entity?: Json;
}

/** The table has a thousand parameters of a dozen kinds, and is built whenever the command starts. */
const descriptions = new Map<number, string>();

export function param<Value>(name: string, kinds: number): Param<Value> {
  const expected = descriptions.get(kinds) ?? describeKinds(kinds);
  descriptions.set(kinds, expected);
  return { name, kinds, expected };
}

/** What loops walk, and what keys are. */
export const ARRAY = param<Json[]>("items", Kind.array | Kind.holdsLambda);
export const KEY: Param<string> = { name: "key", kinds: Kind.string, expected: "a string as the key" };
/** What a script may return. */
export const RESULT = param<Json>("result", Kind.data);

export const wantsData = ({ kinds }: Param): boolean => !!(kinds & Kind.container) && !(kinds & Kind.holdsLambda);

export const paramAt = (params: readonly Param[], index: number): Param => params[Math.min(index, params.length - 1)];

export function usageOf({ name, params }: Entry): string {
  const words = params.flatMap(({ name, repeats, optional, ambient }) => {
    if (ambient) return [];
    if (!repeats) return [optional ? `${name}?` : name];
    if (repeats.max === 0) return [];
    const required = Array<string>(repeats.min).fill(name);
    return repeats.max === repeats.min + 1
      ? [...required, `${name}?`]
      : [...required, repeats.min === 0 ? `${name}...` : "..."];
  });
  return `[${[JSON.stringify(name), ...words].join(", ")}]`;
}

/** The fault in calling `entry` with `count` arguments, if there is one. */
export function arityFault(entry: Entry, count: number): Finding | undefined {
  let [min, max] = [0, 0];
  for (const { repeats, optional, ambient } of entry.params) {
    min += ambient || optional ? 0 : (repeats?.min ?? 1);
    max += ambient ? 0 : (repeats?.max ?? 1);
  }
  if (count >= min && count <= max) return undefined;
  const range = min === max ? plural(min, "argument") : `${min} to ${plural(max, "argument")}`;
  return wrongArity(
    entry.name,
    max === Infinity ? `at least ${plural(min, "argument")}` : range,
    count,
    usageOf(entry),
  );
}

/** One value for each parameter: the arguments of one that repeats are gathered by `gather`. */
export function byParam<T>(operator: Entry & { options?: unknown }, args: T[], gather: (rest: T[]) => T): T[] {
  const last = operator.params.length - 1;
  if (!operator.params[last]?.repeats || operator.options) return args;
  return [...args.slice(0, last), gather(args.slice(last))];
}
