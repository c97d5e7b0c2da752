// First-order Sobol indices, Var(E[Y | X]) / Var(Y), from the samples that a model has anyway.
import { standardCdf, standardQuantile } from "../laws/normal.js";
import { countUpTo } from "../laws/ranks.js";
import { SampledLaw } from "../laws/sampled.js";

/** Where the stretches of X end. They are even in normal scores, so that they narrow in the tails, where much variance lies. */
function stretchEnds(xs: Float64Array): Float64Array {
  const sorted = xs.slice(0, 65536).sort();
  const count = Math.min(48, Math.floor(Math.cbrt(xs.length)));
  if (xs.length < 100) return new Float64Array(0);
  const reach = -standardQuantile(Math.max(30 / xs.length, 10 / sorted.length));
  // The outermost ranks are whole but for rounding, which differs between engines.
  const ends = Array.from(
    { length: count },
    (_, i) => sorted[Math.floor(standardCdf(reach * ((2 * i) / (count - 1) - 1)) * sorted.length + 1e-6)],
  );
  return Float64Array.from(new Set(ends));
}

/**
 * Fits a line to Y on each stretch of X, or a mean for each category, and takes the variance of the fit. Some of that is noise
 * which the fit has followed. Each point's leverage tells how much, and it is taken off. So a share that is truly 0 is
 * as often a little below that as above.
 */
export function varianceShare(xs: Float64Array, ys: Float64Array, categories?: number): number {
  const { length } = ys;
  const whole = new SampledLaw(ys);
  const ends = categories === undefined ? stretchEnds(xs) : undefined;
  const groups = new Uint32Array(length);
  const [counts, meanX, meanY, squares, products] = [0, 0, 0, 0, 0].map(() => new Float64Array(categories ?? 50));
  for (let i = 0; i < length; i++) {
    const group = (groups[i] = ends ? countUpTo(ends, xs[i]) : xs[i]);
    const step = xs[i] - meanX[group];
    meanX[group] += step / ++counts[group];
    meanY[group] += (ys[i] - meanY[group]) / counts[group];
    squares[group] += step * (xs[i] - meanX[group]);
    products[group] += step * (ys[i] - meanY[group]);
  }
  let explained = 0;
  for (let i = 0; i < length; i++) {
    const group = groups[i];
    const distance = xs[i] - meanX[group];
    const pull = squares[group] && distance / squares[group];
    const fitted = meanY[group] + products[group] * pull;
    const leverage = 1 / counts[group] + distance * pull;
    // A point that is alone in its fit shows nothing.
    if (leverage < 1 - 1e-9)
      explained += (fitted - whole.mean) ** 2 - ((ys[i] - fitted) ** 2 * leverage) / (1 - leverage);
  }
  return explained / length / whole.variance || 0;
}
