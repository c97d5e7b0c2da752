// Prints the figures of docs/security.md: what a step buys the costliest scripts known, and what counting costs ordinary ones.
// Run it with `node --expose-gc`, after `npm run build` and `npm ci --prefix benchmarks`.
import { allWorkloads } from "../benchmarks/rows.js";
import { geometricMean } from "../benchmarks/measure.js";
import { Meter } from "../dist/runtime/meter/meter.js";
import { interpret, load } from "../dist/src/index.js";
import { COSTLY } from "../test/support/costly-scripts.js";

const STEPS = 50_000;
const halves = ["array/range", 0.5, 3000];
const uniform = ["dist/uniform", 0, 1];
/** Evaluates the body until the steps run out, and keeps each value. */
const keeping = (body, value = 0) => [
  "let",
  [["v", value]],
  ["array/first", ["prob/sample", 2e7, ["let", [["x", ["math/random"]]], body]]],
];
const HOARDING = Object.entries({
  "boxed numbers": keeping(["array/append", "@v", "a"], halves),
  closures: keeping(["fn", "y", "@x"]),
  "caught errors": keeping(["list", ["try", ["error", "@x"], 0], ["try", ["error", "@x"], 0]]),
  "new locales": keeping(["format/currency", 1, "USD", ["str/concat", "en-x-", ["math/randomInt", 1, 1e6]]]),
  comparisons: keeping(["<", "@v", "@x"], uniform),
  "smoothed distributions": keeping(["dist/kde", "@v"], uniform),
});

const cpuTime = () => process.cpuUsage().user;

function liveBytes() {
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The microseconds and the live bytes of a step, at the moment when the steps run out. */
async function costOfStep(run) {
  const { settle } = Meter.prototype;
  const [bytes, start] = [liveBytes(), cpuTime()];
  let cost;
  Meter.prototype.settle = function (at) {
    try {
      settle.call(this, at);
    } catch (error) {
      cost ??= [(cpuTime() - start) / STEPS, (liveBytes() - bytes) / STEPS];
      throw error;
    }
  };
  await (async () => run({ payload: { yes: true }, entity: {} }))().catch(() => {});
  run.dispose?.();
  Meter.prototype.settle = settle;
  return cost ?? [0, 0];
}

async function reportWorst(build) {
  const options = { dialect: "almadar", maxSteps: STEPS, effects: { emit() {} } };
  const costs = [];
  for (const [name, script] of [...COSTLY, ...HOARDING])
    costs.push([name, ...(await costOfStep(build(JSON.stringify(script), options)))]);
  for (const [column, unit] of [
    [1, "µs"],
    [2, "bytes"],
  ]) {
    const worst = costs.toSorted((a, b) => b[column] - a[column]).slice(0, 3);
    console.log(`${build.name}: ${worst.map((row) => `${row[column].toFixed(0)} ${unit} (${row[0]})`).join(", ")}`);
  }
}

/** The least of five stretches of 20 ms. */
function timeOf(call) {
  let least = Infinity;
  for (let stretch = 0; stretch < 5; stretch++) {
    const start = cpuTime();
    let calls = 0;
    for (let batch = 1; cpuTime() - start < 20_000; calls += batch, batch *= 2) for (let i = 0; i < batch; i++) call();
    least = Math.min(least, (cpuTime() - start) / calls);
  }
  return least;
}

function reportOverhead() {
  const ratios = allWorkloads.map((workload) => {
    const { name, script, options } = workload;
    const calls = workload.calls();
    const [plain, metered] = [undefined, 1e9].map((maxSteps) => {
      const run = load(JSON.stringify(script), { ...options, maxSteps });
      return timeOf(() => calls.forEach((args) => run(...args)));
    });
    console.log(`${(metered / plain).toFixed(1).padStart(6)}  ${name}`);
    return metered / plain;
  });
  console.log(
    `${geometricMean(ratios).toFixed(1).padStart(6)}  geometric mean of the time with maxSteps over that without`,
  );
}

reportOverhead();
for (const build of [load, interpret]) await reportWorst(build);
