// Patterns like "MMM D, YYYY", for writing and reading dates in English and in UTC.
import { dayName, midnightOf, monthName, parseDate } from "./dates.js";

/** A pattern's plain stretches, with a token between each two. What stands in square brackets is plain. */
export function patternParts(pattern: string): string[] {
  const parts = [""];
  pattern.split(/(\[[^[\]]*\]|YYYY|YY|M{1,4}|DD?|dddd?|HH?|hh?|mm?|ss?|SSS|A)/).forEach((part, i) => {
    if (i % 2 === 0) parts[parts.length - 1] += part;
    else if (part[0] === "[") parts[parts.length - 1] += part.slice(1, -1);
    else parts.push(part, "");
  });
  return parts;
}

export function twoDigits(n: number): string {
  return n < 10 ? "0" + n : "" + n;
}

export function dateToken(date: Date, token: string): string {
  const padded = (n: number): string => (token.length === 2 ? twoDigits(n) : "" + n);
  const named = (name: string): string => (token.length === 3 ? name.slice(0, 3) : name);
  switch (token[0]) {
    case "Y":
      return token === "YY" ? twoDigits(Math.abs(date.getUTCFullYear()) % 100) : "" + date.getUTCFullYear();
    case "M":
      return token.length > 2 ? named(monthName(date.getUTCMonth())) : padded(date.getUTCMonth() + 1);
    case "D":
      return padded(date.getUTCDate());
    case "d":
      return named(dayName(date.getUTCDay()));
    case "H":
      return padded(date.getUTCHours());
    case "h":
      return padded(date.getUTCHours() % 12 || 12);
    case "m":
      return padded(date.getUTCMinutes());
    case "s":
      return padded(date.getUTCSeconds());
    case "S":
      return `${date.getUTCMilliseconds()}`.padStart(3, "0");
    default:
      return date.getUTCHours() < 12 ? "AM" : "PM";
  }
}

export function formatDate(time: number, pattern: string): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return "Invalid Date";
  return patternParts(pattern)
    .map((part, i) => (i % 2 === 0 ? part : dateToken(date, part)))
    .join("");
}

/** Text that does not fit the pattern may still be an ISO 8601 date. Anything else, like the 31st of April, is NaN. */
export function readDate(written: string, pattern: string): number {
  if (pattern === "") return parseDate(written);
  const found = readTokens(written.trim(), patternParts(pattern));
  if (!found) return /^\d{4}-\d\d-\d\d/.test(written) ? parseDate(written) : NaN;
  const { Y = 1970, M = 1, D = 1, H = 0, h, A, m = 0, s = 0, S = 0 } = found;
  const hour = h === undefined ? H : A === undefined ? h : (h % 12) + A;
  const exists = hour < 24 && (h ?? 0) <= 12 && m < 60 && s < 60;
  return exists ? midnightOf(Y, M, D) + ((hour * 60 + m) * 60 + s) * 1000 + S : NaN;
}

/** The number that each token stands for, by the token's first letter. */
function readTokens(rest: string, parts: string[]): Record<string, number | undefined> | undefined {
  const found: Record<string, number> = {};
  for (const [i, part] of parts.entries()) {
    const [length, value] = i % 2 === 0 ? [rest.startsWith(part) ? part.length : -1, 0] : readToken(rest, part);
    if (length < 0) return undefined;
    if (i % 2 === 1) found[part[0]] = value;
    rest = rest.slice(length);
  }
  return rest === "" ? found : undefined;
}

/** How many characters the token takes, or -1, and its number. */
function readToken(rest: string, token: string): [length: number, value: number] {
  const starts = (word: string): boolean => rest.slice(0, word.length).toLowerCase() === word.toLowerCase();
  if (token === "A") return starts("AM") ? [2, 0] : starts("PM") ? [2, 12] : [-1, 0];
  if (/^(MMM|ddd)/.test(token)) {
    for (let n = 0; n < (token[0] === "M" ? 12 : 7); n++) {
      const name = (token[0] === "M" ? monthName(n) : dayName(n)).slice(0, token.length === 3 ? 3 : undefined);
      if (starts(name)) return [name.length, n + 1];
    }
    return [-1, 0];
  }
  const [digits] = /^\d*/.exec(rest.slice(0, Math.max(2, token.length))) ?? [""];
  if (digits.length < (/[YS]/.test(token) ? token.length : 1)) return [-1, 0];
  return [digits.length, token === "YY" ? +digits + (+digits < 69 ? 2000 : 1900) : +digits];
}
