// Batches, returns and advantages, for reinforcement learning.
import { wholeWithin } from "../arguments.js";
import { invalidArgument } from "../errors.js";
import { draw, type Stream } from "../random.js";
import { floats } from "../tensors/floats.js";
import { shapeMismatch, vectorShape, type Shape } from "../tensors/shapes.js";
import { tensorOf, tensorValue, type HeldTensor } from "../tensors/tensor.js";
import type { Value } from "../values.js";
import { checkConfigKeys, configNumber } from "./config.js";

/** It takes what `randomItems` would, but notes only the places that it changes, where that copies the list: a buffer is large and a batch small. */
export function trainSampleBatch(stream: Stream, buffer: Value[], size: number, at: string): Value[] {
  const count = Math.min(wholeWithin(size, 0, Infinity, "the batch's size", at), buffer.length);
  const moved = new Map<number, number>();
  return Array.from({ length: count }, (_, i) => {
    const place = i + Math.floor(draw(stream) * (buffer.length - i));
    const chosen = moved.get(place) ?? place;
    moved.set(place, moved.get(i) ?? i);
    return buffer[chosen];
  });
}

function discountOf(value: number, noun: string, at: string): number {
  if (!(value >= 0 && value <= 1)) throw invalidArgument(value, `a number from 0 to 1 as ${noun}`, at);
  return value;
}

/** At each place, its term and the discounted sum of those that follow. */
function discountedSums(count: number, discount: number, term: (i: number) => number): HeldTensor | number {
  const sums = floats(count);
  for (let i = count - 1, sum = 0; i >= 0; i--) sums[i] = sum = term(i) + discount * sum;
  return tensorValue([count], sums);
}

export function trainReturns(rewards: unknown, gamma: number, at: string): HeldTensor | number {
  const { shape, data } = tensorOf(rewards, at, "the rewards");
  return discountedSums(vectorShape(shape, "the rewards", at)[0], discountOf(gamma, "gamma", at), (i) => data[i]);
}

export function advantagesShape(rewards: Shape, values: Shape, at: string): Shape {
  const extra = vectorShape(values, "the values", at)[0] - vectorShape(rewards, "the rewards", at)[0];
  if (extra === 0 || extra === 1) return rewards;
  throw shapeMismatch("rewards, and a value for each with perhaps one more", rewards, values, at);
}

export function trainAdvantages(given: unknown, estimated: unknown, config: Value, at: string): HeldTensor | number {
  const rewards = tensorOf(given, at, "the rewards");
  const { shape, data: values } = tensorOf(estimated, at, "the values");
  const [count] = advantagesShape(rewards.shape, shape, at);
  checkConfigKeys(config, ["gamma", "lambda"], at);
  const gamma = discountOf(configNumber(config, "gamma", 0.99, at), "gamma", at);
  const lambda = discountOf(configNumber(config, "lambda", 0.95, at), "lambda", at);
  return discountedSums(count, gamma * lambda, (i) => rewards.data[i] + gamma * (values[i + 1] ?? 0) - values[i]);
}
