// Reading a date without a pattern. `Date.parse` would differ by engine and by the machine's zone, and finds a date in "Room 1".

export function monthName(month: number): string {
  return [
    ...["January", "February", "March", "April", "May", "June"],
    ...["July", "August", "September", "October", "November", "December"],
  ][month];
}

export function dayName(day: number): string {
  return ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"][day];
}

/** The start of a day in UTC, or NaN if there is no such day. Months count from 1. */
export function midnightOf(year: number, month: number, day: number): number {
  const date = new Date(0);
  const time = date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? time : NaN;
}

/** From 1, for a month's name or the start of it. */
function monthNumber(name: string): number {
  for (let month = 0; month < 12; month++) {
    if (monthName(month).toLowerCase().startsWith(name.toLowerCase())) return month + 1;
  }
  return NaN;
}

/** The day that the text starts with, and the rest of the text. */
function readDay(source: string): [time: number, rest: string] {
  let found = /^(\d{4}|[+-]\d{6})(?:-(\d\d?)(?:-(\d\d?))?)?(?=$|[T ,]\D?\d|Z)(.*)/i.exec(source);
  found ??= /^(\d{4})[/.](\d\d?)[/.](\d\d?)(.*)/.exec(source);
  if (found) return [midnightOf(+found[1], +(found[2] ?? 1), +(found[3] ?? 1)), found[4]];
  found = /^(\d\d?)[/-](\d\d?)[/-](\d{4})(.*)/.exec(source);
  if (found) return [midnightOf(+found[3], +found[1], +found[2]), found[4]];
  const dated = source.replace(/^(sun|mon|tue|wed|thu|fri|sat)[a-z]*\.?,? /i, "");
  found = /^([a-z]{3,9})\.?,? (?:(\d\d?),? )?(\d{4})(.*)/i.exec(dated);
  if (found) return [midnightOf(+found[3], monthNumber(found[1]), +(found[2] ?? 1)), found[4]];
  found = /^(\d\d?)[ -]([a-z]{3,9})\.?,?[ -](\d{4})(.*)/i.exec(dated);
  return found ? [midnightOf(+found[3], monthNumber(found[2]), +found[1]), found[4]] : [NaN, ""];
}

/** How many minutes a zone is ahead of UTC. A remark in brackets may follow one, as when JavaScript prints a date. */
function readZone(source: string): number {
  if (source === "" || source === "Z") return 0;
  const american = /^([ECMP])([SD])T$/.exec(source);
  if (american) return 60 * ("DS".indexOf(american[2]) * -1 - 4 - "ECMP".indexOf(american[1]));
  const found = /^(?:Z|UTC?|GMT)?(?:([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?)?(?: \(.*\))?$/i.exec(source);
  return found ? (found[1] === "-" ? -1 : 1) * (60 * +(found[2] ?? 0) + +(found[3] ?? 0)) : NaN;
}

/**
 * The timestamp of an ISO 8601 date, or of one like "2031/8/17", "8/17/2031", "Aug 17, 2031" or "Sun, 17 Aug 2031". A time
 * and a zone may follow, and without a zone it is in UTC. Anything else is NaN.
 */
export function parseDate(written: string): number {
  const [day, rest] = readDay(written.length > 200 ? "" : written.trim().replace(/\s+/g, " "));
  const clock = /^(?:T|,? )(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,3})\d*)?)? ?(?:([AP])M ?)?(.*)/i.exec(rest);
  if (!clock) return day - 60000 * readZone(rest.trim());
  const [, hours, minutes, seconds = "0", fraction = "", half, zone] = clock;
  const hour = half ? (+hours > 12 ? NaN : (+hours % 12) + (/p/i.test(half) ? 12 : 0)) : +hours;
  const time = ((hour * 60 + +minutes) * 60 + +seconds) * 1000 + +fraction.padEnd(3, "0");
  return time <= 86400000 ? day + time - 60000 * readZone(zone) : NaN;
}
