// `npm run fuzz`: a long run of the suites that the tests run briefly. It exits with 1 if it finds a fault.
import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { caseAt, textOf } from "./search.js";
import { casesFor, GROUPS, suiteAt } from "./suites.js";
import { supervise } from "./supervise.js";

const wholeFrom = (least) => (text) => {
  if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
};

const names = Object.values(GROUPS).flatMap((suites) => suites.map(({ name }) => name));
const {
  scripts,
  seed,
  jobs,
  suite: only,
  replay,
  timeout,
} = new Command("npm run fuzz --")
  .option("--scripts <n>", "how many scripts to try", wholeFrom(1), 100_000)
  .option("--seed <n>", "picks the scripts, whatever the number of jobs", wholeFrom(0), 1)
  .option("--jobs <n>", "how many processes share the work", wholeFrom(1), availableParallelism())
  .addOption(new Option("--suite <name>", "takes every case from one suite").choices(names))
  .option("--replay <n>", "checks only the case of that number", wholeFrom(0))
  .option("--timeout <seconds>", "how long one case may take", wholeFrom(1), 60)
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse()
  .opts();

const [first, end] = replay === undefined ? [0, casesFor(scripts, only)] : [replay, replay + 1];
const tallies = new Map();
/** By the first line of the message: how often, and the reproductions that were printed. */
const faults = new Map();
const started = performance.now();
let done = 0;

const seconds = () => (performance.now() - started) / 1000;
const figure = (count) => Math.round(count).toLocaleString("en-US");
const sum = (counts) => counts.reduce((a, b) => a + b, 0);
const clearLine = process.stderr.isTTY ? "\r\x1b[K" : "";

function record(index, outcome, fault) {
  const suite = suiteAt(index, only);
  const tally = tallies.get(suite) ?? {};
  tally[outcome] = (tally[outcome] ?? 0) + 1;
  tallies.set(suite, tally);
  done++;
  if (!fault) return;
  const known = faults.get(fault.title) ?? { count: 0, shown: new Set() };
  faults.set(fault.title, known);
  known.count++;
  const made = fault.isFatal ? textOf(caseAt(suite, seed, index).made) : fault.made;
  if (!made || known.shown.has(made)) return;
  known.shown.add(made);
  process.stderr.write(clearLine);
  console.log(`Fault in ${suite.name}. ${fault.message}\nCase: ${made}`);
  console.log(`Replay: npm run fuzz -- --seed ${seed}${only ? ` --suite ${only}` : ""} --replay ${index}\n`);
}

function showProgress() {
  const faulty = sum([...faults.values()].map(({ count }) => count));
  const line = `${figure(done)} of ${figure(end - first)} cases, ${figure(done / seconds())} a second, ${faulty} faulty`;
  process.stderr.write(clearLine ? clearLine + line : `${line}\n`);
}

function showGroup(group, suites) {
  const rows = suites.filter((suite) => tallies.has(suite)).map((suite) => [`  ${suite.name}`, tallies.get(suite)]);
  const all = {};
  for (const [outcome, count] of rows.flatMap(([, tally]) => Object.entries(tally)))
    all[outcome] = (all[outcome] ?? 0) + count;
  for (const [name, tally] of rows.length > 0 ? [[group, all], ...rows] : []) {
    const total = sum(Object.values(tally));
    const shares = Object.entries(tally)
      .sort(([, a], [, b]) => b - a)
      .map(
        ([outcome, count]) => `${count < total / 1000 ? count : `${((100 * count) / total).toFixed(1)}%`} ${outcome}`,
      );
    console.log(`${name.padEnd(16)}${figure(total).padStart(10)}  ${shares.join(", ")}`);
  }
}

// A signal would end this process without the handlers that end the jobs.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(1));
const progress = setInterval(showProgress, clearLine ? 500 : 30_000);
const share = (_, job) => supervise({ seed, first: first + job, step: jobs, end, only }, timeout, record);
await Promise.all(Array.from({ length: jobs }, share));
clearInterval(progress);
process.stderr.write(clearLine);

for (const [group, suites] of Object.entries(GROUPS)) showGroup(group, suites);
for (const [title, { count }] of faults) console.log(`${figure(count)} faulty: ${title}`);
console.log(`Seed ${seed}, ${figure(seconds())} s. ${faults.size > 0 ? "There are faults." : "No faults."}`);
process.exitCode = faults.size > 0 ? 1 : 0;
