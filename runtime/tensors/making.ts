import { draw, gaussian, type Stream } from "../random.js";
import { floats } from "./floats.js";
import { elementCount, writtenShape } from "./shapes.js";
import { tensorOf, tensorValue, type HeldTensor } from "./tensor.js";

export function tensorFrom(value: unknown, at: string): HeldTensor | number {
  const { shape, data } = tensorOf(value, at);
  return tensorValue(shape, data);
}

function tensorFilled(written: unknown, at: string, fill: (data: Float32Array) => unknown): HeldTensor | number {
  const shape = writtenShape(written, at);
  const data = floats(elementCount(shape));
  fill(data);
  return tensorValue(shape, data);
}

export function tensorZeros(shape: unknown, at: string): HeldTensor | number {
  return tensorFilled(shape, at, () => {});
}

export function tensorOnes(shape: unknown, at: string): HeldTensor | number {
  return tensorFilled(shape, at, (data) => data.fill(1));
}

export function tensorRand(stream: Stream, shape: unknown, at: string): HeldTensor | number {
  return tensorFilled(shape, at, (data) => {
    // The largest float32 under 1. A larger draw might round up.
    for (let i = 0; i < data.length; i++) data[i] = Math.min(draw(stream), 1 - 2 ** -24);
  });
}

export function tensorRandn(stream: Stream, shape: unknown, at: string): HeldTensor | number {
  return tensorFilled(shape, at, (data) => {
    for (let i = 0; i < data.length; i++) data[i] = gaussian(stream, 0, 1);
  });
}
