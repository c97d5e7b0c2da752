// Changes of a unit of time. Each is a product or a quotient, so it takes a distribution too.
import type { Operator } from "../../core/ast.js";
import type { Param } from "../../core/signature.js";
import { over, times } from "../../operators/almadar/arithmetic.js";
import { lengthOfUnit } from "../../operators/library/calendar.js";
import { unit } from "../../operators/library/time.js";
import { p } from "../../operators/params.js";
import { parseArgument } from "../arguments.js";
import * as s from "../build.js";
import type { Form } from "../form.js";

/** Combines a number with the length of the `fixed` unit, or else of one that the script gives. */
function scaling(combine: Operator, amount: Param, fixed?: string): Pick<Form, "params" | "parse"> {
  return {
    params: fixed ? [amount] : [amount, unit],
    parse(args, at, parser) {
      // The loose conversion would make NaN of what is no number.
      const value = parseArgument(args[0], amount, at, { ...parser, settings: { ...parser.settings, strict: true } });
      const word = fixed ? s.data(at, fixed) : parseArgument(args[1], unit, at, parser);
      return s.call(at, combine, value, s.call(at, lengthOfUnit, word));
    },
  };
}

export const durationForms: Form[] = [
  {
    ...scaling(times, p.number("amount")),
    name: "time/span",
    doc: "The milliseconds in an amount of one of the units of `time/add`. A month is 30.44 days here, and a year 365.25.",
    example: { script: ["time/span", 1.5, "minute"], result: 90000 },
  },
  {
    ...scaling(over, p.number("ms")),
    name: "time/inUnits",
    doc: "Milliseconds as an amount of a unit of `time/span`, with its fraction.",
    example: { script: ["time/inUnits", ["time/span", 36, "hour"], "day"], result: 1.5 },
  },
  {
    ...scaling(times, p.number("seconds"), "second"),
    name: "time/fromUnix",
    doc: "The time that is so many seconds after the start of 1970.",
    example: { script: ["time/year", ["time/fromUnix", 2000000000]], result: 2033 },
  },
  {
    ...scaling(over, p.time("time"), "second"),
    name: "time/toUnix",
    doc: "The seconds since the start of 1970, with their fraction.",
    example: { script: ["time/toUnix", "1970-01-02T00:00:00.500Z"], result: 86400.5 },
  },
];
