import type { Param } from "../../core/signature.js";
import { p } from "../params.js";
import { numberThat } from "../vetting.js";

/** A parameter whose literal must be a whole number in the range. The operator checks a computed one. */
export function wholeNumber(name: string, least = 0, most = Infinity): Param<number> {
  // `toLocaleString` would load the locale data whenever the command starts.
  const limit = `${most}`.replace(/\B(?=(\d{3})+$)/g, ",");
  const wanted = `a whole number ${most === Infinity ? `of ${least} or more` : `from ${least} to ${limit}`}`;
  return p.vetted(
    p.number(name),
    numberThat((n) => Number.isInteger(n) && n >= least && n <= most, wanted),
  );
}
