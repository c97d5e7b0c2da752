import assert from "node:assert/strict";
import { interpret, load } from "sexpc";
import { canonical, freeze, scribble } from "./values.js";

/** A runner whose every call gives its outcome: the result or the error, and what was displayed on the way. */
function observed(backEnd, text, options) {
  let shown;
  const run = backEnd(text, { ...options, dialect: "computo", effects: { display: (value) => shown.push(value) } });
  return (inputs) => {
    shown = [];
    try {
      const result = run(...inputs);
      // Displayed values are read only now, so that a later change to one shows.
      const outcome = { result: canonical(result), shown: canonical(shown) };
      scribble([result, shown]);
      return outcome;
    } catch (error) {
      if (error.name !== "ScriptError") throw error;
      return { error, shown: canonical(shown) };
    }
  };
}

/** Asserts that compiled code does what the interpreter does, and tells what that was for each list of inputs. */
export function compareBackEnds(script, inputLists, options) {
  const text = JSON.stringify(script);
  const [reference, compiled] = [interpret, load].map((backEnd) => observed(backEnd, text, options));
  return freeze(inputLists).map((inputs) => {
    const expected = reference(inputs);
    // A script that doubles a value each round may outgrow the engine, at a point that depends on the back end.
    if (expected.error?.code === "TOO_LARGE") return "too large";
    const actual = compiled(inputs);
    const summary = ({ result, error, shown }) => ({ result, fails: !!error, shown });
    assert.deepEqual(summary(actual), summary(expected), `${text}\n${actual.error ?? expected.error ?? ""}`);
    return expected.error ? "failed" : "succeeded";
  });
}
