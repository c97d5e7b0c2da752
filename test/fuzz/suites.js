// Every suite of a long run, and which of them the case of each number is from.
import { distributions } from "./distributions.js";
import { models } from "./models.js";
import { suites as readers } from "./readers.js";
import { tensors } from "./tensors.js";
import { almadar, computo, deep, operators, pipelines, slow, text, waiting } from "./scripts.js";

/** The kinds of case, which are counted apart. */
export const GROUPS = {
  scripts: [computo, almadar, waiting, deep, operators, pipelines, slow, text, distributions, tensors, models],
  readers,
};

/** One case for a reader follows so many scripts. */
const ROUND = 20;

/** The number of cases in a run of that many scripts. A run of one suite has no others. */
export const casesFor = (scripts, only) => (only ? scripts : scripts + Math.floor(scripts / ROUND));

export const suiteNamed = (name) =>
  Object.values(GROUPS)
    .flat()
    .find((suite) => suite.name === name);

export function suiteAt(index, only) {
  if (only) return suiteNamed(only);
  const suites = index % (ROUND + 1) === ROUND ? GROUPS.readers : GROUPS.scripts;
  // Multiples of the golden ratio spread evenly, so even a short run has each suite's share.
  let left = ((index * 0.6180339887498949) % 1) * suites.reduce((sum, { weight }) => sum + weight, 0);
  return suites.find(({ weight }) => (left -= weight) < 0) ?? suites[0];
}
