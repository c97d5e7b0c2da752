// Options and forms that must leave what a script does as it is.
import { interpret, load } from "sexpc";
import { describe, test } from "vitest";
import { compareOnComputo, numRuns } from "./support/differential.js";
import { compareOnAlmadar } from "./support/differential-almadar.js";
import { scripts, waitingScripts } from "./support/generate-almadar.js";

/** Runs `explain`, and gives what `pick` takes of the explanation. */
const explaining = (backEnd, pick) => (text, options) => {
  const { explain, dispose } = backEnd(text, { ...options, explain: true });
  const run = (...inputs) => {
    const outcome = explain(...inputs);
    return outcome instanceof Promise ? outcome.then(pick) : pick(outcome);
  };
  return Object.assign(run, { dispose });
};

/** Runs the script as one that another imports, through a function of a third. */
const importing = (text, options) => {
  const call = options.dialect === "computo" ? ["$", "/library/main"] : "@library.main";
  const main = ["lambda", [], ["import", "./script.json"]];
  const library = options.dialect === "computo" ? ["obj", ["main", main], ["spare", 1]] : { main, spare: 1 };
  const files = { "./script.json": text, "./library.json": JSON.stringify(library) };
  const root = ["let", { library: ["import", "./library.json"] }, ["invoke", call]];
  return load(JSON.stringify(root), { ...options, resolve: (path) => files[path] });
};

const PAIRS = {
  "explain does what run does": [interpret, explaining(load, ({ result }) => result)],
  "the back ends explain alike": [interpret, load].map((backEnd) => explaining(backEnd, (whole) => whole)),
  "an imported script does what it does alone": [interpret, importing],
};

describe.each(Object.entries(PAIRS))("%s", { timeout: 0 }, (_, backEnds) => {
  test("in Computo", () => compareOnComputo(Math.ceil(numRuns / 6), backEnds));
  test("in Almadar", () => compareOnAlmadar(scripts, Math.ceil(numRuns / 6), backEnds));
  test("in scripts that wait", () => compareOnAlmadar(waitingScripts, Math.ceil(numRuns / 16), backEnds));
});
