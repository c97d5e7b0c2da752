// Choosing an axis, and measuring along it.
import type { Law } from "../laws/law.js";
import { atomsIn } from "../laws/masses.js";
import { notForLogs } from "./options.js";
import type { Scale } from "./plot.js";

export type Span = [low: number, high: number];

/** From a value to its distance along the axis, and back. */
type Ruler = [along: (x: number) => number, back: (distance: number) => number];

/** What shapes a `symlog` and a `power` scale. */
export function bendOf({ constant = 1, exponent = 0.5 }: Scale): { constant: number; exponent: number } {
  return { constant, exponent };
}

export function rulerOf(scale: Scale): Ruler {
  const [{ type }, { constant, exponent }] = [scale, bendOf(scale)];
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
  // The first way is exact for whole numbers, and the second cannot overflow.
  const offset = (i: number): number => (to - from < 1e300 ? ((to - from) * i) / last : (to - from) * (i / last));
  return Array.from({ length: count }, (_, i) => (i === 0 ? low : i === last ? high : back(from + offset(i))));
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

/** The constant of a `symlog` scale, if a law is so crowded around 0 and so wide that a linear one would show only a spike. */
function crowding(law: Law): number | undefined {
  const marks = [0.01, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 0.99].map((p) => law.quantile(p));
  const quarters = marks.slice(2).map((end, i): Span => [marks[i], end]);
  const [from, to] = quarters.reduce((a, b) => (b[1] - b[0] < a[1] - a[0] ? b : a));
  const constant = +`1e${Math.ceil(Math.log10(to - from))}`;
  return marks[8] - marks[0] > 150 * (to - from) && Math.max(-from, to) <= 3 * constant ? constant : undefined;
}

/** What is worth drawing of a law: up to a thousandth from each end, or a hundredth where a long tail would squeeze the rest. */
export function spanOf(law: Law, scale: Scale): Span {
  const atoms = atomsIn(law);
  if (atoms && !law.logDensity && atoms.length > 0 && atoms.length <= 12) return [law.low, law.high];
  const [along, back] = rulerOf(scale);
  const width = along(law.quantile(0.95)) - along(law.quantile(0.05));
  const middle = along(law.quantile(0.5));
  const end = (bound: number, side: number): number => {
    const [inner, far, outer] = [0.05, 0.01, 0.001].map((p) => law.quantile(side < 0 ? p : 1 - p));
    const distance = (x: number): number => side * (along(x) - middle);
    // The interval says little of the rest, if one value holds much of the whole.
    const reach = atoms?.length ? Infinity : Math.max(distance(inner) + 1.25 * width, 1.25 * distance(far));
    if (distance(outer) > reach && reach > 0) return back(middle + side * reach);
    return !law.values && distance(bound) - distance(outer) <= width / 8 ? bound : outer;
  };
  return [end(law.low, -1), end(law.high, 1)];
}

/** The scale that is asked for, with a type that suits the laws if it names none. */
export function scaleFor(laws: readonly Law[], asked: Partial<Scale> = {}): Scale {
  if (asked.type) return asked as Scale;
  if ((asked.min ?? asked.max ?? 1) > 0 && suitsLogs(laws)) return { ...asked, type: "log" };
  const constants = (asked.min ?? asked.max) === undefined ? laws.flatMap((law) => crowding(law) ?? []) : [];
  if (constants.length === 0) return { ...asked, type: "linear" };
  return { constant: constants.reduce((a, b) => Math.min(a, b)), ...asked, type: "symlog" };
}

/** The scale with both its ends. Those that are not given take in all the values. */
export function fitted(scale: Scale, values: readonly number[], at: string): Scale {
  const isLog = scale.type === "log";
  let min = scale.min ?? values.reduce((a, b) => Math.min(a, b), Infinity);
  let max = scale.max ?? values.reduce((a, b) => Math.max(a, b), -Infinity);
  if (min === Infinity) min = max === -Infinity ? +isLog : max;
  if (isLog && min <= 0) throw notForLogs(min, at);
  // Ticks cannot be found in less room than this.
  if (!(max - min > 1e-300)) {
    const middle = scale.max ?? min;
    const room = scale.type === "date" ? 864e5 : isLog || Math.abs(middle) > 1e-290 ? Math.abs(middle) / 2 : 1;
    [min, max] = [scale.min ?? middle - room, scale.max ?? middle + room];
  }
  return { ...scale, min: Math.max(min, -1e307), max: Math.min(max, 1e307) };
}
