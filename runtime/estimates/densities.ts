// Distributions that are made from the heights of a density, not from values.
import { invalidArgument, ScriptError } from "../errors.js";
import { finiteLaw } from "../laws/finite.js";
import { gridLaw } from "../laws/grid.js";
import { kernelLaw, usualBandwidth } from "../laws/kernel-density.js";
import type { Law } from "../laws/law.js";
import { atomsIn, isMixture, massAt } from "../laws/masses.js";
import { standardCdf } from "../laws/normal.js";
import { field } from "../paths.js";
import type { Value } from "../values.js";
import { bestLaw } from "./knowledge.js";
import { rootQuantity } from "./constructors.js";
import { enumeratedLaw, exactTable } from "./enumeration.js";
import {
  distributionOf,
  isDistribution,
  newQuantity,
  numericQuantity,
  randomQuantity,
  type Distribution,
  type Fill,
  type Uncertain,
  type World,
} from "./quantity.js";
import { lawWithDensity } from "./questions.js";
import { samplesOf } from "./sampling.js";

/** A density or some masses, as heights (`points`) at the places `xs`. */
export interface Curve {
  readonly xs: number[];
  readonly points: number[];
  readonly isDiscrete: boolean;
}

/** Places that follow the law closely, out to a normal score of `reach`, with one just past each end, where a density may jump. */
function placesAlong(law: Law, count: number, reach: number): number[] {
  const { parts = [], low, high, kinks = [] } = law;
  const places = [
    low,
    high,
    low - (Math.abs(low) * 1e-15 || 1e-300),
    high + (Math.abs(high) * 1e-15 || 1e-300),
    ...kinks,
  ];
  const kept = parts.filter((_, i) => i % Math.ceil(parts.length / 4000) === 0);
  // Quantiles alone would step over the gaps between the parts.
  for (const { law: part, scale = 1, shift = 0 } of kept) {
    const inner = placesAlong(part, Math.max(15, Math.min(count, Math.floor((4 * count) / kept.length))), reach);
    for (const x of inner) if (scale * x + shift > low && scale * x + shift < high) places.push(scale * x + shift);
  }
  for (let i = 0; i < count && !isMixture(law); i++) {
    const z = ((2 * i) / (count - 1) - 1) * reach;
    places.push(law.quantile(standardCdf(-Math.abs(z)), z > 0));
  }
  return places.filter(Number.isFinite);
}

function heightOf(distribution: Uncertain, law: Law | undefined, x: number): number {
  if (!law) return distribution as number;
  const area = (distribution as Distribution)[Symbol.species].area ?? 1;
  return area * (law.logDensity ? Math.exp(law.logDensity(x)) : massAt(law, x));
}

/** The heights of each operand at the same places. A number is that height wherever the other has any. */
function curvesOf(world: World, operands: readonly Uncertain[], count: number, reach: number, at: string): Curve[] {
  const each = operands.map((one) =>
    isDistribution(one) ? lawWithDensity(numericQuantity(world, one, at)) : undefined,
  );
  const laws = each.filter((law) => !!law);
  const atoms = laws.map(atomsIn);
  const isDiscrete = laws.every((law, i) => !law.logDensity && atoms[i]);
  if (laws.length === 0 || !(isDiscrete || atoms.every((found) => found?.length === 0))) {
    const wanted = "distributions that are all continuous, or all discrete with at most 1,000,000 values";
    throw new ScriptError("INVALID_ARGUMENT", `Working point by point takes ${wanted}.`, at);
  }
  const places = laws.flatMap((law, i) =>
    isDiscrete ? Array.from(atoms[i] as ArrayLike<number>) : placesAlong(law, count, reach),
  );
  const [from, to] = [Math.min, Math.max].map((pick) => places.reduce((a, b) => pick(a, b), places[0]));
  // A product may have its mass between its factors.
  for (let i = 0; i < count && !isDiscrete && laws.length > 1; i++) places.push(from + ((to - from) * i) / count);
  const sorted = [...Float64Array.from(new Set(places)).sort()];
  const heights = operands.map((one, i) => sorted.map((x) => heightOf(one, each[i], x)));
  const usable = [...sorted.keys()].filter((k) => heights.every((row) => row[k] !== Infinity));
  if (usable.length === 0) throw invalidArgument(Infinity, "a height that is finite somewhere", at);
  const xs = usable.map((k) => sorted[k]);
  const isPast = (x: number): boolean => x < laws[0].low || x > laws[0].high;
  return heights.map((row, i) => ({
    xs,
    isDiscrete,
    points: usable.map((k) => (!each[i] && isPast(sorted[k]) ? 0 : row[k])),
  }));
}

export function curveOf(world: World, distribution: Uncertain, count: number, at: string): Curve {
  if (!(Number.isInteger(count) && count >= 3 && count <= 100000))
    throw invalidArgument(count, "3 to 100,000 points", at);
  return curvesOf(world, [distribution], count, count < 15 ? 3.5 : 7, at)[0];
}

/** A new, independent distribution with these heights at the curve's places. */
export function withHeights(
  world: World,
  { xs, isDiscrete }: Curve,
  given: readonly unknown[],
  at: string,
): Distribution {
  const heights = given.map((height, i) => {
    if (typeof height === "number" && height >= 0 && height < Infinity) return height;
    throw invalidArgument(height, `a finite height of 0 or more at ${xs[i]}`, at);
  });
  const mass = heights.reduce((a, b) => a + b, 0);
  const [law, area] = isDiscrete
    ? [
        finiteLaw(
          xs,
          heights.map((height) => height / mass),
        ),
        mass,
      ]
    : gridLaw(xs, heights);
  if (!(area > 0 && area < Infinity)) throw invalidArgument(area, "heights with a finite area above 0", at);
  return distributionOf(rootQuantity(world, law, at, { area, solve: isDiscrete ? enumeratedLaw : undefined }));
}

export function onGrid(world: World, distribution: Uncertain, count: number, at: string): Distribution {
  const curve = curveOf(world, distribution, count, at);
  return withHeights(world, curve, curve.points, at);
}

export function pointwise(world: World, a: Uncertain, b: Uncertain, step: string, at: string): Distribution {
  // A power below 1 lifts the far tails.
  const [left, right] = curvesOf(world, [a, b], step === "pow" ? 5000 : 1000, step === "pow" ? 35 : 7, at);
  const heights = left.points.map((x, i) => {
    const y = right.points[i];
    if (step === "+" || step === "*") return step === "+" ? x + y : x * y;
    // A difference that is below 0 only by rounding is none.
    if (step === "-") return Math.abs(x - y) <= 1e-12 * x ? 0 : x - y;
    return x === 0 ? 0 : step === "/" ? x / y : x ** y;
  });
  return withHeights(world, left, heights, at);
}

export function fromCoordinates(world: World, list: readonly Value[], at: string): Distribution {
  const pairs = list.map((point) => {
    const [x, y] = Array.isArray(point) ? point : [field(point, "x"), field(point, "y")];
    if (typeof x === "number" && Number.isFinite(x)) return [x, y] as const;
    throw invalidArgument(x, 'a finite "x" in each point', at);
  });
  if (pairs.length < 2) throw invalidArgument(pairs.length, "2 or more points", at);
  const xs = pairs.sort(([a], [b]) => a - b).map(([x]) => x);
  const repeated = xs.find((x, i) => x === xs[i + 1]);
  if (repeated !== undefined) throw invalidArgument(repeated, 'each "x" only once', at);
  return withHeights(
    world,
    { xs, points: [], isDiscrete: false },
    pairs.map(([, y]) => y),
    at,
  );
}

export function areaOf(world: World, distribution: Uncertain, at: string): number {
  return numericQuantity(world, distribution, at).area ?? 1;
}

export function normalized(world: World, distribution: Uncertain, at: string): Distribution {
  const source = numericQuantity(world, distribution, at);
  if (source.area === undefined) return distributionOf(source);
  const { law, solve } = source;
  return distributionOf(
    newQuantity(world, at, { parents: [source], fill: (out, [given]) => out.set(given), law, solve }),
  );
}

/** The distribution with normal noise added to each of its values. */
export function smoothedBy(
  world: World,
  distribution: Uncertain,
  given: number | null | undefined,
  at: string,
): Distribution {
  const source = numericQuantity(world, distribution, at);
  const table = source.law?.values ? undefined : exactTable(source);
  const centres = table?.values ?? source.law?.values ?? samplesOf(source);
  const width = given ?? usualBandwidth(bestLaw(source), centres.length);
  if (!(width > 0 && width < Infinity)) throw invalidArgument(width, "a width above 0, or samples that differ", at);
  const law = kernelLaw(centres, (i) => table?.shares[i] ?? 1 / centres.length, width, at);
  const fill: Fill = (out, [values], rng) => {
    for (let i = 0; i < out.length; i++) out[i] = values[i] + width * rng.normal();
  };
  return distributionOf(randomQuantity(world, at, { parents: [source], fill, law }));
}
