// Rank-normalized split R-hat and bulk effective sample size, as in Vehtari, Gelman, Simpson, Carpenter and Bürkner (2021).
import { standardQuantile } from "../laws/normal.js";
import { countUpTo } from "../laws/ranks.js";
import { SampledLaw } from "../laws/sampled.js";
import { meanAutocovariance } from "./autocovariance.js";

export interface Convergence {
  readonly ess: number;
  readonly rhat: number;
}

/** Each value as the normal score of its rank. Ties share the mean of their ranks. */
function normalScores(values: Float64Array, sorted: Float64Array): Float64Array {
  const { length } = values;
  const scores = new Float64Array(length);
  for (let from = 0, to = 1; from < length; from = to++) {
    while (to < length && sorted[to] === sorted[from]) to++;
    scores[to - 1] = standardQuantile(((from + 1 + to) / 2 - 3 / 8) / (length + 1 / 4));
  }
  return values.map((x) => scores[countUpTo(sorted, x) - 1]);
}

interface Spread {
  /** Each half of a chain, less its own mean. */
  readonly halves: Float64Array[];
  /** The variance within the halves, and an estimate of the whole that also has that between them. */
  readonly within: number;
  readonly whole: number;
}

function spreadOfHalves(scores: Float64Array, count: number): Spread {
  const length = scores.length / count;
  const laws = Array.from({ length: count }, (_, k) => new SampledLaw(scores.subarray(k * length, (k + 1) * length)));
  const inner = laws.reduce((sum, { variance }) => sum + variance, 0) / count;
  const between = (new SampledLaw(Float64Array.from(laws, ({ mean }) => mean)).variance * count) / (count - 1);
  const halves = laws.map(({ values, mean }) => values.map((x) => x - mean));
  return { halves, within: (inner * length) / (length - 1), whole: inner + between };
}

/** Chains that are each stuck at another value have an infinite one, for which 100 stands. */
function scaleReduction({ within, whole }: Spread): number {
  return whole > 0 ? Math.min(100, Math.sqrt(whole / within)) : 0;
}

/** Sums the correlations in pairs, for as long as those are positive, and never lets them rise: Geyer's initial monotone sequence. */
function effectiveSize({ halves, within, whole }: Spread): number {
  const covariances = meanAutocovariance(halves);
  const correlation = (lag: number): number => (lag === 0 ? 1 : 1 - (within - covariances[lag]) / whole);
  let [time, lag, bound] = [-1, 0, Infinity];
  for (; lag === 0 || lag + 4 < covariances.length; lag += 2) {
    const pair = correlation(lag) + correlation(lag + 1);
    if (!(pair > 0)) break;
    time += 2 * (bound = Math.min(bound, pair));
  }
  // The next even lag steadies the estimate for a chain that alternates.
  if (lag < covariances.length) time += Math.max(0, correlation(lag));
  const size = halves.length * covariances.length;
  return size / Math.max(time, 1 / Math.log10(size));
}

/** The series is `chains` of one length, 4 or more, end to end. One that never varies tells nothing. */
export function convergenceOf(series: ArrayLike<number>, chains: number): Convergence | undefined {
  const length = series.length / chains;
  const half = Math.floor(length / 2);
  // A chain of odd length loses its middle.
  const values = new Float64Array(2 * chains * half);
  for (let k = 0; k < 2 * chains; k++) {
    const start = (k >> 1) * length + (k & 1) * (length - half);
    for (let i = 0; i < half; i++) values[k * half + i] = series[start + i];
  }
  const sorted = values.slice().sort();
  if (sorted[0] === sorted[sorted.length - 1]) return undefined;
  const median = sorted[chains * half - 1] / 2 + sorted[chains * half] / 2;
  const distances = values.map((x) => Math.abs(x - median));
  const bulk = spreadOfHalves(normalScores(values, sorted), 2 * chains);
  const folded = spreadOfHalves(normalScores(distances, distances.slice().sort()), 2 * chains);
  return { ess: effectiveSize(bulk), rhat: Math.max(scaleReduction(bulk), scaleReduction(folded)) };
}
