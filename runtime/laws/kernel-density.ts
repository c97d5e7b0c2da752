import { invertCdf } from "./inverse.js";
import type { Law } from "./law.js";
import { normalLaw, standardCdf } from "./normal.js";
import { countUpTo, nearestIndex } from "./ranks.js";
import { chooserOf } from "./weights.js";

/** Silverman's rule of thumb, for `count` samples of the law. */
export function usualBandwidth(law: Law, count: number): number {
  const deviation = Math.sqrt(law.variance);
  return 0.9 * (Math.min(deviation, (law.quantile(0.75) - law.quantile(0.25)) / 1.34) || deviation) * count ** -0.2;
}

/**
 * The share at each centre. Many centres are shared out between the two nearest points of a grid, which keeps the mean and adds
 * under 0.4% of width² to the variance. Only a grid of over 20,000 points is made coarser.
 */
function binnedCentres(centres: ArrayLike<number>, shareOf: (i: number) => number, width: number): Map<number, number> {
  for (let step = centres.length > 1000 ? width / 8 : 0; ; step *= 4) {
    const shares = new Map<number, number>();
    const add = (x: number, share: number) => share > 0 && shares.set(x, (shares.get(x) ?? 0) + share);
    for (let i = 0; i < centres.length && shares.size <= 20000; i++) {
      const cell = Math.floor(centres[i] / step);
      const past = centres[i] / step - cell;
      if (Number.isNaN(past)) add(centres[i], shareOf(i));
      else {
        add(cell * step, shareOf(i) * (1 - past));
        add((cell + 1) * step, shareOf(i) * past);
      }
    }
    if (shares.size <= 20000) return shares;
  }
}

/** A normal of deviation `width` around each centre. */
export function kernelLaw(given: ArrayLike<number>, shareOf: (i: number) => number, width: number, at: string): Law {
  const binned = binnedCentres(given, shareOf, width);
  const centres = Float64Array.from(binned.keys()).sort();
  const shares = Array.from(centres, (x) => binned.get(x) as number);
  const [before, onward] = [[0], [0]];
  for (let i = 0; i < shares.length; i++) {
    before.push(before[i] + shares[i]);
    onward.push(onward[i] + shares[shares.length - 1 - i]);
  }
  /** The centres that count at x: those at most 8 widths further from it than the nearest is, and that one's distance in widths. */
  const around = (x: number): [from: number, to: number, nearest: number] => {
    const distance = Math.abs(x - centres[nearestIndex(centres, x)]);
    return [
      countUpTo(centres, x - distance - 8 * width),
      countUpTo(centres, x + distance + 8 * width),
      distance / width,
    ];
  };
  const choose = chooserOf(shares);
  const mean = shares.reduce((total, share, i) => total + share * centres[i], 0);
  const law: Law = {
    low: -Infinity,
    high: Infinity,
    mean,
    variance: shares.reduce((total, share, i) => total + share * (centres[i] - mean) ** 2, width * width),
    parts: shares.map((weight, i) => ({ law: normalLaw([centres[i], width], at), weight })),
    cdf(x, upper) {
      const [from, to, nearest] = around(x);
      // Far from all centres, each lies wholly on one side.
      const [start, end] = nearest < 40 ? [from, to] : [countUpTo(centres, x), countUpTo(centres, x)];
      let total = upper ? onward[shares.length - end] : before[start];
      for (let i = start; i < end; i++) total += shares[i] * standardCdf((x - centres[i]) / (upper ? -width : width));
      return Math.min(1, total);
    },
    quantile: (p, upper) => invertCdf(law, p, upper),
    draw: (rng) => centres[choose(rng.uniform())] + width * rng.normal(),
    logDensity(x) {
      const [from, to, nearest] = around(x);
      let total = 0;
      for (let i = from; i < to; i++)
        total += shares[i] * Math.exp((nearest * nearest - ((x - centres[i]) / width) ** 2) / 2);
      return nearest < 1e7
        ? Math.log(total / width / Math.sqrt(2 * Math.PI)) - (nearest * nearest) / 2
        : -(nearest * nearest) / 2;
    },
  };
  return law;
}
