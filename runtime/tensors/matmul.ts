import { floats } from "./floats.js";
import { multiplyInto } from "./product.js";
import { allowedShape, shapeMismatch, type Shape } from "./shapes.js";
import { tensorOf, tensorValue, type HeldTensor } from "./tensor.js";

/** A vector is a row on the left and a column on the right, and its axis is not in the result. */
export function matmulShape(a: Shape, b: Shape, at: string): Shape {
  if (a.length < 1 || a.length > 2 || b.length < 1 || b.length > 2)
    throw shapeMismatch("vectors or matrices", a, b, at);
  if (a[a.length - 1] !== b[0]) throw shapeMismatch("as many columns on the left as rows on the right", a, b, at);
  return allowedShape([...a.slice(0, -1), ...b.slice(1)], at);
}

export function tensorMatmul(left: unknown, right: unknown, at: string): HeldTensor | number {
  const a = tensorOf(left, at, "the first operand");
  const b = tensorOf(right, at, "the second operand");
  const shape = matmulShape(a.shape, b.shape, at);
  const m = a.shape.length === 2 ? a.shape[0] : 1;
  const [k, n = 1] = b.shape;
  const factors = { a: a.data, aRow: k, aStep: 1, b: b.data, bStep: n, bColumn: 1, m, n, k };
  return tensorValue(shape, multiplyInto(floats(m * n), factors));
}

export function dotShape(a: Shape, b: Shape, at: string): Shape {
  if (a.length !== 1 || b.length !== 1 || a[0] !== b[0]) throw shapeMismatch("two vectors of one length", a, b, at);
  return [];
}

export function tensorDot(left: unknown, right: unknown, at: string): number {
  const { shape: aShape, data: a } = tensorOf(left, at, "the first operand");
  const { shape: bShape, data: b } = tensorOf(right, at, "the second operand");
  dotShape(aShape, bShape, at);
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return Math.fround(sum);
}
