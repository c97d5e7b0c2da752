// `plot/*`, but for the loop of `plot/function`: see parse/library/plots.ts.
import { ScriptError } from "../../../runtime/errors.js";
import { plotDistribution, plotDistributions, plotScatter } from "../../../runtime/plots/distributions.js";
import { curvePoints, curveValue, plotCurve } from "../../../runtime/plots/functions.js";
import * as read from "../../../runtime/plots/options.js";
import type { Band } from "../../../runtime/plots/plot.js";
import { plotTable } from "../../../runtime/plots/tables.js";
import type { Json } from "../../../runtime/values.js";
import { Effect } from "../../core/effects.js";
import { param, type Param } from "../../core/signature.js";
import { arrayOf, FINITE, Kind, OBJECT, ofKinds } from "../../core/types.js";
import { invalidLiteral } from "../../diagnostics/catalogue.js";
import { isFormat } from "../../diagnostics/formats.js";
import { malformedFormat } from "../../diagnostics/units.js";
import { internal, operator, t } from "../define.js";
import { p } from "../params.js";
import { distribution, listOf } from "./distributions/params.js";

/** What is written out is checked as a run would check it, and its number formats too. */
function optionsReadBy(reader: typeof read.tableOptions): Param<unknown> {
  return p.vetted(p.optional(t.data("options")), (value) => {
    try {
      const { x, y, columns = [] } = reader(value, "");
      const formats = [...[x, y].filter((scale) => scale?.type !== "date"), ...columns].map((one) => one?.format);
      const bad = formats.find((format) => format !== undefined && !isFormat(format));
      return bad === undefined ? undefined : malformedFormat(bad);
    } catch (error) {
      if (error instanceof ScriptError)
        return invalidLiteral(error.message, "The options are described in docs/plots.md.");
      throw error;
    }
  });
}

/** A plot is known by its identity, so it is never worked out ahead of the run. */
const plotting = {
  returns: OBJECT,
  effects: Effect.fails | Effect.fresh,
  cost: { reads: ["deep"], times: 8, makes: true, fixed: 256 },
} as const;

const side = (name: string): Param<unknown> => ({
  ...listOf(name),
  kinds: Kind.distribution | Kind.array | Kind.holdsLambda,
  expected: "a distribution or an array",
});

/** An example that shows one member of the plot. */
export const memberOfPlot = (plot: Json, path: string): Json => ["object/get", plot, path];

export const plotOperators = [
  operator({
    name: "plot/dist",
    doc: "A plot of a distribution. The options are `title`, `summary`, and the scales `x` and `y`.",
    params: [distribution(), optionsReadBy(read.distributionsOptions)],
    ...plotting,
    example: {
      script: memberOfPlot(["plot/dist", ["dist/to", 2, 50], { x: { type: "log", min: 1, max: 100 } }], "x"),
      result: { type: "log", min: 1, max: 100 },
    },
    run: plotDistribution,
  }),
  operator({
    name: "plot/dists",
    doc: "A plot of up to 20 distributions on one axis: an object of them by name, or a list of them or of `{name, value}`. The options are those of `plot/dist`.",
    params: [
      { ...param<object>("distributions", Kind.container | Kind.holdsLambda), place: "list" },
      optionsReadBy(read.distributionsOptions),
    ],
    ...plotting,
    example: {
      script: memberOfPlot(
        ["plot/dists", { rail: ["dist/normal", 50, 4], road: ["dist/normal", 45, 12] }],
        "series.1.name",
      ),
      result: "road",
    },
    run: plotDistributions,
  }),
  operator({
    name: "plot/scatter",
    doc: "A plot of two lists of numbers against each other, or of 1,000 joint samples of two distributions. The options are `title`, and the scales `x` and `y`.",
    params: [side("x"), side("y"), optionsReadBy(read.scatterOptions)],
    ...plotting,
    example: {
      script: memberOfPlot(["plot/scatter", [1, 2], [30, 45]], "points"),
      result: [
        [1, 30],
        [2, 45],
      ],
    },
    run: plotScatter,
  }),
  operator({
    name: "plot/table",
    doc: "A table with a row for each object. A cell may be a distribution or a plot. The options are `title` and `columns`, a list of keys or of `{key, name, format}`.",
    params: [listOf("rows"), optionsReadBy(read.tableOptions)],
    ...plotting,
    example: {
      script: memberOfPlot(["plot/table", [{ port: "Riga", days: 3 }], { columns: ["days"] }], "rows"),
      result: [[{ value: 3 }]],
    },
    run: plotTable,
  }),
];

/** What `plot/function` takes after its function. */
export const CURVE = [t.number("from"), t.number("to"), optionsReadBy(read.functionOptions)] as const;

export const curve = {
  points: internal({
    name: "plot/function",
    params: CURVE,
    returns: arrayOf(FINITE),
    effects: Effect.fails,
    run: curvePoints,
  }),
  value: internal({
    name: "plot/function",
    params: [param("value", Kind.distribution | Kind.number | Kind.boolean | Kind.nullish)],
    returns: ofKinds(Kind.finite | Kind.array | Kind.null),
    effects: Effect.fails,
    run: curveValue,
  }),
  plot: internal({
    name: "plot/function",
    params: [...CURVE, param<number[]>("points", Kind.array), param<Band[]>("values", Kind.array)],
    ...plotting,
    run: plotCurve,
  }),
};
