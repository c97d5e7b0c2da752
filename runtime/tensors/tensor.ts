// A tensor, how a script holds one, and the nested arrays that it is to everything else.
import { describe, ScriptError, wrongType } from "../errors.js";
import type { Json } from "../values.js";
import { copiedNumbers, floatList, floats } from "./floats.js";
import { allowedShape, elementCount, shapeText, wrongShape, type Shape } from "./shapes.js";

/** It never changes, so two may share their data. */
export interface Tensor {
  readonly shape: Shape;
  readonly data: Float32Array;
}

/**
 * Like a distribution, it is held as a function, which no input can be and no operator takes for data. It keeps its
 * nested arrays once they are made.
 */
export interface HeldTensor {
  (): void;
  [Symbol.unscopables]: Tensor;
  [Symbol.match]?: Json;
}

export function isTensor(value: unknown): value is HeldTensor {
  return typeof value === "function" && Symbol.unscopables in value;
}

/** The value that a script gets. At rank 0 that is a plain number. */
export function tensorValue(shape: Shape, data: Float32Array): HeldTensor | number {
  if (shape.length === 0) return data[0];
  const held = (() => {}) as HeldTensor;
  held[Symbol.unscopables] = { shape, data };
  return held;
}

/** Takes a tensor, a number or nested arrays of numbers. `noun` says where the script has it. */
export function tensorOf(value: unknown, at: string, noun = "the tensor"): Tensor {
  if (isTensor(value)) return value[Symbol.unscopables];
  if (typeof value !== "number" && !Array.isArray(value)) throw wrongType(value, `a tensor as ${noun}`, at);
  const shape: number[] = [];
  for (let first: unknown = value; Array.isArray(first) && shape.length <= 32; first = first[0])
    shape.push(first.length);
  const data = floats(elementCount(allowedShape(shape, at)));
  if (!copiedNested(value, shape, 0, data, 0)) throw unevenNested(value, shape, noun, at);
  return { shape, data };
}

/** Copies the elements of `part` to `start` and on, and tells whether it has the shape from `axis` on. */
export function copiedNested(part: unknown, shape: Shape, axis: number, data: Float32Array, start: number): boolean {
  if (axis === shape.length) return copiedNumbers([part], data, start);
  if (!Array.isArray(part) || part.length !== shape[axis]) return false;
  if (axis === shape.length - 1) return copiedNumbers(part, data, start);
  const stride = elementCount(shape, axis + 1);
  for (let i = 0; i < part.length; i++)
    if (!copiedNested(part[i], shape, axis + 1, data, start + i * stride)) return false;
  return true;
}

/** The error for the first part of a value that does not fit the shape. */
export function unevenNested(value: unknown, shape: Shape, noun: string, at: string): ScriptError {
  const scratch = new Float32Array(0);
  const place: number[] = [];
  let part = value;
  while (Array.isArray(part) && part.length === shape[place.length]) {
    place.push(part.findIndex((item) => !copiedNested(item, shape, place.length + 1, scratch, 0)));
    part = part[place[place.length - 1]];
  }
  const expected = place.length < shape.length ? `a list of ${shape[place.length]}` : "a number";
  const where = place.length > 0 ? `at ${shapeText(place)} in ${noun}` : `as ${noun}`;
  if (typeof part !== "number" && !Array.isArray(part)) return wrongType(part, `${expected} ${where}`, at);
  const found = Array.isArray(part) ? `a list of ${part.length}` : describe(part);
  return wrongShape(`Expected ${expected} ${where}, for the shape ${shapeText(shape)}, but got ${found}.`, at);
}

export function nestedOf({ shape, data }: { shape: Shape; data: ArrayLike<number> }, at: string): Json {
  let lists = 0;
  for (let axis = 1; axis < shape.length; axis++) lists += elementCount(shape, 0, axis);
  if (lists > 10000000) {
    const message = `Expected a tensor that makes at most 10,000,000 nested arrays, but got the shape ${shapeText(shape)}.`;
    throw new ScriptError("INVALID_ARGUMENT", message, at);
  }
  return shape.length === 0 ? data[0] : nestedFrom(shape, data, 0, 0);
}

function nestedFrom(shape: Shape, data: ArrayLike<number>, axis: number, start: number): Json {
  if (axis === shape.length - 1) return floatList(data, start, shape[axis]);
  const stride = elementCount(shape, axis + 1);
  const rows: Json[] = [];
  for (let i = 0; i < shape[axis]; i++) rows.push(nestedFrom(shape, data, axis + 1, start + i * stride));
  return rows;
}

/** A tensor as its nested arrays, and any other value as it is. */
export function asNested(value: unknown, at: string): unknown {
  return isTensor(value) ? (value[Symbol.match] ??= nestedOf(value[Symbol.unscopables], at)) : value;
}

let constantTensors: WeakMap<object, Tensor> | undefined;

/** Nested arrays that are written in the script, which are read only the first time. */
export function constantTensor(value: Json[], at: string): HeldTensor | number {
  let tensor = (constantTensors ??= new WeakMap()).get(value);
  if (!tensor) constantTensors.set(value, (tensor = tensorOf(value, at)));
  return tensorValue(tensor.shape, tensor.data);
}
