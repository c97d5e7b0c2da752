// A notebook as a page shows it: plain data of a bounded size, which may be sent from a worker.
import type { ChainTrace } from "../runtime/plots/chains.js";
import type { InferenceRow, Row } from "./estimate.js";
import type { Notebook } from "./notebook.js";
import { Figures, withShortTexts, type Figure } from "./present/figures.js";
import { sharesOf, type Share } from "./present/wording.js";

export interface Entry extends Omit<Row, "described"> {
  readonly figure: Figure;
}

export interface Sheet {
  readonly cells: readonly ({ readonly note: string } | Entry)[];
  /** How many more cells there were. */
  readonly omitted: number;
  readonly result: Entry;
  readonly sensitivity: readonly Share[];
  readonly inferences: readonly (InferenceRow & { readonly traces: readonly ChainTrace[] })[];
}

const MAX_CELLS = 1000;
const MAX_INFERENCES = 20;
const MAX_PARTS = 50;

export function sheetOf({ estimate, cells, result, omitted, traces }: Notebook): Sheet {
  const figures = new Figures();
  const entryOf = ({ described, ...labels }: Row): Entry => ({
    ...withShortTexts(labels),
    figure: figures.of(described),
  });
  return {
    // The result is the first to take room.
    result: entryOf(result),
    cells: cells.slice(0, MAX_CELLS).map((cell) => ("note" in cell ? { note: figures.fit(cell.note) } : entryOf(cell))),
    omitted: omitted + Math.max(0, cells.length - MAX_CELLS),
    sensitivity: sharesOf(estimate),
    inferences: estimate.inferences
      .map((row, i) => ({ ...withShortTexts(row), parts: row.parts.slice(0, MAX_PARTS), traces: traces[i] }))
      .filter(({ warnings }, i) => i < MAX_INFERENCES || warnings.length > 0)
      .slice(0, 2 * MAX_INFERENCES),
  };
}

/** What `sexpc estimate --html` writes. */
export interface ReportPage {
  readonly sheet: Sheet;
  /** The model's file name. */
  readonly name: string;
  readonly samples: number;
  readonly seed: number | string;
  /** Opens the model in a playground. */
  readonly url?: string;
}
