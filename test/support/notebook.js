import { analyze } from "../../dist/src/analyze.js";
import { noting } from "../../dist/src/notebook.js";
import { compiled, interpreted } from "../../dist/src/runners.js";

/** Like `load`, but a run gives the script's notebook. */
export function notebookRunner(text, options, backEnd = compiled) {
  const [analysis, finish] = noting(analyze(text, options), options);
  const run = backEnd(analysis, options)(options);
  return (...inputs) => finish(run(...inputs));
}

export const NOTEBOOKS = Object.entries({ compiled, interpreted }).map(([name, backEnd]) => [
  name,
  (script, { inputs = [], ...options } = {}) =>
    notebookRunner(
      JSON.stringify(script),
      { dialect: "almadar", seed: 1, effects: { display() {}, emit() {} }, ...options },
      backEnd,
    )(...inputs),
]);
