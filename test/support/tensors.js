import { expect } from "vitest";

/** A seeded source of numbers from -1 to 1, and of nested arrays of them, all exact as float32s. */
export function tensorSource(seed) {
  let state = seed;
  const next = () => Math.fround((2 * (state = (state * 48271) % 2147483647)) / 2147483647 - 1);
  const nested = ([size, ...rest]) => (size === undefined ? next() : Array.from({ length: size }, () => nested(rest)));
  return { nested, below: (count) => Math.floor(Math.abs(next() * 1e6)) % count };
}

export function expectNear(actual, expected, tolerance, message) {
  const outline = (value) => JSON.stringify(value, (_, part) => (typeof part === "number" ? 0 : part));
  expect(outline(actual), message).toBe(outline(expected));
  const [found, wanted] = [actual, expected].map((value) => [value].flat(Infinity));
  const worst = found.reduce(
    (most, x, i) => Math.max(most, Math.abs(x - wanted[i]) / Math.max(1, Math.abs(wanted[i]))),
    0,
  );
  expect(worst, message).toBeLessThanOrEqual(tolerance);
}

/** `y = 2a - b + 0.5`, as a saved network. */
export const line = (weights = [2, -1, 0.5]) => ({
  version: 1,
  layers: [{ type: "linear", args: [2, 1] }],
  weights,
  stats: [],
});
