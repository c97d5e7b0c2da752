import { calendarTime, knownUnitLength } from "../../../runtime/calendar.js";
import { Effect } from "../../core/effects.js";
import { FINITE } from "../../core/types.js";
import { internal, operator, t } from "../define.js";
import { p } from "../params.js";
import { wholeNumber } from "./counts.js";

/** The milliseconds in a unit of time. */
export const lengthOfUnit = internal({
  name: "lengthOfUnit",
  params: [t.data("unit")],
  returns: FINITE,
  effects: Effect.fails,
  run: knownUnitLength,
});

export const calendarOperators = [
  operator({
    name: "time/make",
    doc: "The start of a day. Months and days count from 1, and a day that does not exist fails. A year alone may have a fraction.",
    params: [p.number("year"), p.optional(wholeNumber("month", 1, 12), 1), p.optional(wholeNumber("day", 1, 31), 1)],
    returns: FINITE,
    effects: Effect.fails,
    lifts: true,
    example: { script: ["time/make", 2031, 8, 17], result: Date.UTC(2031, 7, 17) },
    run: calendarTime,
  }),
];
