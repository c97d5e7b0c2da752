// The rules for shapes. The compiler applies the same ones wherever it knows a shape.
import { numberArgument, wholeWithin } from "../arguments.js";
import { describe, ScriptError } from "../errors.js";

export type Shape = readonly number[];

export function shapeText(shape: Shape): string {
  return `[${shape.join(", ")}]`;
}

export function wrongShape(message: string, at: string): ScriptError {
  return new ScriptError("WRONG_SHAPE", message, at);
}

export function elementCount(shape: Shape, from = 0, to = shape.length): number {
  let count = 1;
  for (let i = from; i < to; i++) count *= shape[i];
  return count;
}

export function sameShape(a: Shape, b: Shape): boolean {
  return a.length === b.length && a.every((size, i) => size === b[i]);
}

/** The shape, unless it is past the limits. An empty axis counts as 1, as the others may still become nested arrays. */
export function allowedShape(shape: Shape, at: string): Shape {
  let count = 1;
  for (let i = 0; i < shape.length; i++) count *= shape[i] || 1;
  if (count <= 2 ** 26 && shape.length <= 32) return shape;
  const found = shape.length > 32 ? "more axes" : `the shape ${shapeText(shape)}`;
  const message = `Expected a tensor of at most 67,108,864 elements and 32 axes, but got ${found}.`;
  throw new ScriptError("INVALID_ARGUMENT", message, at);
}

/** A shape as a script writes it: a list of sizes, or one size. */
export function sizesIn(written: unknown, least: number, at: string): number[] {
  const noun = "the size of an axis";
  return (Array.isArray(written) ? written : [written]).map((size: unknown) =>
    wholeWithin(numberArgument(size, noun, at), least, Infinity, noun, at),
  );
}

export function writtenShape(written: unknown, at: string): Shape {
  return allowedShape(sizesIn(written, 0, at), at);
}

/** The axis that `dim` names, counted from the end if it is negative. A number has one axis here, as in PyTorch. */
export function axisOf(shape: Shape, dim: number, at: string): number {
  const rank = shape.length || 1;
  if (Number.isInteger(dim) && dim >= -rank && dim < rank) return dim < 0 ? dim + rank : dim;
  const expected = `a dim from ${-rank} to ${rank - 1} for the shape ${shapeText(shape)}`;
  throw wrongShape(`Expected ${expected}, but got ${describe(dim)}.`, at);
}

/** The elements as `outer` blocks of `size` rows along the axis, with `inner` elements in each row. */
export function aroundAxis(shape: Shape, axis: number): [outer: number, size: number, inner: number] {
  return [elementCount(shape, 0, axis), shape[axis] ?? 1, elementCount(shape, axis + 1)];
}

export function shapeMismatch(expected: string, a: Shape, b: Shape, at: string): ScriptError {
  return wrongShape(`Expected ${expected}, but got the shapes ${shapeText(a)} and ${shapeText(b)}.`, at);
}

export function vectorShape(shape: Shape, noun: string, at: string): Shape {
  if (shape.length === 1) return shape;
  throw wrongShape(`Expected a vector as ${noun}, but got the shape ${shapeText(shape)}.`, at);
}
