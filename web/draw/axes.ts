// A scale as Observable Plot takes it, with ticks that fit.
import type { AxisOptions, ScaleOptions } from "@observablehq/plot";
import { ticks as roundNumbers } from "d3-array";
import type { Scale } from "../../runtime/plots/plot.js";
import { bendOf, rulerOf } from "../../runtime/plots/scales.js";
import { isFormat } from "../../src/diagnostics/formats.js";
import { numberWriter } from "../../src/present/numbers.js";

/** What a binding says of its numbers. */
export interface Notation {
  readonly format?: string;
  readonly unit?: string;
}

export interface Axis {
  readonly scale: ScaleOptions;
  readonly ticks: AxisOptions;
  /** The width of its longest tick, in pixels. */
  readonly room: number;
  readonly hasLabel: boolean;
}

export const CHARACTER = 6.8;

const TYPES = { linear: "linear", log: "log", symlog: "symlog", power: "pow", date: "utc" } as const;

/** A format that is computed has not been checked, and may be none. */
export function writerOf(format: string | undefined, digits: number): (x: number | null) => string {
  return numberWriter(format !== undefined && isFormat(format) ? format : undefined, digits);
}

/** Multiples of powers of ten, as dense as `count` allows. */
function decades(low: number, high: number, count: number): number[] {
  const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const powers = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const within = (steps: number[], stride = 1): number[] =>
    powers
      .flatMap((power) => (power % stride === 0 ? steps.map((step) => +`${step}e${power}`) : []))
      .filter((x) => x >= low && x <= high);
  const dense = [[1, 2, 5], [1, 3], [1]].map((steps) => within(steps)).find(({ length }) => length <= count);
  return dense ?? within([1], Math.ceil(within([1]).length / count));
}

function candidates({ type, min, max, constant }: Required<Scale>, count: number): number[] {
  if (type === "log" && max > 5 * min) return decades(min, max, count);
  if (type !== "symlog" || Math.max(-min, max) < 20 * constant) return roundNumbers(min, max, count);
  const each = min < 0 && max > 0 ? count / 2 : count;
  const side = (from: number, to: number) => (to > 3 * constant ? decades(Math.max(from, 3 * constant), to, each) : []);
  const negative = side(-max, -min).map((x) => -x);
  return [...negative.reverse(), ...(min <= 0 && max >= 0 ? [0] : []), ...side(min, max)];
}

/** The first way of writing them in which no two are alike. */
function tickWriter(ticks: number[], format: string | undefined, isLinear: boolean): (x: number) => string {
  const areYears = ticks.every((x) => Number.isInteger(x) && x >= 1900 && x <= 2200);
  const areVast = !isLinear && ticks.some((x) => Math.abs(x) >= 1e9);
  const first = format ?? (areYears ? "d" : areVast ? "~e" : undefined);
  const writers = [writerOf(first, 3), ...[3, 6, 9, 12, 15].map((digits) => writerOf(undefined, digits))];
  return writers.find((write) => new Set(ticks.map(write)).size === ticks.length) ?? writers[writers.length - 1];
}

/** `length` is in pixels. Ticks that lie `across` must leave room for each other's text. */
export function axisOf(
  given: Scale,
  length: number,
  across: boolean,
  { format, unit }: Notation = {},
  whole = false,
): Axis {
  const scale = { ...given, ...bendOf(given) } as Required<Scale>;
  const { type, min, max, constant, exponent } = scale;
  const kind = type === "linear" || type === "date" ? undefined : `${type} scale`;
  const label = [given.title ?? unit, kind].filter(Boolean).join(" · ") || null;
  const common = { scale: { type: TYPES[type], domain: [min, max], constant, exponent }, hasLabel: label !== null };
  if (type === "date") {
    const ticks = { label, ticks: Math.max(2, length / (across ? 90 : 50)), tickFormat: given.format };
    return { ...common, ticks, room: 70, hasLabel: true };
  }
  const [along] = rulerOf(scale);
  const pixel = (x: number): number => (length * (along(x) - along(min))) / (along(max) - along(min));
  let [ticks, write, room]: [number[], (x: number) => string, number] = [[], String, 0];
  for (let count = Math.max(3, Math.min(10, Math.round(length / (across ? 60 : 36)))); count >= 1; count--) {
    const fewer = candidates(scale, count).filter((x) => !whole || Number.isInteger(x));
    // One tick would not show the scale.
    ticks = fewer.length < 2 && ticks.length >= 2 ? [ticks[0], ticks[ticks.length - 1]] : fewer;
    write = tickWriter(ticks, given.format ?? format, type === "linear");
    room = CHARACTER * Math.max(0, ...ticks.map((x) => write(x).length));
    const least = across ? room + 12 : 16;
    if (ticks.every((x, i) => i === 0 || pixel(x) - pixel(ticks[i - 1]) >= least)) break;
  }
  // As a `tickFormat`, Plot would leave some ticks of a log scale without their text.
  return { ...common, ticks: { label, ticks, text: write }, room };
}
