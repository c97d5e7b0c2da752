import type { Law } from "./law.js";

export function pointLaw(x: number): Law {
  return {
    low: x,
    high: x,
    mean: x,
    variance: 0,
    cdf: (end, upper) => +(upper ? x > end : x <= end),
    quantile: () => x,
    draw: () => x,
    logMass: (other) => Math.log(+(other === x)),
    atoms: () => [x],
  };
}
