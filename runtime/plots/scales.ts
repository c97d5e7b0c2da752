// Choosing an axis, and measuring along it.
import type { Law } from "../laws/law.js";
import { atomsIn } from "../laws/masses.js";
import { notForLogs } from "./options.js";
import type { Scale } from "./plot.js";

export type Span = [low: number, high: number];

/** From a value to its distance along the axis, and back. */
export type Ruler = [along: (x: number) => number, back: (distance: number) => number];

export function rulerOf({ type, constant = 1, exponent = 0.5 }: Scale): Ruler {
  const odd = (f: (size: number) => number) => (x: number) => Math.sign(x) * f(Math.abs(x));
  if (type === "log") return [Math.log, Math.exp];
  if (type === "symlog") return [odd((x) => Math.log1p(x / constant)), odd((u) => Math.expm1(u) * constant)];
  if (type === "power") return [odd((x) => x ** exponent), odd((u) => u ** (1 / exponent))];
  return [(x) => x, (u) => u];
}

/** `count` values from one end to the other, evenly spaced on the axis. */
export function evenlyAlong(scale: Scale, [low, high]: Span, count: number): number[] {
  const [along, back] = rulerOf(scale);
  const [from, to, last] = [along(low), along(high), count - 1];
  return Array.from({ length: count }, (_, i) =>
    i === 0 ? low : i === last ? high : back(from + ((to - from) * i) / last),
  );
}

/** A log axis suits what is positive, wide and leans to the right, unless it would lean far to the left there. */
function suitsLogs(laws: readonly Law[]): boolean {
  if (laws.length === 0 || laws.some((law) => law.cdf(0) > 0)) return false;
  const marks = laws.map((law) => [0.05, 0.5, 0.95].map((p) => law.quantile(p)));
  const leaning = ([a, b, c]: number[]): number => (a + c - 2 * b) / (c - a);
  const medians = marks.map(([, median]) => median);
  if (Math.max(...medians) > 30 * Math.min(...medians)) return true;
  return marks.some(
    (three, i) =>
      three[2] > 6 * three[0] &&
      // A few masses are easier to read in their own units.
      (laws[i].logDensity ?? three[2] > 200) &&
      leaning(three) > 0.3 &&
      leaning(three.map(Math.log)) > -leaning(three) / 3,
  );
}

/** What is worth drawing of a law. A far tail is left out, so that it does not squeeze the rest. */
export function spanOf(law: Law, scale: Scale): Span {
  const atoms = atomsIn(law);
  if (atoms && !law.logDensity && atoms.length > 0 && atoms.length <= 12) return [law.low, law.high];
  const [along, back] = rulerOf(scale);
  const [first, p5, p95, last] = [0.001, 0.05, 0.95, 0.999].map((p) => law.quantile(p));
  const width = along(p95) - along(p5);
  // The interval says little of the rest, if one value holds much of the whole.
  const reach = atoms?.length || !(width > 0) ? Infinity : 1.25 * width;
  const end = (inner: number, outer: number, bound: number, side: number): number => {
    if (side * (along(outer) - along(inner)) > reach) return back(along(inner) + side * reach);
    return !law.values && side * (along(bound) - along(outer)) <= width / 8 ? bound : outer;
  };
  return [end(p5, first, law.low, -1), end(p95, last, law.high, 1)];
}

/** The scale that is asked for, with a type that suits the laws if it names none. */
export function scaleFor(laws: readonly Law[], asked: Partial<Scale> = {}): Scale {
  const mayBeLog = !asked.type && (asked.min ?? asked.max ?? 1) > 0;
  return { ...asked, type: asked.type ?? (mayBeLog && suitsLogs(laws) ? "log" : "linear") };
}

/** The scale with both its ends. Those that are not given take in all the values. */
export function fitted(scale: Scale, values: readonly number[], at: string): Scale {
  const isLog = scale.type === "log";
  let min = scale.min ?? values.reduce((a, b) => Math.min(a, b), Infinity);
  let max = scale.max ?? values.reduce((a, b) => Math.max(a, b), -Infinity);
  if (min === Infinity) min = max === -Infinity ? +isLog : max;
  if (isLog && min <= 0) throw notForLogs(min, at);
  if (!(min < max)) {
    const middle = scale.max ?? min;
    const room = scale.type === "date" ? 864e5 : Math.abs(middle) / 2 || 1;
    [min, max] = [scale.min ?? middle - room, scale.max ?? middle + room];
  }
  return { ...scale, min: Math.max(min, -1e307), max: Math.min(max, 1e307) };
}
