// Lists that are made from a rule, or from another shape.
import { finiteArgument, refuseOversize, wholeWithin } from "./arguments.js";
import { invalidArgument, overflowed, wrongType } from "./errors.js";
import type { Value } from "./values.js";

/** A power of ten that makes `from` and `step` whole, and keeps sums up to `reach` exact. It is 0 if there is none. */
function decimalScaleOf(from: number, step: number, reach: number): number {
  for (let scale = 1; scale <= 1e22 && reach * scale < 2 ** 50; scale *= 10) {
    if (Math.round(from * scale) / scale === from && Math.round(step * scale) / scale === step) return scale;
  }
  return 0;
}

/** Each item is worked out from its index, and in decimals where it can be, so three steps of 0.1 make 0.3. */
export function steppedRange(from: number, to: number, step: number, at: string): number[] {
  const distance = finiteArgument(to, "the end", at) - finiteArgument(from, "the start", at);
  if (finiteArgument(step, "the step", at) === 0) throw invalidArgument(step, "a step other than 0", at);
  if (!Number.isFinite(distance)) throw overflowed(at);
  const scale = decimalScaleOf(from, step, Math.abs(from) + Math.abs(to) + Math.abs(step));
  const [first, stride] = scale ? [Math.round(from * scale), Math.round(step * scale)] : [from, step];
  const nth = (index: number): number => (first + index * stride) / (scale || 1) + 0;

  let last = Math.round(distance / step);
  if (last < 0) return [];
  // A step like 1/49 misses the end by a rounding error, which counts as reaching it.
  const beyond = (nth(last) - to) / step;
  const reaches = last > 0 && Math.abs(beyond) < 1e-9;
  if (beyond > 0 && !reaches) last--;
  refuseOversize(last + 1, at);
  if (last > 0 && (from + step === from || to - step === to)) {
    throw invalidArgument(step, "a step that numbers of this size can show", at);
  }
  const numbers: number[] = [];
  for (let i = 0; i <= last; i++) numbers.push(i === last && reaches ? to + 0 : nth(i));
  return numbers;
}

export function indicesBelow(count: number, at: string): number[] {
  wholeWithin(count, 0, 10000000, "the count", at);
  const indices: number[] = [];
  for (let i = 0; i < count; i++) indices.push(i);
  return indices;
}

export function unzipPairs(pairs: Value[], at: string): Value[][] {
  const lefts: Value[] = [];
  const rights: Value[] = [];
  for (const pair of pairs) {
    if (!Array.isArray(pair)) throw wrongType(pair, "a pair as each item", at);
    if (pair.length !== 2) throw invalidArgument(pair.length, "2 as the length of each pair", at);
    lefts.push(pair[0]);
    rights.push(pair[1]);
  }
  return [lefts, rights];
}

/** A running total, with the ones before it. The first link holds the starting value. */
export interface TotalLink {
  readonly total: Value;
  readonly before: TotalLink | null;
}

/** The totals from first to last, without the starting value. */
export function unlinkTotals(last: TotalLink): Value[] {
  const totals: Value[] = [];
  for (let link = last; link.before; link = link.before) totals.push(link.total);
  return totals.reverse();
}
