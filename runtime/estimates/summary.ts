// How a distribution prints.
import type { Law } from "../laws/law.js";
import { copy, put, type JsonObject } from "../values.js";
import { bestLaw } from "./knowledge.js";
import { isDistribution, type Quantity } from "./quantity.js";
import { samplesOf } from "./sampling.js";

export interface Summary {
  /** Null if there is none, or it is infinite. */
  mean: number | null;
  stdev: number | null;
  p5: number | null;
  p50: number | null;
  p95: number | null;
  sparkline: string;
}

/** A histogram from the 1st percentile to the 99th, as one line of the characters ▁ to █. */
export function sparklineOf(law: Law, bins: number): string {
  const [low, high] = [law.quantile(0.01), law.quantile(0.99)];
  const span = high - low;
  // Each bin holds as many whole numbers. Otherwise a margin takes in atoms at the ends, and gives a lone one a middle to stand in.
  const isWhole = span > bins / 2 && low % 1 === 0 && high % 1 === 0;
  const width = isWhole ? Math.ceil((span + 1) / bins) : (span * (1 + 1e-9) || Math.abs(low) || 1) / bins;
  // The margin is a little uneven, or the middle would be an edge, where samples and exact laws fall to different sides.
  const start = low - (isWhole ? Math.floor((width * bins - span) / 2) + 0.5 : (width * bins - span) * 0.499);
  const { values } = law;
  const heights = new Float64Array(bins);
  if (values) {
    for (let i = 0; i < values.length; i++) {
      const bin = (values[i] - start) / width;
      if (bin >= 0 && bin < bins) heights[bin | 0]++;
    }
  } else if (width < Infinity) {
    heights.forEach((_, i) => (heights[i] = law.cdf(start + (i + 1) * width) - law.cdf(start + i * width)));
  }
  const top = heights.reduce((a, b) => Math.max(a, b));
  return Array.from(heights, (height) => String.fromCharCode(0x2581 + (Math.round((7 * height) / top) || 0))).join("");
}

export function summaryOf(law: Law): Summary {
  const figures = [law.mean, Math.sqrt(law.variance), ...[0.5, 0.05, 0.95].map((p) => law.quantile(p))];
  const [mean, stdev, p50, p5, p95] = figures.map((x) => (Number.isFinite(x) ? x : null));
  return { mean, stdev, p5, p50, p95, sparkline: sparklineOf(law, 20) };
}

/** Plain JSON, with the samples as a property that JSON leaves out. */
function printQuantity(quantity: Quantity): object {
  const [shown, get] = quantity.outcomes?.print(quantity) ?? [summaryOf(bestLaw(quantity)), () => samplesOf(quantity)];
  let samples: Float64Array | undefined;
  return Object.defineProperty(shown, "samples", { get: () => (samples ??= get()), configurable: true });
}

/** The value as the host gets it: with each distribution in it printed. What holds none is not copied. */
export function printed(value: unknown): unknown {
  if (isDistribution(value)) return printQuantity(value[Symbol.species]);
  if (typeof value !== "object" || value === null) return value;
  let own = value as JsonObject;
  for (const [key, before] of Object.entries(own)) {
    const after = printed(before) as typeof before;
    if (!Object.is(after, before)) put((own = own === value ? copy(own) : own), key, after);
  }
  return own;
}
