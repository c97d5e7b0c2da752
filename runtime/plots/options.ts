// The options of `plot/*`. The compiler reads those that are written out with the same functions.
import { describe, invalidArgument, ScriptError } from "../errors.js";
import { isObject } from "../values.js";
import type { Scale } from "./plot.js";

export interface TableColumn {
  key: string;
  name?: string;
  format?: string;
}

export interface PlotOptions {
  title?: string;
  x?: Partial<Scale>;
  y?: Partial<Scale>;
  summary?: boolean;
  points?: number | number[];
  columns?: TableColumn[];
}

type MemberReader = (value: unknown, key: string, at: string) => unknown;

/** A member that is null or missing is left out. */
function readMembers<T>(value: unknown, noun: string, readers: Record<string, MemberReader>, at: string): T {
  if (value === null || value === undefined) return {} as T;
  if (!isObject(value)) throw invalidArgument(value, `an object as the ${noun}`, at);
  const keys = Object.keys(readers);
  const read: Record<string, unknown> = {};
  for (const [key, member] of Object.entries(value)) {
    if (!keys.includes(key)) {
      const message = `There is no ${describe(key)} in the ${noun}, which may have ${keys.join(", ")}.`;
      throw new ScriptError("INVALID_ARGUMENT", message, at);
    }
    if (member !== null && member !== undefined) read[key] = readers[key](member, key, at);
  }
  return read as T;
}

function memberThat(holds: (value: unknown) => boolean, expected: string): MemberReader {
  return (value, key, at) => {
    if (holds(value)) return value;
    throw invalidArgument(value, `${expected} as "${key}"`, at);
  };
}

function textMember(): MemberReader {
  return memberThat((value) => typeof value === "string", "a string");
}

function readScale(value: unknown, key: string, at: string): Partial<Scale> {
  const types: unknown[] = ["linear", "log", "symlog", "power", "date"];
  const finite = memberThat(Number.isFinite, "a finite number");
  const positive = memberThat((n) => Number.isFinite(n) && (n as number) > 0, "a number above 0");
  const readers = {
    type: memberThat((type) => types.includes(type), `one of ${types.join(", ")}`),
    min: finite,
    max: finite,
    title: textMember(),
    format: textMember(),
    constant: positive,
    exponent: positive,
  };
  const scale = readMembers<Partial<Scale>>(
    typeof value === "string" ? { type: value } : value,
    `scale "${key}"`,
    readers,
    at,
  );
  const { type, min = -Infinity, max = Infinity } = scale;
  if (!(min < max)) throw invalidArgument(max, `a "max" above the "min", ${min}`, at);
  if (type === "log" && (scale.min ?? max) <= 0) throw notForLogs(scale.min ?? max, at);
  return scale;
}

export function notForLogs(x: number, at: string): ScriptError {
  const message = `A log scale cannot show ${+x.toPrecision(3)}. Use "symlog", or give it a "min" above 0.`;
  return new ScriptError("INVALID_ARGUMENT", message, at);
}

function readPoints(value: unknown, key: string, at: string): unknown {
  const count = Array.isArray(value) ? value.length : (value as number);
  if (!(Number.isInteger(count) && count >= 2 && count <= 1000))
    throw invalidArgument(count, `2 to 1,000 "${key}", as a count or a list`, at);
  return value;
}

function readColumns(value: unknown, key: string, at: string): TableColumn[] {
  if (!Array.isArray(value)) throw invalidArgument(value, `a list as "${key}"`, at);
  const readers = { key: textMember(), name: textMember(), format: textMember() };
  return value.map((one: unknown) => readMembers(typeof one === "string" ? { key: one } : one, "column", readers, at));
}

/** `keys` are those that the operator takes. */
function readPlotOptions(value: unknown, keys: readonly (keyof PlotOptions)[], at: string): PlotOptions {
  const all: Record<keyof PlotOptions, MemberReader> = {
    title: textMember(),
    x: readScale,
    y: readScale,
    summary: memberThat((given) => typeof given === "boolean", "true or false"),
    points: readPoints,
    columns: readColumns,
  };
  return readMembers(value, "options", Object.fromEntries(keys.map((key) => [key, all[key]])), at);
}

export function distributionsOptions(value: unknown, at: string): PlotOptions {
  return readPlotOptions(value, ["title", "x", "y", "summary"], at);
}

export function functionOptions(value: unknown, at: string): PlotOptions {
  return readPlotOptions(value, ["title", "x", "y", "points"], at);
}

export function scatterOptions(value: unknown, at: string): PlotOptions {
  return readPlotOptions(value, ["title", "x", "y"], at);
}

export function tableOptions(value: unknown, at: string): PlotOptions {
  return readPlotOptions(value, ["title", "columns"], at);
}
