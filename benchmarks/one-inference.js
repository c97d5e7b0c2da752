// Measures one row of inference.js in a process of its own, and prints the milliseconds of a run, or of an effective sample of a
// Markov chain, as JSON. run.js starts it.
import assert from "node:assert/strict";
import { byHand, bySexpc, byWebppl } from "./inference-contenders.js";
import { effectiveSize } from "./inference-statistics.js";
import { inferenceRows } from "./inference.js";
import { median } from "./measure.js";

const ROUNDS = 41;
/** After its first run, which warms it up, a contender leaves the race when it has had this much time. */
const BUDGET_MILLISECONDS = 1200;

const [name, scratch] = process.argv.slice(2);
const row = inferenceRows.find((each) => each.name === name);
const exact = row.exact(row.input);
const average = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function check(who, found, expected, error) {
  assert(Math.abs(found - expected) < 6 * error, `${who} gives ${found}, not ${expected}, for "${name}"`);
}

/** Checks a run's answer, and gives what it is worth: 1, or the least effective sample size of any quantity. */
function worthOf(who, answer) {
  if (typeof answer === "number") {
    check(who, answer, exact[0].mean, row.error);
    return 1;
  }
  const sizes = answer.map((chain, k) => {
    const { mean, deviation } = exact[k];
    const found = average(chain);
    const size = effectiveSize(chain, found);
    // A way of WebPPL's that has not converged is only slow.
    if (size >= 100 || !(who in row.webppl)) {
      const error = deviation / Math.sqrt(Math.max(size, 100));
      check(who, found, mean, error);
      check(who, Math.sqrt(average(chain.map((x) => (x - found) ** 2))), deviation, 2 * error);
    }
    // About the exact mean, a chain that is stuck somewhere else counts for about one sample.
    return effectiveSize(chain, mean);
  });
  return Math.min(...sizes);
}

const contenders = [
  ["hand", byHand(row)],
  ["sexpc", await bySexpc(row, scratch)],
  ...Object.entries(row.webppl).map(([way, program]) => [way, byWebppl(row, program)]),
].map(([who, contender]) => ({ who, ...contender, spent: 0, times: [], worths: [] }));

// They take turns, so that drift in the machine hits all alike.
for (let round = 0; round <= ROUNDS; round++) {
  for (const contender of contenders.filter(({ spent }) => spent < BUDGET_MILLISECONDS)) {
    const start = performance.now();
    const outcome = await contender.run(round);
    const time = performance.now() - start;
    contender.worths.push(worthOf(contender.who, contender.read(outcome)));
    if (round === 0) continue;
    contender.times.push(time);
    contender.spent += time;
  }
}
const costs = contenders.map(({ who, times, worths }) => [who, median(times) / average(worths)]);
console.log(JSON.stringify(Object.fromEntries(costs)));
