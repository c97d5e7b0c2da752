import type { Law } from "./law.js";

/** The law of `scale * X + shift`, for a scale other than 0. */
export function affineLaw(law: Law, scale: number, shift: number): Law {
  if (scale === 1 && shift === 0) return law;
  const flips = scale < 0;
  const forth = (x: number): number => scale * x + shift;
  const logMass = (x: number): number => law.logMass?.(x) ?? -Infinity;
  const back = (y: number): number => {
    const x = (y - shift) / scale;
    // Rounding must not lose an atom.
    const atom = law.logMass && [x, +x.toPrecision(12)].find((near) => logMass(near) > -Infinity);
    return atom ?? x;
  };
  return {
    low: forth(flips ? law.high : law.low),
    high: forth(flips ? law.low : law.high),
    mean: forth(law.mean),
    variance: law.variance * scale * scale,
    parts: [{ law, weight: 1, scale, shift }],
    cdf(y, upper = false) {
      const x = back(y);
      const atom = flips ? Math.exp(logMass(x)) : 0;
      return Math.min(1, Math.max(0, law.cdf(x, upper !== flips) + (upper ? -atom : atom)));
    },
    quantile: (p, upper = false) => forth(law.quantile(p, upper !== flips)),
    draw: (rng) => forth(law.draw(rng)),
    logDensity: law.logDensity && ((y) => (law.logDensity?.(back(y)) as number) - Math.log(Math.abs(scale))),
    logMass: law.logMass && ((y) => logMass(back(y))),
  };
}
