import { CronPattern } from "croner";
import type { Cron, Schedule } from "../../../runtime/app/definition.js";
import { nextMoment } from "../../../runtime/app/schedule.js";
import { describe } from "../../../runtime/errors.js";
import type { Report } from "../../diagnostics/diagnostic.js";
import type { Located } from "../../read/located.js";
import { misshapen } from "../findings.js";

/** How croner marks a weekday that counts in every week of the month. */
const EVERY_WEEK = 63;

export function readSchedule(at: Located, report: Report): Schedule | undefined {
  const { value } = at;
  const schedule = typeof value === "string" ? cronOf(value) : value;
  if (typeof value === "string" && typeof schedule === "object") return schedule as Cron;
  if (typeof schedule === "number" && schedule > 0 && schedule < 2 ** 31) return schedule;
  const cause =
    typeof value === "string"
      ? `As cron: ${schedule as string}`
      : "Milliseconds are above 0, and at most 2,147,483,647.";
  report(
    at,
    misshapen(`A tick's "interval" must be milliseconds or a cron expression, not ${describe(value)}.`, cause),
  );
  return undefined;
}

/** Or why it is none. */
function cronOf(text: string): Cron | string {
  let pattern: CronPattern;
  try {
    pattern = new CronPattern(text);
  } catch (error) {
    return `${(error as Error).message.replace(/^CronPattern: |\.$/g, "")}.`;
  }
  const { lastDayOfMonth, lastWeekday, nearestWeekdays, useAndLogic, dayOfWeek, starYear } = pattern;
  const countsWeeks = dayOfWeek.some((weeks) => weeks !== 0 && weeks !== EVERY_WEEK);
  if (lastDayOfMonth || lastWeekday || nearestWeekdays.some(Boolean) || useAndLogic || countsWeeks || !starYear)
    return "L, W, #, + and years are not supported.";
  const marked = (marks: number[], first: number, isAny = marks.every(Boolean)) =>
    isAny ? undefined : marks.flatMap((mark, i) => (mark ? i + first : []));
  const cron = {
    seconds: marked(pattern.second, 0),
    minutes: marked(pattern.minute, 0),
    hours: marked(pattern.hour, 0),
    days: marked(pattern.day, 1, pattern.starDOM),
    months: marked(pattern.month, 1),
    weekdays: marked(dayOfWeek, 0, pattern.starDOW),
  };
  return nextMoment(cron, 0) === undefined ? "That date never comes." : cron;
}
