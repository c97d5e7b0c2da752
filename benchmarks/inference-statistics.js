// What the inference section needs to make data, exact answers and effective sample sizes. It shares no code with a contender.
import { times } from "./data.js";

export const gaussianFrom =
  ({ next }) =>
  () =>
    Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());

export const sumOf = (count, term) => times(count, term).reduce((sum, value) => sum + value, 0);

/** Each quantity's mean and deviation, from its `means` and `variances` at the points of a grid and their `log` weights. */
export function momentsOnGrid(first, gap, count, at) {
  const points = times(count, (i) => at(first + i * gap));
  const greatest = Math.max(...points.map(({ log }) => log));
  const weighted = (value) => sumOf(count, (i) => Math.exp(points[i].log - greatest) * value(points[i]));
  const average = (value) => weighted(value) / weighted(() => 1);
  return points[0].means.map((_, k) => {
    const mean = average(({ means }) => means[k]);
    return { mean, deviation: Math.sqrt(average(({ means, variances }) => variances[k] + (means[k] - mean) ** 2)) };
  });
}

/** Geyer's initial monotone sequence, of the autocovariances about `mean`. */
export function effectiveSize(chain, mean) {
  const count = chain.length;
  const covariance = (lag) => {
    let sum = 0;
    for (let i = lag; i < count; i++) sum += (chain[i] - mean) * (chain[i - lag] - mean);
    return sum;
  };
  const variance = covariance(0);
  let time = -1;
  for (let lag = 0, pair = Infinity; lag < count; lag += 2) {
    pair = Math.min(pair, covariance(lag) + covariance(lag + 1));
    if (pair <= 0) break;
    time += (2 * pair) / variance;
  }
  // The estimate is unstable for a chain that swings from side to side, so it has Stan's bound.
  return count / Math.max(time, 1 / Math.log10(count));
}
