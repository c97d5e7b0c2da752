import type { Expression } from "estree";
import { dateToken, formatDate, patternParts, readDate, twoDigits } from "../../../runtime/date-patterns.js";
import { dayName, monthName, parseDate } from "../../../runtime/dates.js";
import * as time from "../../../runtime/time.js";
import type { Json } from "../../../runtime/values.js";
import type { Operator } from "../../core/ast.js";
import type { Emitter, Inline, Operand } from "../../core/emitter.js";
import { BOOLEAN, NUMBER, STRING } from "../../core/types.js";
import { quote, suspect } from "../../diagnostics/catalogue.js";
import * as b from "../../estree/builders.js";
import { chain } from "../chain.js";
import { operator } from "../define.js";
import { p } from "../params.js";

const UNITS = ["year", "month", "week", "day", "hour", "minute", "second", "ms"];
export const unit = p.word("unit", UNITS);
const date = p.time("time");

/** Other libraries spell the year and the day of the month in small letters. Here those would be plain text. */
const pattern = p.vetted(p.string("pattern"), (value) => {
  const plain =
    typeof value === "string" ? patternParts(value.replace(/\[.*?\]/g, "")).filter((_, i) => i % 2 === 0) : [];
  const found = plain.map((part) => /yy+|\bdd\b/.exec(part)?.[0]).find(Boolean);
  return found
    ? suspect(
        `${quote(found)} is no token, and is written as it stands.`,
        `Did you mean ${quote(found.toUpperCase())}?`,
      )
    : undefined;
});

const SAILING = "2031-08-17T06:45:30Z";
const context = { now: Date.parse("2031-08-17T09:00:00Z") };
const asText = (script: Json): Json => ["time/format", script, "YYYY-MM-DD HH:mm"];

const GETTERS = {
  Y: "getUTCFullYear",
  M: "getUTCMonth",
  D: "getUTCDate",
  d: "getUTCDay",
  H: "getUTCHours",
  m: "getUTCMinutes",
  s: "getUTCSeconds",
} as const;

type Part = keyof typeof GETTERS;

function emitPart(of: Expression, part: Part): Expression {
  const value = b.method(of, GETTERS[part]);
  return part === "M" ? b.binary(value, "+", b.literal(1)) : value;
}

function partOfDate(name: string, part: Part, doc: string, result: number): Operator {
  return operator({
    name,
    doc,
    params: [date],
    returns: NUMBER,
    example: { script: [name, SAILING], result },
    run: (at) => new Date(at)[GETTERS[part]]() + (part === "M" ? 1 : 0),
    inline: ([{ code }]) => emitPart(b.construct("Date", code), part),
  });
}

function emitToken(of: Expression, token: string, emit: Emitter): Expression {
  const part = token[0] as Part;
  if (!(part in GETTERS) || token === "YY") return emit.call(dateToken, of, b.literal(token));
  if (token.length === 2) return emit.call(twoDigits, emitPart(of, part));
  if (token.length === 1 || part === "Y") return emitPart(of, part);
  const [noun, count, nameOf] = part === "M" ? ["months", 12, monthName] : ["days", 7, dayName];
  const names = Array.from({ length: count }, (_, n) => nameOf(n).slice(0, token.length === 3 ? 3 : undefined));
  return b.member(emit.constant(noun, token, b.literal(names)), b.method(of, GETTERS[part]));
}

/** A literal pattern is a concatenation. */
function emitFormat([{ code }, { constant }]: Operand[], emit: Emitter): Expression | undefined {
  if (typeof constant !== "string") return undefined;
  const of = emit.define("date", b.construct("Date", code));
  const terms = patternParts(constant).flatMap((part, i) =>
    i % 2 === 1 ? emitToken(of, part, emit) : part || i === 0 ? b.literal(part) : [],
  );
  const isInvalid = b.method(b.id("Number"), "isNaN", b.method(of, "getTime"));
  return b.ternary(
    isInvalid,
    b.literal("Invalid Date"),
    chain(terms, emit, (x, y) => b.binary(x, "+", y)),
  );
}

function shifting(name: string, doc: string, sign: "+" | "-", result: string): Operator {
  return operator({
    name,
    doc,
    params: [date, p.number("amount"), unit],
    returns: NUMBER,
    example: { script: asText([name, SAILING, 2, "week"]), result },
    run: (at, amount, step) => time.addTime(at, sign === "+" ? amount : -amount, step),
    inline([at, amount, step], emit) {
      const length = step.constant === "month" || step.constant === "year" ? 0 : time.unitLength(step.constant);
      if (length > 0) return b.binary(at.code, sign, b.binary(amount.code, "*", b.literal(length)));
      return emit.call(time.addTime, at.code, sign === "+" ? amount.code : b.unary("-", amount.code), step.code);
    },
  });
}

const comparing =
  (sign: "<" | ">"): Inline =>
  ([left, right]) =>
    b.binary(left.code, sign, right.code);

export const timeOperators = [
  operator({
    name: "time/now",
    doc: "The present: the context's `now`, or else the clock, read once a run.",
    params: [p.now],
    returns: NUMBER,
    example: { script: asText(["time/now"]), context, result: "2031-08-17 09:00" },
    run: (now) => now,
    lower: ({ args }) => args[0],
  }),
  operator({
    name: "time/today",
    doc: "The start of the present day.",
    params: [p.now],
    returns: NUMBER,
    example: { script: asText(["time/today"]), context, result: "2031-08-17 00:00" },
    run: (now) => time.startOf(now, "day"),
    inline: ([now], emit) => emit.call(time.startOf, now.code, b.literal("day")),
  }),
  operator({
    name: "time/parse",
    doc: "The timestamp of a date, by a pattern like that of `time/format`, or else in one of the [usual forms](namespaces.md#times). What is no date gives NaN.",
    params: [p.piece("text"), p.optional(pattern, "")],
    returns: NUMBER,
    example: { script: ["time/parse", "2.1.1970", "D.M.YYYY"], result: 86400000 },
    cost: { times: 16, fixed: 12 },
    run: readDate,
    inline: ([text, { constant }], emit) => (constant === "" ? emit.call(parseDate, text.code) : undefined),
  }),
  operator({
    name: "time/format",
    doc:
      "A time as text. The pattern's tokens are `YYYY YY`, `MMMM MMM MM M`, `DD D`, `dddd ddd`, `HH H`, `hh h` with `A`, " +
      "`mm m`, `ss s` and `SSS`. What stands in square brackets is plain text.",
    params: [date, pattern],
    returns: STRING,
    example: { script: ["time/format", SAILING, "ddd D MMMM [at] h:mm A"], result: "Sun 17 August at 6:45 AM" },
    cost: { times: 16, fixed: 12 },
    run: formatDate,
    inline: emitFormat,
  }),
  partOfDate("time/year", "Y", "The year.", 2031),
  partOfDate("time/month", "M", "The month, from 1 to 12.", 8),
  partOfDate("time/day", "D", "The day of the month.", 17),
  partOfDate("time/weekday", "d", "The day of the week, from 0 for Sunday to 6.", 0),
  partOfDate("time/hour", "H", "The hour, from 0 to 23.", 6),
  partOfDate("time/minute", "m", "The minute.", 45),
  partOfDate("time/second", "s", "The second.", 30),
  shifting(
    "time/add",
    `A later time. The unit is one of ${UNITS.map((word) => `\`${word}\``).join(", ")}. A day past the end of a month runs into the next.`,
    "+",
    "2031-08-31 06:45",
  ),
  shifting("time/subtract", "An earlier time, by the units of `time/add`.", "-", "2031-08-03 06:45"),
  operator({
    name: "time/diff",
    doc: "`a` less `b`, in milliseconds, or rounded down to whole units. A month is 30.44 days here, and a year 365.25.",
    params: [p.time("a"), p.time("b"), p.optional(unit, "ms")],
    returns: NUMBER,
    example: { script: ["time/diff", "2031-09-01", SAILING, "day"], result: 14 },
    run: time.timeBetween,
  }),
  operator({
    name: "time/startOf",
    doc: "The first millisecond of the unit that holds the time. Weeks start on Sunday.",
    params: [date, unit],
    returns: NUMBER,
    example: { script: asText(["time/startOf", SAILING, "month"]), result: "2031-08-01 00:00" },
    run: time.startOf,
  }),
  operator({
    name: "time/endOf",
    doc: "The last millisecond of the unit that holds the time.",
    params: [date, unit],
    returns: NUMBER,
    example: { script: asText(["time/endOf", SAILING, "week"]), result: "2031-08-23 23:59" },
    run: time.endOf,
  }),
  operator({
    name: "time/isBefore",
    doc: "Whether `a` is earlier than `b`.",
    params: [p.time("a"), p.time("b")],
    returns: BOOLEAN,
    example: { script: ["time/isBefore", SAILING, "2032-01-01"], result: true },
    run: (left, right) => left < right,
    inline: comparing("<"),
  }),
  operator({
    name: "time/isAfter",
    doc: "Whether `a` is later than `b`.",
    params: [p.time("a"), p.time("b")],
    returns: BOOLEAN,
    example: { script: ["time/isAfter", SAILING, "2032-01-01"], result: false },
    run: (left, right) => left > right,
    inline: comparing(">"),
  }),
  operator({
    name: "time/isBetween",
    doc: "Whether the time is from `start` to `end`, both included.",
    params: [date, p.time("start"), p.time("end")],
    returns: BOOLEAN,
    example: { script: ["time/isBetween", SAILING, "2031-08-01", "2031-09-01"], result: true },
    run: (at, start, end) => at >= start && at <= end,
    inline([operand, start, end], emit) {
      const { code } = emit.save(operand, "time");
      return b.logical(b.binary(code, ">=", start.code), "&&", b.binary(code, "<=", end.code));
    },
  }),
  operator({
    name: "time/isSame",
    doc: "Whether two times are equal, or fall in the same unit.",
    params: [p.time("a"), p.time("b"), p.optional(unit, "ms")],
    returns: BOOLEAN,
    example: { script: ["time/isSame", SAILING, "2031-08-01", "month"], result: true },
    run: time.isSameTime,
  }),
  operator({
    name: "time/isPast",
    doc: "Whether the time is before the present.",
    params: [p.now, date],
    returns: BOOLEAN,
    example: { script: ["time/isPast", SAILING], context, result: true },
    run: (now, at) => now > at,
    inline: comparing(">"),
  }),
  operator({
    name: "time/isFuture",
    doc: "Whether the time is after the present.",
    params: [p.now, date],
    returns: BOOLEAN,
    example: { script: ["time/isFuture", SAILING], context, result: false },
    run: (now, at) => now < at,
    inline: comparing("<"),
  }),
  operator({
    name: "time/isToday",
    doc: "Whether the time is on the present day.",
    params: [p.now, date],
    returns: BOOLEAN,
    example: { script: ["time/isToday", SAILING], context, result: true },
    run: (now, at) => time.isSameTime(now, at, "day"),
    inline: ([now, at], emit) => emit.call(time.isSameTime, now.code, at.code, b.literal("day")),
  }),
  operator({
    name: "time/relative",
    doc: "How long ago or how soon, in English, to the nearest minute, hour, day, week, month or year.",
    params: [p.now, date],
    returns: STRING,
    example: { script: ["time/relative", "2031-08-21"], context, result: "in 4 days" },
    run: time.relativeTime,
  }),
  operator({
    name: "time/duration",
    doc: "Milliseconds as days, hours, minutes and seconds. From one day up, the seconds are left out.",
    params: [p.number("ms")],
    returns: STRING,
    example: { script: ["time/duration", 4505000], result: "1h 15m 5s" },
    run: time.formatDuration,
  }),
];
