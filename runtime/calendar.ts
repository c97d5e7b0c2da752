// Times and durations from numbers. What is none is an error here, not NaN.
import { finiteArgument, wholeWithin } from "./arguments.js";
import { midnightOf } from "./dates.js";
import { invalidArgument } from "./errors.js";
import { unitLength } from "./time.js";
import type { Value } from "./values.js";

/** A fraction of a year is that share of the year's own length. */
export function calendarTime(year: number, month: number, day: number, at: string): number {
  const whole = Math.floor(finiteArgument(year, "the year", at));
  if (Math.abs(year) > 200000) throw invalidArgument(year, "a year from -200,000 to 200,000", at);
  const time = midnightOf(whole, wholeWithin(month, 1, 12, "the month", at), day);
  if (Number.isNaN(time)) throw invalidArgument(day, "a day that the month has", at);
  if (year === whole) return time;
  if (month !== 1 || day !== 1) throw invalidArgument(year, "a whole year before a month and a day", at);
  return time + Math.round((year - whole) * (midnightOf(whole + 1, 1, 1) - time));
}

export function knownUnitLength(unit: Value, at: string): number {
  const length = unitLength(unit);
  if (length === 0) throw invalidArgument(unit, 'a unit of time, such as "day"', at);
  return length;
}
