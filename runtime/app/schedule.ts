import type { Cron, Schedule } from "./definition.js";

/** Calls `run` when it is due, and gives the function that ends that. */
export function startSchedule(schedule: Schedule, run: () => void): () => void {
  if (typeof schedule === "number") {
    const timer = setInterval(run, schedule);
    return () => clearInterval(timer);
  }
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = (after: number): void => {
    const due = nextMoment(schedule, after);
    if (due === undefined) return;
    // A long wait is cut up, since a timer stands still while the machine sleeps.
    const look = (): void => {
      const time = Date.now();
      if (time < due) return void (timer = setTimeout(look, Math.min(due - time, 60_000)));
      wait(time);
      run();
    };
    timer = setTimeout(look, Math.min(due - after, 60_000));
  };
  wait(Date.now());
  return () => clearTimeout(timer);
}

/** The first whole second after `after` that fits. A date that has not come in nine years, the longest gap between leap days, never will. */
export function nextMoment(cron: Cron, after: number): number | undefined {
  const fits = (allowed: readonly number[] | undefined, value: number) => !allowed || allowed.includes(value);
  const { days, weekdays } = cron;
  for (let time = Math.floor(after / 1000) * 1000 + 1000; time < after + 9 * 366 * 86_400_000;) {
    const date = new Date(time);
    const [onDay, onWeekday] = [fits(days, date.getUTCDate()), fits(weekdays, date.getUTCDay())];
    let unit;
    if (!fits(cron.months, date.getUTCMonth() + 1) || !(days && weekdays ? onDay || onWeekday : onDay && onWeekday))
      unit = 86_400_000;
    else if (!fits(cron.hours, date.getUTCHours())) unit = 3_600_000;
    else if (!fits(cron.minutes, date.getUTCMinutes())) unit = 60_000;
    else if (!fits(cron.seconds, date.getUTCSeconds())) unit = 1000;
    else return time;
    time = Math.floor(time / unit) * unit + unit;
  }
  return undefined;
}
