import type { Law } from "./law.js";
import { countUpTo } from "./ranks.js";

/** The density that runs straight from each height to the next, scaled to an area of 1, and the area that it had. */
export function gridLaw(xs: readonly number[], heights: readonly number[]): [law: Law, area: number] {
  const last = xs.length - 1;
  const areas = xs.slice(1).map((x, i) => ((x - xs[i]) * (heights[i] + heights[i + 1])) / 2);
  const area = areas.reduce((total, part) => total + part, 0);
  const ys = heights.map((height) => height / area);
  const [before, after] = [new Float64Array(last + 1), new Float64Array(last + 1)];
  for (let i = 0; i < last; i++) {
    before[i + 1] = before[i] + areas[i] / area;
    after[last - i - 1] = after[last - i] + areas[last - i - 1] / area;
  }
  const cellOf = (ends: ArrayLike<number>, x: number): number => Math.min(last, countUpTo(ends, x)) - 1;
  const heightIn = (i: number, x: number): number => ys[i] + (ys[i + 1] - ys[i]) * ((x - xs[i]) / (xs[i + 1] - xs[i]));
  // Simpson's rule is exact for the cubics that a mean and a variance need.
  const integral = (of: (x: number) => number): number =>
    areas.reduce((total, _, i) => {
      const ends = of(xs[i]) * ys[i] + of(xs[i + 1]) * ys[i + 1];
      return total + ((xs[i + 1] - xs[i]) / 6) * (ends + 2 * of((xs[i] + xs[i + 1]) / 2) * (ys[i] + ys[i + 1]));
    }, 0);
  const mean = integral((x) => x);
  const quantile = (p: number, upper?: boolean): number => {
    const below = Math.min(upper ? 1 - p : p, before[last] * (1 - 2e-16));
    const i = cellOf(before, below);
    const [rest, slope] = [below - before[i], (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i])];
    const step = rest && (2 * rest) / (ys[i] + Math.sqrt(Math.max(0, ys[i] * ys[i] + 2 * slope * rest)));
    return Math.min(xs[i + 1], xs[i] + step);
  };
  const law: Law = {
    low: xs[areas.findIndex((part) => part > 0)],
    high: xs[last - [...areas].reverse().findIndex((part) => part > 0)],
    mean,
    variance: integral((x) => (x - mean) ** 2),
    mode: xs[ys.indexOf(ys.reduce((a, b) => Math.max(a, b)))],
    kinks: last <= 16 ? xs : undefined,
    cdf(x, upper) {
      if (x <= xs[0] || x >= xs[last]) return +(x <= xs[0] === !!upper);
      const i = cellOf(xs, x);
      const y = heightIn(i, x);
      const part = upper
        ? after[i + 1] + ((xs[i + 1] - x) * (y + ys[i + 1])) / 2
        : before[i] + ((x - xs[i]) * (ys[i] + y)) / 2;
      return Math.min(1, part);
    },
    quantile,
    draw: (rng) => quantile(rng.uniform()),
    logDensity: (x) => (x >= xs[0] && x <= xs[last] ? Math.log(Math.max(0, heightIn(cellOf(xs, x), x))) : -Infinity),
  };
  return [law, area];
}
