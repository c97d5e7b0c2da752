// The `dist/*` operators that take a function. Each is a core loop over some points of the distribution.
import type { Json } from "../../../runtime/values.js";
import { t } from "../../operators/define.js";
import { point } from "../../operators/library/distributions/built.js";
import { distribution, roughly } from "../../operators/library/distributions/params.js";
import { mean } from "../../operators/library/distributions/questions.js";
import * as steps from "../../operators/library/distributions/steps.js";
import { p } from "../../operators/params.js";
import { lookup } from "../../operators/paths.js";
import type { Located } from "../../read/located.js";
import { parseCall } from "../arguments.js";
import * as s from "../build.js";
import { type Callback, type Form, type Parser } from "../form.js";
import type { Syntax } from "../syntax.js";
import { FUNCTION, selector, walk } from "./loops.js";

const ROLES = ["item"];

const pointsIn = (at: Located, plan: Syntax): Syntax => s.call(at, lookup, plan, s.data(at, "points"));

/** Binds the distribution, then what the function needs. `rest` is given the one, and a way to loop with the other. */
function over(
  [source, fn]: readonly Located[],
  at: Located,
  parser: Parser,
  rest: (given: Syntax, each: (points: Syntax) => Syntax) => Syntax,
): Syntax {
  const pair = { name: s.hidden("distribution"), value: parseCall(point, [source], at, parser) };
  const callback: Callback = parser.callback(fn, ROLES);
  const each = (points: Syntax): Syntax => walk(at, "map", points, { ...callback, setup: [] });
  return s.bind(at, [pair, ...callback.setup], s.call(at, steps.deciding, rest(s.ref(at, pair.name), each)));
}

const parseMap: Form["parse"] = (args, at, parser) =>
  over(args, at, parser, (given, each) => {
    const draws = s.call(at, steps.whetherDraws);
    const mark = parseCall(steps.mark, [], at, parser);
    return s.call(at, steps.mapped, given, mark, each(s.call(at, steps.points, given, draws)), draws);
  });

const coin: Json = ["dist/bernoulli", 0.25];

export const distForms: Form[] = [
  {
    name: "dist/map",
    doc: "The distribution of the function's value, correlated with the original. The function may give any data, or a distribution.",
    params: [distribution(), FUNCTION],
    example: {
      script: ["dist/map", coin, ["fn", "won", ["if", "@won", "prize", "blank"]]],
      result: [
        { value: "blank", probability: 0.75 },
        { value: "prize", probability: 0.25 },
      ],
    },
    parse: parseMap,
  },
  {
    name: "dist/marginalize",
    doc: "The distribution of one field or item of the outcomes, or with a function the same as `dist/map`.",
    params: [distribution(), t.any("key")],
    example: { script: ["dist/mean", ["dist/marginalize", ["dist/samples", [{ kg: 2 }, { kg: 6 }]], "kg"]], result: 4 },
    parse(args, at, parser) {
      const { value } = args[1];
      const isKey = typeof value === "number" || (typeof value === "string" && !value.startsWith("@"));
      if (isKey) return parseCall(steps.marginal, args, at, parser);
      if (parser.rankAsReducer(args[1], args[1]) > 0) return parseMap(args, at, parser);
      // Only its value tells whether it is a key or a function.
      return parseMap(args, at, { ...parser, callback: (key) => selector(key, at, parser) });
    },
  },
  {
    name: "dist/expectation",
    doc: "The mean of the function's value, or without one the mean. Of a closed form it is an integral, and takes no samples.",
    params: [distribution(), p.optional(FUNCTION)],
    example: { script: roughly(["dist/expectation", ["dist/normal", 0, 3], ["*", "@item", "@item"]]), result: 9 },
    parse(args, at, parser) {
      if (args.length === 1) return parseCall(mean, args, at, parser);
      return over(args, at, parser, (given, each) => {
        const plan = {
          name: s.hidden("integration"),
          value: s.call(at, steps.integration, given, s.call(at, steps.whetherDraws)),
        };
        const results = each(pointsIn(at, s.ref(at, plan.name)));
        return s.bind(at, [plan], s.call(at, steps.integral, given, s.ref(at, plan.name), results));
      });
    },
  },
  {
    name: "dist/map-density",
    doc: "The distribution whose density is in proportion to the function's value for each height of this one's.",
    params: [distribution(), FUNCTION],
    example: { script: roughly(["dist/mean", ["dist/map-density", coin, ["*", "@item", "@item"]]]), result: 0.1 },
    parse: (args, at, parser) =>
      over(args, at, parser, (given, each) => {
        const world = s.ref(at, parser.carried.ambient("world"));
        const curve = { name: s.hidden("curve"), value: s.call(at, steps.curve, world, given, s.data(at, 1000)) };
        const heights = each(pointsIn(at, s.ref(at, curve.name)));
        return s.bind(at, [curve], s.call(at, steps.reshaped, world, s.ref(at, curve.name), heights));
      }),
  },
];
