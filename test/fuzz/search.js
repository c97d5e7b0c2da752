// A suite is `{ name, weight, make(choose), check(made) }`. `make` gives a case as plain data. `check` throws on a
// fault, which the first line of its message tells from others, and otherwise gives a word for the tally.
import { inspect } from "node:util";
import seedrandom from "seedrandom";
import { Chooser } from "../support/chooser.js";
import { shorterChoices } from "./shrink.js";

// For more cases in the tests: FUZZ_SEED=7 FUZZ_RUNS=100000 npx vitest run differential
export const seed = Number(process.env.FUZZ_SEED ?? 1);
export const numRuns = Number(process.env.FUZZ_RUNS ?? 1200);

const MOST_TRIES = 4000;

export const faultOf = (error) => String(error?.message ?? error).split("\n")[0];

/** As JSON, but for a long integer, which ends in `n`. */
export const textOf = (made) =>
  JSON.stringify(made, (_, value) => (typeof value === "bigint" ? inspect(value) : value));

/** The case of that number, and the choices that made it. */
export function caseAt(suite, seed, index) {
  const random = seedrandom.alea(`${suite.name} ${seed} ${index}`);
  const choices = [];
  const next = () => choices[choices.push(random.int32() >>> 8) - 1];
  return { made: suite.make(new Chooser(next)), choices };
}

function* simpler(suite, { made, choices }, from) {
  if (suite.simpler) for (const [at, other] of suite.simpler(made, from)) yield [at, { made: other }];
  else {
    for (const [at, others] of shorterChoices(choices, from))
      yield [at, { made: suite.make(new Chooser(others)), choices: others }];
  }
}

/** A small case with the same fault, and its error. */
export async function shrunk(suite, found, error) {
  let best = { ...found, error };
  let tries = 0;
  const improve = async (from) => {
    for (const [at, candidate] of simpler(suite, best, from)) {
      if (++tries > MOST_TRIES) break;
      try {
        await suite.check(candidate.made);
      } catch (other) {
        if (faultOf(other) !== faultOf(error)) continue;
        best = { ...candidate, error: other };
        return at;
      }
    }
    return undefined;
  };
  for (let before; before !== best;) {
    before = best;
    for (let at = 0; at !== undefined;) at = await improve(at);
  }
  return best;
}

/** Checks one case, and gives its outcome. A fault is thrown with a small reproduction. */
export async function checkCase(suite, index) {
  const found = caseAt(suite, seed, index);
  try {
    return await suite.check(found.made);
  } catch (first) {
    const { made, error } = await shrunk(suite, found, first);
    throw new Error(`${error.message}\nCase ${index} of ${suite.name}, shrunk: ${textOf(made)}`, { cause: first });
  }
}

/** Checks `count` cases, and tells how many had each outcome. */
export async function search(suite, count) {
  const tally = {};
  for (let index = 0; index < count; index++) {
    const outcome = await checkCase(suite, index);
    tally[outcome] = (tally[outcome] ?? 0) + 1;
  }
  return tally;
}
