// What optimize/models/condense.ts writes.
import { condensed } from "../../../../runtime/inference/condensing.js";
import { normalKernel } from "../../../../runtime/inference/kernels.js";
import { countCost } from "../../../../runtime/meter/data.js";
import { condensingCost } from "../../../../runtime/meter/models.js";
import { arrayOf, DATA, FINITE, NUMBER, objectOf, UNDEFINED } from "../../../core/types.js";
import * as b from "../../../estree/builders.js";
import { generated, internal, t } from "../../define.js";
import { kernelIn } from "./speaking.js";

export const condensing = internal({
  name: "condensed",
  params: [t.array("rows")],
  returns: objectOf(
    new Map([
      ["rows", arrayOf(DATA)],
      ["dropped", FINITE],
    ]),
  ),
  cost: { reads: ["inner"], price: condensingCost },
  run: condensed as never,
});

/** A list with so many places, to loop over. */
export const blanks = generated({
  name: "blanks",
  params: [t.number("count")],
  returns: arrayOf(UNDEFINED),
  cost: { price: countCost },
  inline: ([count]) => b.construct("Array", count.code),
});

/** The log density of a normal distribution at its mean. The deviation has been checked. */
export const logOfPeak = generated({
  name: "logOfPeak",
  params: [t.number("deviation")],
  returns: NUMBER,
  slopes: ([deviation]) => [["/", -1, deviation]],
  inline: ([deviation], emit) =>
    b.method(
      kernelIn(emit, { of: normalKernel, parameters: 2 }),
      "score",
      ...[0, 0].map(b.literal),
      deviation.code,
      b.literal(0),
      emit.at,
    ),
});
