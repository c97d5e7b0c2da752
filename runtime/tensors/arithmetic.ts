// Arithmetic element by element, with broadcasting.
import { floats } from "./floats.js";
import { allowedShape, elementCount, sameShape, shapeMismatch, type Shape } from "./shapes.js";
import { tensorOf, tensorValue, type HeldTensor } from "./tensor.js";

/** The size of the axis that is `back` places before the last. One that is not there has 1. */
function sizeFromEnd(shape: Shape, back: number): number {
  return back < shape.length ? shape[shape.length - 1 - back] : 1;
}

export function broadcastShape(a: Shape, b: Shape, at: string): Shape {
  if (b.length === 0 || sameShape(a, b)) return a;
  const shape: number[] = [];
  for (let back = Math.max(a.length, b.length) - 1; back >= 0; back--) {
    const x = sizeFromEnd(a, back);
    const y = sizeFromEnd(b, back);
    if (x !== y && x !== 1 && y !== 1)
      throw shapeMismatch("sizes that are equal or 1, from the last axis back", a, b, at);
    shape.push(x === 1 ? y : x);
  }
  return allowedShape(shape, at);
}

/** Where an operand has the element for the place `index` of the result. */
function broadcastPlace(index: number, result: Shape, operand: Shape): number {
  let place = 0;
  for (let back = 0, stride = 1; back < operand.length; back++) {
    const size = sizeFromEnd(result, back);
    const own = sizeFromEnd(operand, back);
    if (own > 1) place += (index % size) * stride;
    stride *= own;
    index = Math.floor(index / size);
  }
  return place;
}

function elementwise(sign: "+" | "-" | "*" | "/", left: unknown, right: unknown, at: string): HeldTensor | number {
  const { shape: aShape, data: a } = tensorOf(left, at, "the first operand");
  const { shape: bShape, data: b } = tensorOf(right, at, "the second operand");
  const shape = broadcastShape(aShape, bShape, at);
  const out = floats(elementCount(shape));
  // The longest run of last axes over which each operand either moves on at every step or stays.
  let run = 1;
  let da = 0;
  let db = 0;
  for (let back = 0; back < shape.length; back++) {
    const size = sizeFromEnd(shape, back);
    if (size === 1) continue;
    const aMoves = sizeFromEnd(aShape, back) === size ? 1 : 0;
    const bMoves = sizeFromEnd(bShape, back) === size ? 1 : 0;
    if (run > 1 && (aMoves !== da || bMoves !== db)) break;
    da = aMoves;
    db = bMoves;
    run *= size;
  }
  for (let i = 0; i < out.length;) {
    const end = i + run;
    let x = a.length === out.length ? i : broadcastPlace(i, shape, aShape);
    let y = b.length === out.length ? i : broadcastPlace(i, shape, bShape);
    if (sign === "+") for (; i < end; i++, x += da, y += db) out[i] = a[x] + b[y];
    else if (sign === "-") for (; i < end; i++, x += da, y += db) out[i] = a[x] - b[y];
    else if (sign === "*") for (; i < end; i++, x += da, y += db) out[i] = a[x] * b[y];
    else for (; i < end; i++, x += da, y += db) out[i] = a[x] / b[y];
  }
  return tensorValue(shape, out);
}

export function tensorAdd(a: unknown, b: unknown, at: string): HeldTensor | number {
  return elementwise("+", a, b, at);
}

export function tensorSub(a: unknown, b: unknown, at: string): HeldTensor | number {
  return elementwise("-", a, b, at);
}

export function tensorMul(a: unknown, b: unknown, at: string): HeldTensor | number {
  return elementwise("*", a, b, at);
}

export function tensorDiv(a: unknown, b: unknown, at: string): HeldTensor | number {
  return elementwise("/", a, b, at);
}
