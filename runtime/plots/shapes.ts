// A law as something to draw: its masses, and a curve for the rest. The curve comes from the probability of narrow bins and
// not from the density, which may be infinite or miss a spike between two points.
import type { Law } from "../laws/law.js";
import { atomsIn, massAt } from "../laws/masses.js";
import type { Point, Scale, Shape } from "./plot.js";
import { evenlyAlong, rulerOf, spanOf, type Span } from "./scales.js";

/** A normal blur of `width` bins, mirrored at the ends so that a bounded distribution keeps its edges. */
function blurred(shares: number[], width: number): number[] {
  const { length } = shares;
  const reach = Math.min(length, Math.ceil(3 * width));
  const weights = Array.from({ length: 2 * reach + 1 }, (_, k) => Math.exp(-(((k - reach) / width) ** 2) / 2));
  const total = weights.reduce((a, b) => a + b);
  const mirrored = (i: number): number => shares[i < 0 ? -1 - i : i >= length ? 2 * length - 1 - i : i];
  return shares.map((_, i) => weights.reduce((sum, weight, k) => sum + weight * mirrored(i + k - reach), 0) / total);
}

/** The fewest bins that hold a quarter of the whole. Unlike the deviation in Silverman's rule, it stays small for peaks that lie far apart. */
function peakWidth(shares: number[]): number {
  const quarter = shares.reduce((a, b) => a + b) / 4;
  let fewest = shares.length;
  for (let from = 0, to = 0, held = 0; to < shares.length; to++) {
    for (held += shares[to]; from <= to && held >= quarter; held -= shares[from++])
      fewest = Math.min(fewest, to - from + 1);
  }
  return fewest;
}

/** A thousandth of a bin is finer than a screen shows. Fewer digits keep the output small. */
function toScreen(x: number, grain: number): number {
  const digits = Math.ceil(Math.log10(Math.abs(x) / grain)) + 3;
  return digits >= 1 && digits <= 17 ? +x.toPrecision(digits) : x;
}

/** The probability up to each point, less the masses. That of a whole number is spread to halfway to its neighbours, if `areWhole`. */
function smoothCdf(law: Law, masses: readonly Point[], areWhole: boolean): (x: number) => number {
  const rest = (x: number): number => masses.reduce((left, [atom, mass]) => left - (atom <= x ? mass : 0), law.cdf(x));
  if (!areWhole) return rest;
  return (x) => {
    const nearest = Math.round(x);
    const before = rest(nearest - 1);
    return before + (rest(nearest) - before) * (x - nearest + 0.5);
  };
}

/** A curve of `shares`, the probabilities of the bins between `edges`. */
function curveThrough(shares: number[], edges: number[], scale: Scale): Point[] {
  const [[along], low, high] = [rulerOf(scale), edges[0], edges[shares.length]];
  const width = (along(high) - along(low)) / shares.length;
  const middles = evenlyAlong(scale, [low, high], 2 * shares.length + 1);
  const inner = shares.map((share, i): Point => [
    toScreen(middles[2 * i + 1], edges[i + 1] - edges[i]),
    +(share / width).toPrecision(4),
  ]);
  const curve: Point[] = [[low, inner[0][1]], ...inner, [high, inner[inner.length - 1][1]]];
  return curve.every(([x, y]) => Number.isFinite(x) && Number.isFinite(y)) ? curve : [];
}

export function shapeOf(law: Law, scale: Scale): Shape {
  const { min, max } = scale as Required<Scale>;
  const listed = atomsIn(law);
  const atoms = Array.from(listed ?? []).filter((x) => x >= min && x <= max);
  const all = atoms.map((x): Point => [x, massAt(law, x)]);
  // Of very many masses, only one that towers over its neighbours is drawn by itself.
  const areMany = !listed || atoms.length > 400;
  const towers = ([, mass]: Point, i: number): boolean =>
    mass > 0.02 && mass > 4 * Math.max(all[i - 1]?.[1] ?? 0, all[i + 1]?.[1] ?? 0);
  const masses = all.filter(areMany ? towers : ([, mass]) => mass > 0);
  const besides = (drawn: number): number =>
    +Math.max(
      0,
      masses.reduce((left, [, mass]) => left - mass, 1 - drawn),
    ).toFixed(4);

  // Beside a wider one, a distribution gets bins of its own. Where there is room, its tails go on to the ends of the axis.
  const [own, [along]] = [spanOf(law, scale), rulerOf(scale)];
  const isNarrow = along(own[1]) - along(own[0]) < (along(max) - along(min)) / 2;
  const [low, high] = isNarrow ? own : [law.low, law.high];
  const span: Span = [Math.max(min, low), Math.min(max, high)];
  if (!(law.logDensity ?? areMany) || !(span[0] < span[1])) return { density: [], masses, outside: besides(0) };

  const areWhole = !law.logDensity && atoms.every(Number.isInteger);
  const edges = evenlyAlong(scale, span, 161);
  const cdf = smoothCdf(law, masses, areWhole);
  const upTo = edges.map(cdf);
  let shares = upTo.slice(1).map((below, i) => Math.max(0, below - upTo[i]));
  if (law.values ?? (areMany && !areWhole)) {
    const spread = peakWidth(shares) * (law.values?.length ?? 1e6) ** -0.2;
    shares = blurred(shares, Math.max(law.values ? 1 : 1.5, Math.min(5, 2 * spread)));
  }
  const density = curveThrough(shares, edges, scale);
  // A whole number at an end counts in full.
  const drawn = areWhole ? cdf(span[1] + 0.5) - cdf(span[0] - 0.5) : upTo[shares.length] - upTo[0];
  return { density, masses, outside: besides(density.length > 0 ? drawn : 0) };
}
