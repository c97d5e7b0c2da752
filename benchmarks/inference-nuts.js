// The hand-written NUTS: multinomial sampling, dual averaging towards 0.8, and a diagonal mass matrix from the middle of burn-in.
import { times } from "./data.js";
import { generator } from "./generator.js";

const { uniform, normal } = generator;
const MAX_DEPTH = 10;

class Point {
  log = NaN;

  constructor(size) {
    this.position = new Float64Array(size);
    this.momentum = new Float64Array(size);
    this.gradient = new Float64Array(size);
  }

  copy({ position, momentum, gradient, log }) {
    this.position.set(position);
    this.momentum.set(momentum);
    this.gradient.set(gradient);
    this.log = log;
  }
}

/** A stretch of a trajectory: its first momentum, the sum of them all, its weight, and the point that it offers. */
class Stretch {
  weight = NaN;

  constructor(size) {
    this.first = new Float64Array(size);
    this.sum = new Float64Array(size);
    this.offer = new Point(size);
  }
}

class Sampler {
  step = 0.01;
  energy = NaN;
  acceptance = NaN;
  leaps = 0;

  constructor(slopeAt, size) {
    this.slopeAt = slopeAt;
    this.variances = new Float64Array(size).fill(1);
    this.ends = [new Point(size), new Point(size)];
    this.whole = new Stretch(size);
    this.spares = times(MAX_DEPTH, () => new Stretch(size));
    const start = this.whole.offer;
    for (let i = 0; i < size; i++) start.position[i] = 4 * uniform() - 2;
    start.log = slopeAt(start.position, start.gradient);
  }

  dot(a, b) {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * this.variances[i] * b[i];
    return sum;
  }

  leap(point, step) {
    const { position, momentum, gradient } = point;
    for (let i = 0; i < position.length; i++)
      position[i] += step * this.variances[i] * (momentum[i] += (step / 2) * gradient[i]);
    point.log = this.slopeAt(position, gradient);
    for (let i = 0; i < position.length; i++) momentum[i] += (step / 2) * gradient[i];
  }

  /** Adds `later` to `stretch`, and tells whether the two together, with these momenta at their ends, have yet to turn. */
  join(stretch, later, chance, first, last) {
    if (uniform() < chance) stretch.offer.copy(later.offer);
    stretch.weight += later.weight;
    for (let i = 0; i < first.length; i++) stretch.sum[i] += later.sum[i];
    return this.dot(stretch.sum, first) > 0 && this.dot(stretch.sum, last) > 0;
  }

  /** Moves `end` on by 2^depth leaps, and describes them in `into`. Gives false if they turn or diverge. */
  grow(end, step, depth, into) {
    if (depth > 0) {
      const later = this.spares[depth - 1];
      if (!this.grow(end, step, depth - 1, into) || !this.grow(end, step, depth - 1, later)) return false;
      return this.join(into, later, later.weight / (into.weight + later.weight), into.first, end.momentum);
    }
    this.leap(end, step);
    this.leaps++;
    const gain = this.energy + end.log - this.dot(end.momentum, end.momentum) / 2;
    if (!(gain > -1000)) return false;
    into.weight = Math.exp(Math.min(gain, 600));
    this.acceptance += Math.min(into.weight, 1);
    into.first.set(end.momentum);
    into.sum.set(end.momentum);
    into.offer.copy(end);
    return true;
  }

  /** Gives the new position. */
  transition() {
    const { whole, ends, variances } = this;
    const { momentum, position, log } = whole.offer;
    for (let i = 0; i < momentum.length; i++) momentum[i] = normal() / Math.sqrt(variances[i]);
    this.energy = this.dot(momentum, momentum) / 2 - log;
    this.acceptance = this.leaps = 0;
    for (const end of ends) end.copy(whole.offer);
    whole.sum.set(momentum);
    whole.weight = 1;
    for (let depth = 0; depth < MAX_DEPTH; depth++) {
      const side = uniform() < 0.5 ? 0 : 1;
      const later = this.spares[depth];
      if (!this.grow(ends[side], side ? this.step : -this.step, depth, later)) break;
      if (!this.join(whole, later, later.weight / whole.weight, ends[0].momentum, ends[1].momentum)) break;
    }
    return position;
  }

  /** Takes `count` transitions while it tunes the step, and gives their positions. */
  tune(count) {
    const anchor = Math.log(10 * this.step);
    let shortfall = 0;
    let settled = 0;
    const positions = times(count, (i) => {
      const position = this.transition().slice();
      shortfall += (0.8 - this.acceptance / this.leaps - shortfall) / (i + 11);
      const log = anchor - 20 * Math.sqrt(i + 1) * shortfall;
      settled += (log - settled) * (i + 1) ** -0.75;
      this.step = Math.exp(log);
      return position;
    });
    this.step = Math.exp(settled);
    return positions;
  }
}

/** Gives each coordinate's chain. */
export function nutsByHand(slopeAt, size, samples, burn) {
  const sampler = new Sampler(slopeAt, size);
  const settled = sampler.tune(0.7 * burn).slice(0.2 * burn);
  const average = (value) => settled.reduce((sum, position) => sum + value(position), 0) / settled.length;
  for (let k = 0; k < size; k++) {
    const mean = average((position) => position[k]);
    sampler.variances[k] = average((position) => (position[k] - mean) ** 2);
  }
  sampler.step = 0.1;
  sampler.tune(0.3 * burn);
  const chains = times(size, () => new Float64Array(samples));
  for (let i = 0; i < samples; i++) {
    const position = sampler.transition();
    for (let k = 0; k < size; k++) chains[k][i] = position[k];
  }
  return chains;
}
