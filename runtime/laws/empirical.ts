import { kernelLaw, usualBandwidth } from "./kernel-density.js";
import type { Law } from "./law.js";
import { SampledLaw } from "./sampled.js";

/** Observations as the law that they are: each has an equal mass. */
export function observedLaw(values: Float64Array): Law {
  const masses = new Map<number, number>();
  const law = new SampledLaw(values);
  for (const x of law.sorted()) masses.set(x, (masses.get(x) ?? 0) + 1);
  const mass = (x: number): number => (masses.get(x) ?? 0) / values.length;
  return Object.assign(law, { mass, logMass: (x: number) => Math.log(mass(x)), atoms: () => [...masses.keys()] });
}

/**
 * What a set of samples seems to come from, with masses and a density. It is discrete if its values are whole numbers, or few. Otherwise a value is an
 * atom only if it comes more than once and makes up 1% of the set, and a kernel estimate gives the density of the rest.
 */
export function empiricalLaw(values: Float64Array, at: string): Law {
  const law = new SampledLaw(values);
  const sorted = law.sorted();
  const { length } = sorted;
  const eachRun = (visit: (x: number, count: number) => void): void => {
    for (let from = 0, to = 1; from < length; from = to++) {
      while (to < length && sorted[to] === sorted[from]) to++;
      visit(sorted[from], to - from);
    }
  };
  let distinct = 0;
  eachRun(() => distinct++);
  const isDiscrete =
    distinct <= 2 * Math.sqrt(length) || sorted.every((x) => Number.isInteger(x) && Math.abs(x) < 1e15);
  const masses = new Map<number, number>();
  eachRun((x, count) => (isDiscrete || count >= Math.max(2, length / 100)) && masses.set(x, count / length));

  let smoothed: ((x: number) => number) | undefined;
  const mass = (x: number): number => masses.get(x) ?? 0;
  return Object.assign(law, {
    mass,
    logMass: (x: number) => Math.log(mass(x)),
    atoms: () => [...masses.keys()],
    logDensity:
      masses.size === distinct
        ? undefined
        : (x: number) =>
            (smoothed ??= smoothedDensity(
              sorted.filter((y) => !masses.has(y)),
              length,
              at,
            ))(x),
  });
}

/** The log density of samples that are part of a set of `whole`. */
function smoothedDensity(sorted: Float64Array, whole: number, at: string): (x: number) => number {
  const marks = [0.05, 0.5, 0.95].map((p) => sorted[Math.floor(p * sorted.length)]);
  return densityAround(sorted, marks, (centres) =>
    kernelLaw(centres, () => 1 / whole, usualBandwidth(new SampledLaw(centres), centres.length) || 1, at),
  );
}

/** One width suits a long right tail only in logarithms. `marks` are the 5th, 50th and 95th percentiles, which tell of such a tail. */
export function densityAround(
  sorted: Float64Array,
  marks: number[],
  smooth: (centres: Float64Array) => Law,
): (x: number) => number {
  const leaning = ([a, b, c]: number[]): number => (a + c - 2 * b) / (c - a);
  const inLogs = sorted[0] > 0 && Math.abs(leaning(marks.map(Math.log))) < leaning(marks) - 0.1;
  const estimate = smooth(inLogs ? sorted.map(Math.log) : sorted);
  const logDensity = (x: number) => estimate.logDensity?.(x) as number;
  return inLogs ? (x) => (x > 0 ? logDensity(Math.log(x)) - Math.log(x) : -Infinity) : logDensity;
}
