// A tensor's elements, taken out or arranged anew.
import { describe, invalidArgument } from "../errors.js";
import type { Json } from "../values.js";
import { floatList } from "./floats.js";
import { allowedShape, elementCount, shapeText, sizesIn, vectorShape, wrongShape, type Shape } from "./shapes.js";
import { nestedOf, tensorOf, tensorValue, type HeldTensor } from "./tensor.js";

export function tensorShape(value: unknown, at: string): number[] {
  return tensorOf(value, at).shape.slice();
}

/** Where the element with these indices is stored. */
export function elementPlace(shape: Shape, written: unknown, at: string): number {
  const indices: unknown[] = Array.isArray(written) ? written : [written];
  if (indices.length !== shape.length) {
    throw wrongShape(`Expected an index for each axis of ${shapeText(shape)}, but got ${indices.length}.`, at);
  }
  let place = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    const size = shape[axis];
    const index = indices[axis] as number;
    if (!Number.isInteger(index)) throw invalidArgument(index, "a whole number as an index", at);
    if (index < -size || index >= size) {
      throw wrongShape(`Expected an index within axis ${axis} of ${shapeText(shape)}, but got ${describe(index)}.`, at);
    }
    place = place * size + (index < 0 ? index + size : index);
  }
  return place;
}

export function tensorGet(value: unknown, indices: unknown, at: string): number {
  const { shape, data } = tensorOf(value, at);
  return data[elementPlace(shape, indices, at)];
}

type Cut = number | null | undefined;

/** The first row of a slice, and its shape. */
export function sliceOfShape(shape: Shape, start: Cut, end: Cut, at: string): [first: number, shape: Shape] {
  if (shape.length === 0) throw wrongShape("Expected a tensor with an axis to slice, but got a number.", at);
  const [first, last] = [start ?? 0, end ?? shape[0]].map((cut) => {
    if (!Number.isInteger(cut)) throw invalidArgument(cut, "a whole number as the end of a slice", at);
    return cut < 0 ? Math.max(0, cut + shape[0]) : Math.min(cut, shape[0]);
  });
  return [first, [Math.max(0, last - first), ...shape.slice(1)]];
}

export function tensorSlice(value: unknown, start: Cut, end: Cut, at: string): HeldTensor | number {
  const tensor = tensorOf(value, at);
  const [first, shape] = sliceOfShape(tensor.shape, start, end, at);
  const from = first * elementCount(shape, 1);
  return tensorValue(shape, tensor.data.subarray(from, from + elementCount(shape)));
}

export function reshapedShape(shape: Shape, written: unknown, at: string): Shape {
  const sizes = sizesIn(written, -1, at);
  const open = sizes.indexOf(-1);
  if (open !== sizes.lastIndexOf(-1)) throw wrongShape(`Expected at most one -1, but got ${shapeText(sizes)}.`, at);
  const count = elementCount(shape);
  const settled = sizes.map((size) => (size === -1 ? count / Math.abs(elementCount(sizes)) : size));
  if (settled.every(Number.isInteger) && elementCount(settled) === count) return allowedShape(settled, at);
  throw wrongShape(
    `Expected a shape for the ${count} elements of ${shapeText(shape)}, but got ${shapeText(sizes)}.`,
    at,
  );
}

export function tensorReshape(value: unknown, written: unknown, at: string): HeldTensor | number {
  const { shape, data } = tensorOf(value, at);
  return tensorValue(reshapedShape(shape, written, at), data);
}

export function tensorFlatten(value: unknown, at: string): HeldTensor | number {
  const { data } = tensorOf(value, at);
  return tensorValue([data.length], data);
}

export function tensorToArray(value: unknown, at: string): Json {
  return nestedOf(tensorOf(value, at), at);
}

export function tensorToList(value: unknown, at: string): number[] {
  const { shape, data } = tensorOf(value, at);
  vectorShape(shape, "the tensor", at);
  return floatList(data);
}
