import * as continuous from "../../dist/runtime/laws/continuous.js";
import * as counts from "../../dist/runtime/laws/counts.js";
import * as normal from "../../dist/runtime/laws/normal.js";
import * as shapes from "../../dist/runtime/laws/shapes.js";

const families = { ...continuous, ...counts, ...normal, ...shapes };

/** For example `lawOf("beta", [2, 5])`. */
export const lawOf = (family, params) => families[`${family}Law`](params, "/1");
