// Timestamps are milliseconds since 1970, and all calendars are in UTC. What is no time is NaN.
import { numberOf, uncoerced } from "./coerce.js";
import { parseDate } from "./dates.js";
import type { Value } from "./values.js";

export function timestampOf(value: Value, at: string): number {
  return typeof value === "string" ? parseDate(value) : value instanceof Date ? value.getTime() : numberOf(value, at);
}

/** Under `strict`, only text that is a date may stand for a timestamp. */
export function strictTimestamp(value: Value, binding: string, at: string): number {
  const time = typeof value === "string" ? parseDate(value) : NaN;
  if (Number.isNaN(time)) throw uncoerced(value, "a timestamp or a date", binding, at);
  return time;
}

/** The milliseconds in a unit, or 0 if it is none. A month and a year have their mean lengths. */
export function unitLength(unit: Value): number {
  switch (unit) {
    case "ms":
      return 1;
    case "second":
      return 1000;
    case "minute":
      return 60000;
    case "hour":
      return 3600000;
    case "day":
      return 86400000;
    case "week":
      return 604800000;
    case "month":
      return 2630016000;
    case "year":
      return 31557600000;
    default:
      return 0;
  }
}

/** Months and years go by the calendar, and a day past the end of a month runs into the next. */
export function addTime(time: number, amount: number, unit: Value): number {
  if (unit !== "month" && unit !== "year") return time + amount * unitLength(unit);
  const date = new Date(time);
  return date.setUTCMonth(date.getUTCMonth() + Math.trunc(unit === "year" ? amount * 12 : amount));
}

export function timeBetween(later: number, earlier: number, unit: Value): number {
  const length = unitLength(unit);
  return length > 1 ? Math.floor((later - earlier) / length) : later - earlier;
}

export function startOf(time: number, unit: Value): number {
  if (unit === "month" || unit === "year") {
    const date = new Date(startOf(time, "day"));
    return date.setUTCMonth(unit === "year" ? 0 : date.getUTCMonth(), 1);
  }
  const length = unitLength(unit);
  // Weeks start on Sunday, and 1970 on a Thursday.
  const shift = unit === "week" ? 4 * 86400000 : 0;
  return length > 1 ? Math.floor((time + shift) / length) * length - shift : time;
}

export function endOf(time: number, unit: Value): number {
  return unitLength(unit) > 1 ? addTime(startOf(time, unit), 1, unit) - 1 : time;
}

export function isSameTime(a: number, b: number, unit: Value): boolean {
  return startOf(a, unit) === startOf(b, unit);
}

export function relativeTime(now: number, time: number): string {
  const minutes = Math.abs(time - now) / 60000;
  if (!Number.isFinite(minutes)) return "Invalid Date";
  if (minutes < 1) return "just now";
  const days = minutes / 1440;
  let [amount, unit] = [days / 365, "year"];
  if (minutes < 60) [amount, unit] = [minutes, "minute"];
  else if (days < 1) [amount, unit] = [minutes / 60, "hour"];
  else if (days < 7) [amount, unit] = [days, "day"];
  else if (days < 30) [amount, unit] = [days / 7, "week"];
  else if (days < 365) [amount, unit] = [days / 30, "month"];
  const count = Math.round(amount);
  const span = `${count} ${unit}${count === 1 ? "" : "s"}`;
  return time > now ? `in ${span}` : `${span} ago`;
}

export function formatDuration(milliseconds: number): string {
  const seconds = Math.floor(Math.abs(milliseconds) / 1000);
  const days = Math.floor(seconds / 86400);
  const amounts = [days, Math.floor(seconds / 3600) % 24, Math.floor(seconds / 60) % 60, days > 0 ? 0 : seconds % 60];
  let words = "";
  for (let i = 0; i < 4; i++) if (amounts[i] > 0) words += `${words && " "}${amounts[i]}${"dhms"[i]}`;
  return words || "0s";
}
