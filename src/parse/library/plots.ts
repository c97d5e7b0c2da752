// `plot/function`.
import type { Site } from "../../diagnostics/diagnostic.js";
import { curve, CURVE, memberOfPlot } from "../../operators/library/plots.js";
import { parseArgument } from "../arguments.js";
import * as s from "../build.js";
import type { Form } from "../form.js";
import type { Hidden, Syntax } from "../syntax.js";
import { FUNCTION } from "./loops.js";

/** The plot of what `body` gives for each `item`, by `curve.value`. `range` has the arguments in `CURVE`. */
export function curveOver(at: Site, range: readonly Syntax[], item: Hidden, body: Syntax): Syntax {
  const given = range.map((value, i) => ({ name: s.hidden(CURVE[i].name), value }));
  const refs = () => given.map(({ name }) => s.ref(at, name));
  const points = { name: s.hidden("points"), value: s.call(at, curve.points, ...refs()) };
  const values: Syntax = { kind: "walk", at, action: "map", source: s.ref(at, points.name), item, body };
  return s.bind(at, [...given, points], s.call(at, curve.plot, ...refs(), s.ref(at, points.name), values));
}

export const plotFunction: Form = {
  name: "plot/function",
  doc:
    "A plot of the function's values, as a band where they are distributions and a gap where they are null. A bare expression has `@item`. " +
    "The options are `title`, the scales `x` and `y`, and `points`, a count or a list.",
  params: [FUNCTION, ...CURVE],
  example: {
    script: memberOfPlot(["plot/function", ["fn", "x", ["*", "@x", "@x"]], 0, 4, { points: 3 }], "points"),
    result: [
      [0, 0],
      [2, 4],
      [4, 16],
    ],
  },
  parse([written, ...rest], at, parser) {
    const { setup, params, body } = parser.callback(written, ["item"]);
    const range = CURVE.map((param, i) => parseArgument(rest.at(i), param, at, parser));
    return s.bind(at, setup, curveOver(at, range, params[0], s.call(at, curve.value, body)));
  },
};
