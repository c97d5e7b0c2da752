// A model as a notebook: its estimate, with notes, displays and bindings in order and all that there is to draw.
import type { Described } from "../runtime/estimates/describing.js";
import type { ChainTrace } from "../runtime/plots/chains.js";
import type { Pages } from "../runtime/plots/notebook.js";
import type { FunctionPlot } from "../runtime/plots/plot.js";
import { withinStack, type Analysis } from "./analyze.js";
import { joined, rewritten, rowOf, type Estimate, type Row } from "./estimate.js";
import type { Options } from "./options.js";
import { withNotebook, type NotebookLabels } from "./report/notebook.js";

/** A row that a `display` made has no name, unless it shows a variable. */
type Cell = { readonly note: string } | Row;

export interface Notebook {
  /** Just what a report without a notebook has, but for the plots of distributions. */
  readonly estimate: Estimate;
  readonly cells: readonly Cell[];
  readonly result: Row;
  /** How many notes and displays are left out. */
  readonly omitted: number;
  /** For each of the estimate's inferences. */
  readonly traces: readonly ChainTrace[][];
}

/** A curve is false if there was no time for it. */
export type Recorded = [pages: Pages, curves: (FunctionPlot | null | false)[]];

/** The analysis of a script that gives what is `Recorded`, and the way from that to a `Notebook`. */
export function noting(analysis: Analysis, { maxSteps }: Options): [Analysis, (recorded: Recorded) => Notebook] {
  // A curve would take steps that the script itself does not.
  const [script, labels] = withinStack(analysis.source, () => withNotebook(analysis.script, maxSteps === undefined));
  return [rewritten(analysis, script), (recorded) => assembled(analysis, labels, recorded)];
}

function assembled(analysis: Analysis, labels: NotebookLabels, [pages, curves]: Recorded): Notebook {
  const { report, jottings, omitted, traces } = pages;
  const estimate = joined(analysis, labels, report);
  const drawn = (index: number, described: Described): Described => {
    const value = curves[labels.curves.indexOf(index)];
    if (value === false) return { tag: "Function", isSlow: true };
    return value?.points.some(([, band]) => band !== null) ? { tag: "Plot", value } : described;
  };
  // A variable that is displayed has the title and the format of its binding, unless the name may mean another.
  const tags = new Map<string, NotebookLabels["result"]["tag"]>();
  const shownAnyway = new Set([labels.result, ...labels.bindings.filter(({ tag }) => !tag.hide)].map(({ at }) => at));
  const cells = jottings.flatMap((jotting): Cell | [] => {
    if ("note" in jotting) return jotting;
    if ("shown" in jotting) {
      const place = labels.places[jotting.place];
      if (shownAnyway.has(place.form)) return [];
      return rowOf(analysis, { ...place, tag: { ...tags.get(place.name), ...place.tag } }, jotting.shown);
    }
    const [label, described] = [labels.bindings[jotting.binding], report.values[jotting.binding]];
    if (labels.binders.get(label.name) === 1) tags.set(label.name, label.tag);
    return described ? rowOf(analysis, label, drawn(jotting.binding, described)) : [];
  });
  const result = { ...estimate.result, described: drawn(-1, report.result) };
  return { estimate, cells, result, omitted, traces };
}
