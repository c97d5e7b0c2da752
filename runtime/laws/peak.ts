import type { Law } from "./law.js";
import { atomsIn, massAt } from "./masses.js";

function bestOf(candidates: ArrayLike<number>, score: (x: number) => number): number {
  let [best, top] = [candidates[0], -Infinity];
  for (let i = 0; i < candidates.length; i++) {
    const value = score(candidates[i]);
    if (value > top) [best, top] = [candidates[i], value];
  }
  return best;
}

/** The peaks that formulas give, of the law or of its parts. */
function knownPeaks(law: Law): number[] {
  if (law.mode !== undefined) return [law.mode];
  const inner = law.parts && law.parts.length <= 100 ? law.parts : [];
  return inner.flatMap(({ law: part, scale = 1, shift = 0 }) => knownPeaks(part).map((x) => scale * x + shift));
}

/** The likeliest atom if there are any, and else where the density is highest. Of two alike, the lower. */
export function peakOf(law: Law): number {
  if (law.mode !== undefined) return law.mode;
  const atoms = atomsIn(law);
  if (atoms && atoms.length > 0) return bestOf(atoms, (x) => massAt(law, x));
  const spaced = Array.from({ length: 255 }, (_, i) => law.quantile((i + 1) / 256));
  const candidates = [law.low, law.high, ...knownPeaks(law), ...spaced].filter(Number.isFinite).sort((a, b) => a - b);
  if (!atoms) return bestOf(candidates, (x) => massAt(law, x));

  const height = (x: number): number => law.logDensity?.(x) as number;
  const start = bestOf(candidates, height);
  let [from, to] = [
    candidates[candidates.indexOf(start) - 1] ?? start,
    candidates[candidates.lastIndexOf(start) + 1] ?? start,
  ];
  for (let round = 0; round < 100; round++) {
    const third = (to - from) / 3;
    if (height(from + third) >= height(to - third)) to -= third;
    else from += third;
  }
  return height(from) > height(start) + 1e-14 ? from : start;
}
