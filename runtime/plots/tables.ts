// `plot/table`.
import { invalidArgument, wrongType } from "../errors.js";
import { isDistribution, type Outcome, type Quantity } from "../estimates/quantity.js";
import { printed } from "../estimates/summary.js";
import { holdsLambda, notData } from "../lambdas.js";
import { hasOwn, isObject, type Json, type JsonObject } from "../values.js";
import { overlay, sharedScale } from "./distributions.js";
import { tableOptions, type TableColumn } from "./options.js";
import { asPlot, isPlot, type TablePlot } from "./plot.js";

function numericIn(value: unknown): Quantity | undefined {
  return isDistribution(value) && !value[Symbol.species].outcomes ? value[Symbol.species] : undefined;
}

/** The distributions of a column share an axis, so that rows can be compared. */
function columnCells(values: unknown[], at: string): TablePlot["rows"][number] {
  const quantities = values.flatMap((value) => numericIn(value) ?? []);
  const x = sharedScale(quantities, undefined, at);
  return values.map((value) => {
    const quantity = numericIn(value);
    if (quantity) return { plot: overlay([["", quantity]], { x }, at) };
    if (isPlot(value)) return { plot: value };
    if (isDistribution(value)) return { outcomes: printed(value) as Outcome[] };
    const shown = (printed(value) ?? null) as Json;
    if (holdsLambda(shown)) throw notData(at);
    return { value: shown };
  });
}

export function plotTable(given: unknown[], options: unknown, at: string): TablePlot {
  const { columns: asked, ...title } = tableOptions(options, at);
  if (given.length > 1000) throw invalidArgument(given.length, "at most 1,000 rows", at);
  const rows = given.map((row): JsonObject => {
    if (isObject(row)) return row;
    throw wrongType(row, "an object as a row", at);
  });
  const columns = asked ?? [...new Set(rows.flatMap(Object.keys))].map((key): TableColumn => ({ key }));
  if (columns.length > 50) throw invalidArgument(columns.length, "at most 50 columns", at);
  const cells = columns.map(({ key }) => {
    if (rows.length > 0 && !rows.some((row) => hasOwn(row, key)))
      throw invalidArgument(key, 'a key of the rows as the "key" of a column', at);
    return columnCells(
      rows.map((row) => (hasOwn(row, key) ? row[key] : null)),
      at,
    );
  });
  return asPlot({
    plot: "table",
    ...title,
    columns: columns.map(({ key, ...rest }) => ({ name: key ?? "", ...rest })),
    rows: rows.map((_, i) => cells.map((column) => column[i])),
  });
}
