// Units, dates, date patterns and cron expressions.
import assert from "node:assert/strict";
import { Cron } from "croner";
import { nextMoment } from "../../../dist/runtime/app/schedule.js";
import { formatUnit, sameUnit } from "../../../dist/src/core/units.js";
import { readSchedule } from "../../../dist/src/orb/read/schedule.js";
import { readUnit } from "../../../dist/src/parse/units.js";
import { joined, mutatedText } from "./mutate.js";
import { compiling, operator } from "./outcomes.js";

function unitText(choose, depth = 2) {
  const factor = () =>
    (depth > 0 && choose.oneIn(4)
      ? `(${unitText(choose, depth - 1)})`
      : choose.pick(["m", "kg", "s", "1", "%", "€", "°C", "__proto__"])) +
    choose.pick(["", "", "^2", "^-1", "^0.5", "^(1/3)", "^0", "^(-2/7)", "^.001", "^999"]);
  return factor() + choose.some(3, () => choose.pick(["*", "/", " * "]) + factor()).join("");
}

const unit = {
  name: "unit",
  weight: 1,
  make: (choose) => mutatedText(choose, unitText(choose), [..."*/^()-.01 é\u0301²·", "e9"]),
  check(text) {
    const read = readUnit(text);
    const outcome = compiling(JSON.stringify(["meta/unit", text, 1]), { dialect: "almadar" });
    assert.equal(outcome === "refused", typeof read === "string", "the compiler and the reader disagree");
    // A power that JavaScript prints with an exponent is not meant to be read again.
    const spelt = outcome === "read" ? formatUnit(read) : "";
    if (spelt && spelt.length <= 200 && !/\^[\d.]+e[+-]/.test(spelt)) {
      const again = readUnit(spelt);
      assert.ok(typeof again !== "string" && sameUnit(again, read), "a unit does not come back from its spelling");
    }
    return outcome;
  },
};

const [parseDate, parseBy, formatBy] = [
  ["time/parse", 1],
  ["time/parse", 2],
  ["time/format", 2],
].map(([name, count]) => operator(name, count));

/** A whole second between the years 1000 and 9999. */
const timeOf = (choose) => Date.UTC(1000 + choose.below(9000), 0, 1 + choose.below(365), 0, 0, choose.below(86400));
const isTime = (time) => time === null || Number.isNaN(time) || Number.isInteger(time);

const DATE_TOKENS = [..."0129-/.:,TZ+ ()", "Feb", "Sun", "PM", "GMT", "EST", "24:00", "٣"];

const date = {
  name: "date",
  weight: 1,
  make(choose) {
    const time = timeOf(choose);
    const whole = new Date(time)[choose.pick(["toISOString", "toUTCString"])]();
    return { time, whole, text: mutatedText(choose, whole, DATE_TOKENS) };
  },
  check({ time, whole, text }) {
    assert.equal(parseDate(whole), time, "a date is read as another");
    const read = parseDate(text);
    assert.ok(isTime(read), "a date is read as what is no time");
    if (!Number.isInteger(read)) return "refused";
    if (/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/.test(text))
      assert.equal(read, Date.parse(text), "Date.parse differs");
    return "read";
  },
};

const FIELDS = [
  ["YYYY"],
  ["M", "MM", "MMM", "MMMM"],
  ["D", "DD"],
  ["H", "HH", "h A", "A hh"],
  ["m", "mm"],
  ["s", "ss"],
];
const PATTERN_TOKENS = [...FIELDS.flat(), "YY", "SSS", "ddd", "dddd", ..."[]- (\\*é"];

const datePattern = {
  name: "datePattern",
  weight: 1,
  make(choose) {
    const parts = [];
    for (const spellings of FIELDS) parts.splice(choose.below(parts.length + 1), 0, choose.pick(spellings));
    const whole = parts.reduce((all, part) => all + choose.pick(["-", ", ", "[ at ]", "(", ".", " ddd "]) + part);
    return {
      time: timeOf(choose),
      whole,
      pattern: mutatedText(choose, whole, PATTERN_TOKENS),
      noise: joined(choose, 2, DATE_TOKENS),
    };
  },
  check({ time, whole, pattern, noise }) {
    assert.equal(parseBy(formatBy(time, whole), whole), time, "a date does not come back from its pattern");
    const read = parseBy(formatBy(time, pattern) + noise, pattern);
    assert.ok(isTime(read), "a date is read as what is no time");
    return Number.isInteger(read) ? "read" : "refused";
  },
};

const CRON_FIELDS = ["*", "*", "1", "0", "*/5", "1-5", "2,4", "1-6/2", "7", "31", "?", "MON", "feb"];

const cron = {
  name: "cron",
  weight: 1,
  make(choose) {
    const fields = Array.from({ length: 5 + choose.below(2) }, () =>
      choose.pick(CRON_FIELDS.slice(0, choose.pick([8, 13]))),
    );
    return {
      text: mutatedText(choose, fields.join(" "), [..."*/-, 019LW#+", "@daily"]),
      time: Date.UTC(2030, 0, 1 + choose.below(2000)),
    };
  },
  check({ text, time }) {
    const faults = [];
    const schedule = readSchedule({ value: text }, (_, finding) => faults.push(finding));
    assert.equal(faults.length, schedule ? 0 : 1, "a schedule is refused without one reason");
    if (!schedule) return "refused";
    const expected = new Cron(text, { utcOffset: 0 }).nextRun(new Date(time));
    assert.equal(nextMoment(schedule, time), expected?.getTime(), "croner finds another next moment");
    return "read";
  },
};

export const notationSuites = [unit, date, datePattern, cron];
