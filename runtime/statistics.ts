// Summaries of samples. A boolean counts as 0 or 1, and no samples give zeros.
import { numberOf } from "./coerce.js";
import { invalidArgument } from "./errors.js";
import type { JsonObject, Value } from "./values.js";

/** How many rounds `n` asks for. */
export function sampleCount(n: number, at: string): number {
  if (n > 25000000) throw invalidArgument(n, "at most 25,000,000 samples", at);
  return n > 0 ? Math.ceil(n) : 0;
}

export function meanOf(samples: Value[], at: string): number {
  let sum = 0;
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    sum += typeof sample === "number" ? sample : numberOf(sample, at);
  }
  return samples.length === 0 ? 0 : sum / samples.length;
}

export function varianceOf(samples: Value[], at: string): number {
  const mean = meanOf(samples, at);
  let sum = 0;
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    const deviation = (typeof sample === "number" ? sample : numberOf(sample, at)) - mean;
    sum += deviation * deviation;
  }
  return samples.length === 0 ? 0 : sum / samples.length;
}

export function summarize(samples: Value[], trials: number, at: string): JsonObject {
  const [mean, variance] = [meanOf(samples, at), varianceOf(samples, at)];
  return { mean, variance, samples: samples as number[], acceptRate: trials === 0 ? 0 : samples.length / trials };
}

function numbersIn(samples: Value[], at: string): Float64Array {
  const numbers = new Float64Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    numbers[i] = typeof sample === "number" ? sample : numberOf(sample, at);
  }
  return numbers;
}

export function histogram(samples: Value[], bins: number, at: string): JsonObject {
  if (!(Number.isInteger(bins) && bins >= 1 && bins <= 1000000)) {
    throw invalidArgument(bins, "a whole number of bins, from 1 to 1,000,000", at);
  }
  if (samples.length === 0) return { binEdges: [], counts: [] };
  const numbers = numbersIn(samples, at);
  let [least, most] = [Infinity, -Infinity];
  for (let i = 0; i < numbers.length; i++) {
    if (!Number.isFinite(numbers[i])) throw invalidArgument(samples[i], "finite numbers as samples", at);
    least = Math.min(least, numbers[i]);
    most = Math.max(most, numbers[i]);
  }
  const width = (most - least) / bins || 1;
  const counts = new Array<number>(bins).fill(0);
  for (let i = 0; i < numbers.length; i++) counts[Math.min(bins - 1, ((numbers[i] - least) / width) | 0)]++;
  return { binEdges: Array.from({ length: bins + 1 }, (_, i) => least + i * width), counts };
}

/** Where the share of the samples ends, from 0 to the last index. */
function positionIn(sorted: Float64Array, share: number): number {
  return Math.min(1, Math.max(0, share)) * (sorted.length - 1);
}

export function percentile(samples: Value[], percent: number, at: string): number {
  const sorted = numbersIn(samples, at).sort();
  if (sorted.length === 0) return 0;
  const position = positionIn(sorted, percent / 100);
  const [below, above] = [sorted[Math.floor(position)] ?? NaN, sorted[Math.ceil(position)] ?? NaN];
  return below === above ? below : below + (above - below) * (position - Math.floor(position));
}

export function credibleInterval(samples: Value[], alpha: number, at: string): number[] {
  const sorted = numbersIn(samples, at).sort();
  if (sorted.length === 0) return [0, 0];
  const [low, high] = [Math.floor(positionIn(sorted, alpha / 2)), Math.ceil(positionIn(sorted, 1 - alpha / 2))];
  return [sorted[low] ?? NaN, sorted[high] ?? NaN];
}
