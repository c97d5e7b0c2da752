// The report, which is the command's result and so goes to stdout.
import { plural } from "../../diagnostics/catalogue.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import type { Source } from "../../diagnostics/source.js";
import type { Case } from "./cases.js";
import type { Difference } from "./differences.js";

const MOST_DIFFERENCES = 10;

export interface Tally {
  passed: number;
  failed: number;
  /** The paths and test files whose cases could not be run. */
  faulty: number;
}

export function failedCase(source: Source, test: Case, index: number, found: readonly Difference[]): string {
  const place = ({ start }: Site) => {
    const { line, column } = source.position(start);
    return `${source.file}:${line}:${column}`;
  };
  const lines = found.slice(0, MOST_DIFFERENCES).map(({ at, describe }) => `  ${place(at)}: ${describe()}\n`);
  if (found.length > lines.length) lines.push(`  and ${plural(found.length - lines.length, "more difference")}\n`);
  const name = test.name === undefined ? `case ${index + 1}` : JSON.stringify(test.name);
  return `FAIL ${place(test.at)}: ${name}\n${lines.join("")}`;
}

export const passedFile = (source: Source, count: number): string => `ok   ${source.file}: ${plural(count, "case")}\n`;

export const summary = ({ passed, failed, faulty }: Tally): string =>
  `${passed} passed, ${failed} failed${faulty > 0 ? `, ${plural(faulty, "file")} could not be run` : ""}\n`;
