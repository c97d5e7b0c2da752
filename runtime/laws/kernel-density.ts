import type { Law } from "./law.js";
import { mixtureLaw } from "./mixture.js";
import { normalLaw } from "./normal.js";

/** Silverman's rule of thumb, for `count` samples of the law. */
export function usualBandwidth(law: Law, count: number): number {
  const deviation = Math.sqrt(law.variance);
  return 0.9 * (Math.min(deviation, (law.quantile(0.75) - law.quantile(0.25)) / 1.34) || deviation) * count ** -0.2;
}

/**
 * A normal of deviation `width` around each centre. Many centres are first shared out between the two nearest points of a grid,
 * which keeps the mean and adds under 0.4% of width² to the variance. Only a grid of over 20,000 points is made coarser.
 */
export function kernelLaw(centres: ArrayLike<number>, shareOf: (i: number) => number, width: number, at: string): Law {
  for (let step = centres.length > 1000 ? width / 8 : 0; ; step *= 4) {
    const shares = new Map<number, number>();
    const add = (x: number, share: number) => shares.set(x, (shares.get(x) ?? 0) + share);
    for (let i = 0; i < centres.length && shares.size <= 20000; i++) {
      const cell = Math.floor(centres[i] / step);
      const past = centres[i] / step - cell;
      if (Number.isNaN(past)) add(centres[i], shareOf(i));
      else {
        add(cell * step, shareOf(i) * (1 - past));
        add((cell + 1) * step, shareOf(i) * past);
      }
    }
    if (shares.size > 20000) continue;
    return mixtureLaw(
      [...shares.keys()].map((x) => normalLaw([x, width], at)),
      [...shares.values()],
    );
  }
}
