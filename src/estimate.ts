// A model's report: the script that works it out, and its joining with what the compiler knows.
import type { Described } from "../runtime/estimates/describing.js";
import type { Report } from "../runtime/estimates/report.js";
import type { Review } from "../runtime/inference/review.js";
import { withinStack, type Analysis } from "./analyze.js";
import type { Script } from "./parse/syntax.js";
import { withReport, type Label, type Labels } from "./report/bindings.js";
import { warningsOn, type Warning } from "./report/warnings.js";
import { resolveScript } from "./resolve/resolve.js";

export interface Row {
  readonly name: string;
  /** The tag's `name`. */
  readonly label?: string;
  readonly doc?: string;
  readonly format?: string;
  readonly unit?: string;
  readonly described: Described;
}

export interface InferenceRow extends Omit<Review, "at"> {
  readonly name: string;
  readonly warnings: readonly Warning[];
}

export interface Estimate {
  readonly bindings: readonly Row[];
  readonly result: Row;
  readonly sensitivity: readonly { name: string; share: number }[];
  /** The share of the variance that no input accounts for alone. */
  readonly interactions: number;
  readonly inferences: readonly InferenceRow[];
}

/** The analysis of a script that gives a `Report`, and the way from that to an `Estimate`. */
export function estimating(analysis: Analysis): [Analysis, (report: Report) => Estimate] {
  const [script, labels] = withReport(analysis.script);
  return [rewritten(analysis, script), (report) => joined(analysis, labels, report)];
}

export function rewritten(analysis: Analysis, script: Script): Analysis {
  return { ...analysis, script, tree: withinStack(analysis.source, () => resolveScript(script, () => {})) };
}

export function rowOf({ unitAt }: Analysis, { name, at, tag }: Label, described: Described): Row {
  return { name, label: tag.name, doc: tag.doc, format: tag.format, unit: unitAt(at), described };
}

export function joined(analysis: Analysis, labels: Labels, report: Report): Estimate {
  const { documents, unitAt } = analysis;
  const placeOf = (label: string): string => {
    const [pointer, file] = label.split("~@") as [string, string?];
    const site = documents.siteAt(pointer, file);
    const { line, column } = documents.of(site).source.position(site.start);
    return `${file ? `${file}:` : ""}${line}:${column}`;
  };
  const counts = new Map<string | undefined, number>();
  for (const { name } of report.sensitivity) counts.set(name, (counts.get(name) ?? 0) + 1);
  const sensitivity = report.sensitivity.map(({ name, at, share }) => ({
    name:
      at === undefined || (name !== undefined && counts.get(name) === 1)
        ? (name as string)
        : `${name ?? "result"} at ${placeOf(at)}`,
    share,
  }));
  const explained = sensitivity.reduce((total, { share }) => total + share, 0);
  return {
    bindings: labels.bindings.flatMap((label, i) => (report.values[i] ? rowOf(analysis, label, report.values[i]) : [])),
    result: { ...rowOf(analysis, labels.result, report.result), unit: unitAt(labels.root) ?? unitAt(labels.result.at) },
    sensitivity,
    interactions: sensitivity.length > 0 ? Math.max(0, 1 - explained) : 0,
    inferences: report.inferences.map((review) => {
      const { name, at, ...figures } = review;
      return { name: name ?? `at ${placeOf(at)}`, ...figures, warnings: warningsOn(review) };
    }),
  };
}
