// The vocabulary in which table entries are written.
import type { Host } from "../../runtime/host.js";
import type { Timers } from "../../runtime/timers.js";
import type { Json, JsonObject } from "../../runtime/values.js";
import type { Operator } from "../core/ast.js";
import { param, type Param, type Role } from "../core/signature.js";
import { Kind } from "../core/types.js";

type Values<Params extends readonly Param[]> = {
  -readonly [Index in keyof Params]: Params[Index] extends Param<infer Value> ? Value : never;
};

interface Typed<Params extends readonly Param[]> extends Omit<Operator, "params" | "run"> {
  readonly params: Params;
  readonly run: (...args: [...Values<Params>, at: string, host: Host | undefined, timers: Timers]) => unknown;
}

/** An entry, with `run` checked against the parameters. */
export function operator<const Params extends readonly Param[]>(entry: Typed<Params>): Operator {
  return entry;
}

/** An operator that the compiler uses and no script can name. */
export function internal<const Params extends readonly Param[]>(
  entry: Omit<Typed<Params>, "doc" | "example">,
): Operator {
  return operator({ ...entry, doc: "", example: { script: null } });
}

/** An operator that only the optimizer brings in, so that the interpreter never needs a `run` for it. */
export function generated(
  entry: Omit<Operator, "doc" | "example" | "run"> & Required<Pick<Operator, "inline">>,
): Operator {
  const run = (): never => {
    throw new Error(`${entry.name} exists only in generated code.`);
  };
  return { ...entry, run, generated: true, doc: "", example: { script: null } };
}

/** Parameters. The `data` ones refuse a value with a lambda anywhere inside. */
export const t = {
  any: (name: string) => param<Json>(name, Kind.any),
  inspected: (name: string, inspects: Param["inspects"] = "itself"): Param<Json> => ({
    ...param<Json>(name, Kind.any),
    inspects,
    reaches: inspects === "path" ? inspects : undefined,
  }),
  data: (name: string): Param<Json> => ({ ...param<Json>(name, Kind.data), place: "value" }),
  number: (name: string) => param<number>(name, Kind.number),
  comparable: (name: string) => param<number | bigint>(name, Kind.number | Kind.bigint),
  string: (name: string) => param<string>(name, Kind.string),
  array: (name: string) => param<Json[]>(name, Kind.array | Kind.holdsLambda),
  dataArray: (name: string) => param<Json[]>(name, Kind.array),
  object: (name: string) => param<JsonObject>(name, Kind.object | Kind.holdsLambda),
  lambda: (...roles: Role[]): Param<Json> => ({ ...param<Json>("lambda", Kind.lambda), roles }),
  many: <Value>(min: number, each: Param<Value>): Param<Value[]> => ({
    ...(each as Param<never>),
    repeats: { min, max: Infinity },
  }),
  /** Up to `max` literals, which the entry's `options` turns into one value. */
  options: <Value>(name: string, max: number): Param<Value> => ({ ...param(name, Kind.any), repeats: { min: 0, max } }),
  optional: (name: string): Param => ({ ...param(name, Kind.any), repeats: { min: 0, max: 1 } }),
};
