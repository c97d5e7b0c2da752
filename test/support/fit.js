// Goodness of fit of samples to a law. With the right law, each test fails for about one seed in 100,000.
import { Xoshiro } from "../../dist/runtime/laws/xoshiro.js";

const LEVEL = 1e-5;
/** A standard normal exceeds this with probability `LEVEL`. */
const NORMAL_BOUND = 4.265;

/** `count` samples, by `law.draw`. */
export function drawn(law, count, seed = 1) {
  const rng = new Xoshiro([seed, 0, 0, 0], 0, 0);
  return Float64Array.from({ length: count }, () => law.draw(rng));
}

/** `count` samples, by `law.fill` with a stream for each block. */
export function filled(law, count, seed = 1) {
  const samples = new Float64Array(count);
  for (let block = 0; block * 1024 < count; block++) {
    law.fill(samples.subarray(block * 1024, (block + 1) * 1024), new Xoshiro([seed, 0, 0, 0], 1, block));
  }
  return samples;
}

/**
 * The Kolmogorov-Smirnov distance. A sample stands for every number that rounds to it, so a 0 that underflowed is held
 * against the mass up to the next double. That also makes the distance right for a law with atoms.
 */
export function ksDistance(samples, law) {
  const sorted = Float64Array.from(samples).sort();
  let distance = 0;
  for (let from = 0, to = 0; from < sorted.length; from = to) {
    const x = sorted[from];
    if (Number.isNaN(x)) return Infinity;
    while (sorted[to] === x) to++;
    const finite = Math.max(-Number.MAX_VALUE, Math.min(x, Number.MAX_VALUE));
    const ulp = Math.abs(finite) * 16 * Number.EPSILON || Number.MIN_VALUE;
    const [below, above] = [law.cdf(finite - ulp), law.cdf(finite + ulp)];
    distance = Math.max(distance, below - from / sorted.length, to / sorted.length - above);
  }
  return distance;
}

export function ksPasses(samples, law) {
  return ksDistance(samples, law) < Math.sqrt(Math.log(2 / LEVEL) / (2 * samples.length));
}

/** Pearson's test of counts against those expected, with Wilson and Hilferty's bound. */
export function countsPass(observed, expected) {
  let statistic = 0;
  expected.forEach((count, i) => (statistic += observed[i] === count ? 0 : (observed[i] - count) ** 2 / count));
  const freedom = Math.max(expected.length - 1, 1);
  return statistic < freedom * (1 - 2 / (9 * freedom) + NORMAL_BOUND * Math.sqrt(2 / (9 * freedom))) ** 3;
}

/** Pearson's test, with cells that end at the law's percentiles and at some points further into each tail. */
export function chiSquaredPasses(samples, law) {
  const { length } = samples;
  const tails = [30, 100, 300].map((count) => count / length).filter((p) => p < 0.005);
  const shares = [...tails, ...Array.from({ length: 99 }, (_, i) => (i + 1) / 100), ...tails.map((p) => 1 - p)];
  const ends = [...new Set([...shares.map((p) => law.quantile(p)), Infinity])].sort((a, b) => a - b);
  const sorted = Float64Array.from(samples).sort();
  if (!(sorted[0] >= law.low && sorted[length - 1] <= law.high)) return false;
  let next = 0;
  const observed = ends.map((end) => {
    const first = next;
    while (sorted[next] <= end) next++;
    return next - first;
  });
  const expected = ends.map((end, i) => length * (law.cdf(end) - (i > 0 ? law.cdf(ends[i - 1]) : 0)));
  return countsPass(observed, expected);
}
