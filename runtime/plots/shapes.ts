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

/** Whole numbers get bins that each hold as many of them. */
function binEdges(scale: Scale, [low, high]: Span, areWhole: boolean): number[] {
  const bins = 160;
  if (!areWhole) return evenlyAlong(scale, [low, high], bins + 1);
  const width = Math.ceil((high - low + 1) / bins);
  const start = Math.ceil(low) - 0.5;
  return Array.from({ length: Math.floor((high - start + 0.5) / width) + 1 }, (_, i) => start + i * width);
}

/** A thousandth of a bin is finer than a screen shows. Fewer digits keep the output small. */
function toScreen(x: number, grain: number): number {
  const digits = Math.ceil(Math.log10(Math.abs(x) / grain)) + 3;
  return digits >= 1 && digits <= 17 ? +x.toPrecision(digits) : x;
}

export function shapeOf(law: Law, scale: Scale): Shape {
  const { min, max } = scale as Required<Scale>;
  const listed = atomsIn(law);
  const atoms = Array.from(listed ?? []).filter((x) => x >= min && x <= max);
  const areMany = !listed || atoms.length > 400;
  const masses = atoms.map((x): Point => [x, massAt(law, x)]).filter(([, mass]) => mass > (areMany ? 0.02 : 0));
  const own = spanOf(law, scale);
  // Beside a wider one, a distribution gets bins of its own. Where there is room, its tails go on to the ends of the axis.
  const [along] = rulerOf(scale);
  const isNarrow = along(own[1]) - along(own[0]) < (along(max) - along(min)) / 2;
  const [low, high] = isNarrow ? own : [law.low, law.high];
  const span: Span = [Math.max(min, low), Math.min(max, high)];
  if (!(law.logDensity ?? areMany) || !(span[0] < span[1])) return { density: [], masses };

  const areWhole =
    !law.logDensity && scale.type === "linear" && atoms.every(Number.isInteger) && span[1] - span[0] > 400;
  const edges = binEdges(scale, span, areWhole);
  const upTo = edges.map((x) => masses.reduce((rest, [atom, mass]) => rest - (atom <= x ? mass : 0), law.cdf(x)));
  let shares = upTo.slice(1).map((below, i) => Math.max(0, below - upTo[i]));
  const width = (along(edges[edges.length - 1]) - along(edges[0])) / shares.length;
  if (law.values ?? (areMany && !areWhole)) {
    const spread = peakWidth(shares) * (law.values?.length ?? 1e6) ** -0.2;
    shares = blurred(shares, Math.max(law.values ? 1 : 1.5, Math.min(5, 2 * spread)));
  }
  const middles = evenlyAlong(scale, [edges[0], edges[shares.length]], 2 * shares.length + 1);
  const density = shares.map((share, i): Point => [
    toScreen(middles[2 * i + 1], edges[i + 1] - edges[i]),
    +(share / width).toPrecision(4),
  ]);
  const whole: Point[] = [[span[0], density[0][1]], ...density, [span[1], density[density.length - 1][1]]];
  return { density: whole.every(([x, y]) => Number.isFinite(x) && Number.isFinite(y)) ? whole : [], masses };
}
