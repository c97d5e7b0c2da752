// Sums are taken in doubles, and rounded once.
import { invalidArgument, ScriptError } from "../errors.js";
import type { Json } from "../values.js";
import { floats } from "./floats.js";
import { aroundAxis, axisOf, elementCount, shapeText, type Shape } from "./shapes.js";
import { nestedOf, tensorOf, tensorValue, type HeldTensor } from "./tensor.js";

type Dim = number | null | undefined;

export function reducedShape(shape: Shape, dim: Dim, at: string): Shape {
  if (dim === null || dim === undefined) return [];
  const axis = axisOf(shape, dim, at);
  return shape.filter((_, i) => i !== axis);
}

/** Reduces `size` elements that are `step` apart. */
type Reducer = (data: Float32Array, start: number, size: number, step: number) => number;

function reducedBy(reducer: Reducer, value: unknown, dim: Dim, at: string, needsOne = false): HeldTensor | number {
  const { shape, data } = tensorOf(value, at);
  const result = reducedShape(shape, dim, at);
  const [outer, size, inner] =
    typeof dim === "number" ? aroundAxis(shape, axisOf(shape, dim, at)) : [1, data.length, 1];
  if (needsOne && size === 0) {
    throw new ScriptError("EMPTY_ARRAY", `Expected an element to choose, but got the shape ${shapeText(shape)}.`, at);
  }
  const out = floats(elementCount(result));
  for (let block = 0; block < outer; block++) {
    for (let i = 0; i < inner; i++) out[block * inner + i] = reducer(data, block * size * inner + i, size, inner);
  }
  return tensorValue(result, out);
}

export function stridedSum(data: Float32Array, start: number, size: number, step: number): number {
  let sum = 0;
  for (let i = 0; i < size; i++) sum += data[start + i * step];
  return sum;
}

/** The position of the first NaN, or else of the first element that is largest once multiplied by `sign`. */
function stridedPeak(data: Float32Array, start: number, size: number, step: number, sign = 1): number {
  let position = 0;
  let best = -Infinity;
  for (let i = 0; i < size; i++) {
    const x = sign * data[start + i * step];
    if (x <= best) continue;
    if (x !== x) return i;
    best = x;
    position = i;
  }
  return position;
}

export function tensorSum(value: unknown, dim: Dim, at: string): HeldTensor | number {
  return reducedBy(stridedSum, value, dim, at);
}

export function tensorMean(value: unknown, dim: Dim, at: string): HeldTensor | number {
  return reducedBy((data, start, size, step) => stridedSum(data, start, size, step) / size, value, dim, at);
}

function tensorExtreme(sign: number, value: unknown, dim: Dim, at: string): HeldTensor | number {
  const reducer: Reducer = (data, start, size, step) => data[start + step * stridedPeak(data, start, size, step, sign)];
  return reducedBy(reducer, value, dim, at, true);
}

export function tensorMax(value: unknown, dim: Dim, at: string): HeldTensor | number {
  return tensorExtreme(1, value, dim, at);
}

export function tensorMin(value: unknown, dim: Dim, at: string): HeldTensor | number {
  return tensorExtreme(-1, value, dim, at);
}

/** Gives plain numbers, since a float32 cannot hold every index. */
export function tensorArgmax(value: unknown, dim: Dim, at: string): Json {
  const positions: number[] = [];
  const reducer: Reducer = (data, start, size, step) => positions.push(stridedPeak(data, start, size, step));
  const { shape } = tensorOf(reducedBy(reducer, value, dim, at, true), at);
  return nestedOf({ shape, data: positions }, at);
}

export function euclideanNorm(data: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < data.length; i++) sum += data[i] * data[i];
  return Math.sqrt(sum);
}

export function largestMagnitude(data: Float32Array): number {
  let largest = 0;
  for (let i = 0; i < data.length; i++) largest = Math.max(largest, Math.abs(data[i]));
  return largest;
}

export function tensorNorm(value: unknown, p: number, at: string): number {
  const { data } = tensorOf(value, at);
  if (Number.isNaN(p)) throw invalidArgument(p, "a number as the order of a norm", at);
  if (p === 2) return Math.fround(euclideanNorm(data));
  if (p === 0) return data.reduce((count, x) => count + (x === 0 ? 0 : 1), 0);
  // Dividing by the element that counts most keeps the powers in range.
  const scale = p > 0 ? largestMagnitude(data) : data.reduce((least, x) => Math.min(least, Math.abs(x)), Infinity);
  if (scale === 0 || !Number.isFinite(scale) || !Number.isFinite(p)) return scale;
  return Math.fround(scale * data.reduce((sum, x) => sum + (Math.abs(x) / scale) ** p, 0) ** (1 / p));
}
