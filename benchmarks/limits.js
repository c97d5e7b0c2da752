// How time and memory grow below the limits of docs/limits.md, and how soon a job past one is refused. All is under a heap of 512 MB.
import { fileURLToPath } from "node:url";
import { PEAK, spawn } from "./command-line.js";
import { JOBS } from "./limit-jobs.js";
import { figure, ratio, table, target } from "./report.js";

/** Ten, with room for noise and for the collector. */
const MOST_GROWTH = 15;
const MOST_MILLISECONDS = 2000;

function inSmallHeap(file, ...args) {
  const path = fileURLToPath(new URL(file, import.meta.url));
  const { stdout, stderr } = spawn(["--max-old-space-size=512", "--require", PEAK, path, ...args]);
  return { printed: stdout.toString(), megabytes: Number(stderr.toString()) / 1024 };
}

function reportGrowth() {
  const measured = (...args) => inSmallHeap("one-limit.js", ...args);
  const floor = measured("levels of nesting", 0).megabytes;
  console.log(
    `CPU time and peak memory at a usual size, and at ten times that. A process starts from ${figure(floor)} MB.\n`,
  );
  const row = table(["job", "usual", "ms", "ms at 10×", "growth", "MB", "MB at 10×"], 26, 9);
  const steep = Object.entries(JOBS).filter(([name, [usual]]) => {
    const [small, large] = [1, 10].map((multiple) => measured(name, multiple));
    const times = JSON.parse(measured(name).printed);
    const growth = times[1] / times[0];
    row([
      name,
      usual.toLocaleString("en-US"),
      ...times.map(figure),
      ratio(growth),
      figure(small.megabytes),
      figure(large.megabytes),
    ]);
    return growth > MOST_GROWTH || large.megabytes - floor > MOST_GROWTH * Math.max(small.megabytes - floor, 5);
  });
  console.log();
  const but = steep.length > 0 ? `, but for: ${steep.map(([name]) => name).join(", ")}` : "";
  target(steep.length === 0, `ten times the job takes at most ${MOST_GROWTH} times the time and memory${but}`);
}

function reportRefusals() {
  const { printed } = inSmallHeap("../test/support/past-limits.js");
  const cases = printed.match(/.+/g).map((line) => JSON.parse(line));
  console.log();
  const row = table(["far past a limit", "outcome", "ms"], 32, 16);
  for (const { name, outcome, ms } of cases) row([name, outcome, `${ms}`]);
  console.log();
  const slowest = Math.max(...cases.map(({ ms }) => ms));
  const isRight = cases.every(({ outcome, expected }) => outcome === expected);
  target(
    isRight && slowest <= MOST_MILLISECONDS,
    `each ends as it should within ${figure(MOST_MILLISECONDS)} ms of CPU time; the slowest takes ${figure(slowest)}`,
  );
}

export async function reportLimits() {
  reportGrowth();
  reportRefusals();
}
