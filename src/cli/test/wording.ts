// The faults that keep cases from running.
import { describe } from "../../../runtime/errors.js";
import type { Json } from "../../../runtime/values.js";
import { quote } from "../../diagnostics/catalogue.js";
import { closest } from "../../diagnostics/closest.js";
import type { Finding } from "../../diagnostics/diagnostic.js";
import { fileFailure, type Failure } from "../../files/failure.js";

export const CASE_EXAMPLE = '{"input": 2, "expect": 4}';

const invalid = (message: string, hint: string): Finding => ({
  severity: "error",
  code: "INVALID_TEST",
  message,
  hint,
});

export const wrongShape = (subject: string, wanted: string, found: Json, example: string) =>
  invalid(`${subject} must be ${wanted}, but this is ${describe(found)}.`, `For example: ${example}`);

export function unknownKey(owner: string, key: string, known: readonly string[]): Finding {
  const nearest = closest(key, known);
  return invalid(
    `${owner} has no key ${quote(key)}.`,
    nearest ? `Did you mean ${quote(nearest)}?` : `Its keys are ${known.map(quote).join(", ")}.`,
  );
}

export const repeatedKey = () => invalid("This key appears twice in its object.", "Remove one of the two.");

export const rivalKeys = (first: string, second: string) =>
  invalid(`A case cannot have both ${quote(first)} and ${quote(second)}.`, "Remove one, or write two cases.");

export const noList = () =>
  invalid('A test file is an array of cases, or an object with "cases".', `For example: [${CASE_EXAMPLE}]`);

export const noCases = () => invalid("This test file has no cases.", `For example: [${CASE_EXAMPLE}]`);

export const checksNothing = () =>
  invalid("This case expects nothing.", 'Give it "expect" with the result, or "error", "effects" or "entity".');

export const matchesAnyError = () =>
  invalid("This would match every error.", 'Name a code or a part of the message, or write "error": true.');

export const almadarOnly = (key: string) =>
  invalid(
    `${quote(key)} is for Almadar scripts, but this one is read as Computo.`,
    "If it is in Almadar, say so with --dialect.",
  );

export const oneContext = () => invalid("An Almadar script takes one input: its context.", 'Write it as "context".');

export const noTestFile = (script: string, wanted: string): Failure =>
  fileFailure(script, `The script ${script} has no test file.`, `Write ${wanted}, like [${CASE_EXAMPLE}].`);

export const noScript = (tests: string, wanted: string): Failure =>
  fileFailure(tests, `The test file ${tests} has no script beside it.`, `Its script would be ${wanted}.`);

export const noTestsIn = (folder: string): Failure =>
  fileFailure(folder, `The folder ${folder} holds no tests.`, "The cases of NAME.sexp.json go in NAME.test.json.");
