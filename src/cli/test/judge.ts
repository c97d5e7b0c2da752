// Holds what a run did against what its case expects.
import { relative, resolve, sep } from "node:path";
import type { ScriptError } from "../../../runtime/errors.js";
import { field } from "../../../runtime/paths.js";
import { plural } from "../../diagnostics/catalogue.js";
import type { Diagnostic, Site } from "../../diagnostics/diagnostic.js";
import type { Outcome } from "./attempt.js";
import type { Case, ExpectedError } from "./cases.js";
import { brief, differences, type Difference } from "./differences.js";

export interface Setting {
  /** The test file's folder. */
  readonly folder: string;
  readonly timeout: number;
  readonly diagnose: (error: ScriptError) => Diagnostic;
}

const said = (at: Site, text: string): Difference[] => [{ at, describe: () => text }];

const describeFailure = ({ code, message, file, line, column }: Diagnostic): string =>
  `${code} at ${file}:${line}:${column}: ${message.replace(/\p{Cc}/gu, " ")}`;

/** Nothing, if the case passes. */
export function judge(test: Case, outcome: Outcome, setting: Setting): Difference[] {
  const { at, expect, error, effects, entity, tolerance } = test;
  if (outcome.timedOut)
    return said(at, `the run did not end within ${setting.timeout} ms. If it needs longer, raise --timeout.`);
  if (outcome.error && !error)
    return said(expect ?? at, `the run failed with ${describeFailure(setting.diagnose(outcome.error))}`);
  return [
    ...(error ? judgeError(error, outcome, setting) : []),
    ...(expect ? differences("result", expect, outcome.result, tolerance) : []),
    ...(effects ? differences("effects", effects, outcome.effects, tolerance) : []),
    ...(entity ? differences("entity", entity, field(test.inputs[0], "entity") ?? {}, tolerance) : []),
    ...judgeAnswers(test, outcome),
  ];
}

function judgeError({ at, fields }: ExpectedError, { error, result }: Outcome, setting: Setting): Difference[] {
  const wanted = at.value === true ? "an error" : `the error ${brief(at.value)}`;
  if (!error) return said(at, `expected ${wanted}, but got the result ${brief(result)}`);
  const failure = setting.diagnose(error);
  if (typeof at.value === "string") {
    const matches = error.code === at.value || error.message.includes(at.value);
    return matches ? [] : said(at, `expected ${wanted}, but got ${describeFailure(failure)}`);
  }
  const file = relative(setting.folder, failure.file).replaceAll(sep, "/");
  const actual = { code: error.code, message: error.message, pointer: error.pointer, file };
  return Object.entries(fields).flatMap(([key, part]) => {
    const [expected, got] = [part.value as string, actual[key as keyof typeof actual]];
    if (key === "message" ? got.includes(expected) : got === expected) return [];
    if (key === "file" && resolve(setting.folder, expected) === resolve(failure.file)) return [];
    return said(part, `error ${key}: expected ${brief(expected)}, but got ${JSON.stringify(got)}`);
  });
}

function judgeAnswers({ answers }: Case, { effects }: Outcome): Difference[] {
  const calls = effects.filter(([name]) => name === "call").length;
  if (!answers || answers.children.length === calls) return [];
  return said(answers, `answers: expected ${plural(answers.children.length, "call")}, but got ${calls}`);
}
