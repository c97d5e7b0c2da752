// Burn-in, which tunes the step size throughout and the mass matrix at the end of each of a row of growing windows.
import type { NutsSampler } from "./nuts-tree.js";

/** Hoffman and Gelman's dual averaging, with their constants, towards an acceptance of 0.8. */
class StepSizeTuner {
  private readonly anchor: number;
  private count = 0;
  private shortfall = 0;
  private meanLog = 0;

  constructor(guess: number) {
    this.anchor = Math.log(10 * guess);
  }

  /** The step size to try next. */
  learn(acceptance: number): number {
    const count = ++this.count;
    this.shortfall += (0.8 - acceptance - this.shortfall) / (count + 10);
    const log = Math.max(this.anchor - (Math.sqrt(count) / 0.05) * this.shortfall, -700);
    this.meanLog += (log - this.meanLog) * count ** -0.75;
    return Math.exp(log);
  }

  get settled(): number {
    return Math.exp(this.meanLog);
  }
}

/** Welford's running variance of each coordinate. */
class RunningSpread {
  private count = 0;
  private readonly means: Float64Array;
  private readonly squares: Float64Array;

  constructor(dimension: number) {
    this.means = new Float64Array(dimension);
    this.squares = new Float64Array(dimension);
  }

  add(values: Float64Array): void {
    const { means, squares } = this;
    const share = 1 / ++this.count;
    for (let i = 0; i < values.length; i++) {
      const gap = values[i] - means[i];
      means[i] += gap * share;
      squares[i] += gap * (values[i] - means[i]);
    }
  }

  variance(i: number): number {
    return this.squares[i] / (this.count - 1);
  }
}

/**
 * A coordinate's variance is taken as the spread of its positions over that of its gradients. For an independent normal that is
 * exact from any two points, and as it assumes no unit, scales of 1e-6 and 1e6 are found alike.
 */
function tuneMassOver(sampler: NutsSampler, steps: number): void {
  const { dimension, variances } = sampler.density;
  const [positions, gradients] = [new RunningSpread(dimension), new RunningSpread(dimension)];
  tuneStepSizeOver(sampler, steps, () => {
    positions.add(sampler.current.position);
    gradients.add(sampler.current.gradient);
  });
  // Where the density has no curve, the ratio is far too large. Only a short window may have seen much less than the whole range.
  const most = steps < 30 ? 1e4 : 4;
  for (let i = 0; i < dimension; i++) {
    const seen = positions.variance(i);
    const variance = Math.min(Math.sqrt(seen) / Math.sqrt(gradients.variance(i)), most * seen);
    if (variance > 0 && variance < Infinity) variances[i] = variance;
  }
}

function tuneStepSizeOver(sampler: NutsSampler, steps: number, record?: () => void): void {
  sampler.guessStepSize();
  const tuner = new StepSizeTuner(sampler.stepSize);
  for (let i = 0; i < steps; i++) {
    sampler.transition();
    sampler.stepSize = tuner.learn(sampler.acceptance);
    record?.();
  }
  sampler.stepSize = tuner.settled;
}

/** It takes at least 150 steps, whatever `burn` is: an untuned sampler may not move at all. */
export function burnInNuts(sampler: NutsSampler, burn: number): void {
  const steps = Math.max(burn, 150);
  const closing = Math.max(50, Math.floor(steps / 10));
  for (let done = 0, left = steps - closing; left > 0;) {
    const planned = Math.max(10, Math.floor(done / 2));
    // The last window takes in what would be too little for another.
    const length = left < 2.5 * planned ? left : planned;
    tuneMassOver(sampler, length);
    done += length;
    left -= length;
  }
  tuneStepSizeOver(sampler, closing);
  sampler.burning = false;
}
