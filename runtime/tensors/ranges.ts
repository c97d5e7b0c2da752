// Bounds on elements. They are inclusive and rounded to float32, and a missing one is open. NaN is within none.
import { describe, invalidArgument, ScriptError, wrongType } from "../errors.js";
import { field } from "../paths.js";
import { isObject, type JsonObject, type Value } from "../values.js";
import { floats } from "./floats.js";
import { shapeText, wrongShape, type Shape } from "./shapes.js";
import { tensorOf, tensorValue, type HeldTensor } from "./tensor.js";

export interface Interval {
  readonly low: number;
  readonly high: number;
}

/** `noun` says whose bounds they are. */
export function intervalBetween(min: Value, max: Value, noun: string, at: string): Interval {
  const [low, high] = [min ?? -Infinity, max ?? Infinity].map((bound) => {
    if (typeof bound !== "number") throw wrongType(bound, `a number or null as a bound of ${noun}`, at);
    if (Number.isNaN(bound)) throw invalidArgument(bound, `a number or null as a bound of ${noun}`, at);
    return Math.fround(bound);
  });
  if (low <= high) return { low, high };
  throw new ScriptError(
    "INVALID_ARGUMENT",
    `Expected min <= max in ${noun}, but got ${describe(min)} and ${describe(max)}.`,
    at,
  );
}

export function isWithin(x: number, { low, high }: Interval): boolean {
  return x >= low && x <= high;
}

export function intervalOfPair(range: Value[], at: string): Interval {
  if (range.length !== 2) throw invalidArgument(range.length, "2 bounds in the range, as [min, max]", at);
  return intervalBetween(range[0], range[1], "the range", at);
}

export function tensorAllInRange(value: unknown, range: Value[], at: string): boolean {
  const { data } = tensorOf(value, at);
  const interval = intervalOfPair(range, at);
  return data.every((x) => isWithin(x, interval));
}

export function tensorOutOfRangeIndices(value: unknown, range: Value[], at: string): number[] {
  const { data } = tensorOf(value, at);
  const interval = intervalOfPair(range, at);
  const indices: number[] = [];
  for (let i = 0; i < data.length; i++) if (!isWithin(data[i], interval)) indices.push(i);
  return indices;
}

export function clampInto(out: Float32Array, data: Float32Array, { low, high }: Interval, start = 0, step = 1): void {
  for (let i = start; i < data.length; i += step) out[i] = data[i] < low ? low : data[i] > high ? high : data[i];
}

export function tensorClamp(value: unknown, min: Value, max: Value, at: string): HeldTensor | number {
  const { shape, data } = tensorOf(value, at);
  const out = floats(data.length);
  clampInto(out, data, intervalBetween(min, max, "the range", at));
  return tensorValue(shape, out);
}

/** The place along the last axis that `dim` names. */
export function columnOf(shape: Shape, dim: Value, noun: string, at: string): number {
  const width = shape[shape.length - 1] ?? 0;
  if (typeof dim === "number" && Number.isInteger(dim) && dim >= -width && dim < width) return (dim + width) % width;
  throw wrongShape(
    `Expected an index into the last axis of ${shapeText(shape)} as ${noun}, but got ${describe(dim)}.`,
    at,
  );
}

interface ColumnRange extends Interval {
  readonly dim: number;
  readonly written: JsonObject;
}

/** In the order of their columns. */
export function columnRanges(shape: Shape, ranges: JsonObject, at: string): ColumnRange[] {
  const all = Object.entries(ranges).map(([key, written]) => {
    const dim = columnOf(shape, /^-?\d+$/.test(key) ? Number(key) : key, "a key of the ranges", at);
    const noun = `the range ${describe(key)}`;
    if (!isObject(written)) throw wrongType(written, `an object with min and max as ${noun}`, at);
    return { ...intervalBetween(field(written, "min"), field(written, "max"), noun, at), dim, written };
  });
  return all.sort((a, b) => a.dim - b.dim);
}

export function tensorClampPerDim(value: unknown, ranges: JsonObject, at: string): HeldTensor | number {
  const { shape, data } = tensorOf(value, at);
  const out = floats(data.length);
  out.set(data);
  for (const range of columnRanges(shape, ranges, at)) clampInto(out, out, range, range.dim, shape[shape.length - 1]);
  return tensorValue(shape, out);
}

export function tensorOutOfRangeDims(value: unknown, ranges: JsonObject, at: string): JsonObject[] {
  const { shape, data } = tensorOf(value, at);
  const columns = columnRanges(shape, ranges, at);
  const found: JsonObject[] = [];
  for (let row = 0; row < data.length; row += shape[shape.length - 1]) {
    for (const range of columns) {
      const { dim, written } = range;
      if (isWithin(data[row + dim], range)) continue;
      const [min, max, meaning] = ["min", "max", "meaning"].map((key) => field(written, key) ?? null);
      found.push({ dim, value: data[row + dim], min, max, meaning: meaning ?? `dim_${dim}` });
    }
  }
  return found;
}
