// The text of the input editors, as a run's arguments.
import type { Json } from "../../runtime/values.js";
import { CompileError } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import { CONTEXT_HINT, contextFault } from "../../src/parse/almadar/context.js";
import { readData } from "../../src/read/data.js";
import { isBlank } from "../../src/read/json.js";
import type { Problem } from "./messages.js";

const sourceOf = (text: string, input: number): Source => new Source(`Input ${input + 1}`, text);

/** Empty editors at the end are no inputs. One that is at fault is null. */
export function readInputs(texts: readonly string[], problems: Problem[]): Json[] {
  const given = texts.slice(0, texts.findLastIndex((text) => !isBlank(text)) + 1);
  return given.map((text, input) => {
    try {
      return readData(sourceOf(text, input));
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      problems.push(...error.diagnostics.map((diagnostic) => ({ ...diagnostic, input })));
      return null;
    }
  });
}

/** What is wrong with the inputs as those of an Almadar script. */
export function contextProblems(inputs: Json[], texts: readonly string[]): Problem[] {
  const problem = (severity: Problem["severity"], message: string, input = 0): Problem[] => {
    const finding = { severity, code: "FILE_ERROR", message, hint: CONTEXT_HINT };
    return [{ ...sourceOf(texts[input], input).diagnose({ pointer: "", start: 0, end: 1 }, finding), input }];
  };
  const [context = {}] = inputs;
  if (inputs.length > 1) return problem("error", "An Almadar script takes one input: its context.", 1);
  const fault = contextFault(context, "this input");
  return fault ? problem(fault.severity, fault.message) : [];
}
