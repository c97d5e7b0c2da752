// Prints the figures of docs/performance.md. With an argument, runs only the workloads whose names contain it, those of that
// dialect, or the section "crowd", "estimates", "inference", "schemas", "tensors", "lists", "limits", "sizes" or "folder".
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { almadarWorkloads } from "./almadar.js";
import { compileFolder, largeInput, memoryBySamples, peakMemories, startUp } from "./command-line.js";
import { script as model } from "./estimate-models.js";
import { inferenceRows, longChains } from "./inference.js";
import { reportLimits } from "./limits.js";
import { LIST_SIZES, listPages } from "./list-page.js";
import { geometricMean, median } from "./measure.js";
import { duration, figure, ratio, table, target } from "./report.js";
import { allWorkloads, dialectOf } from "./rows.js";
import { compileScaling, reduceScaling } from "./scaling.js";
import { schemaRows } from "./schemas.js";
import { kinds } from "./shipped.js";
import { measureSizes } from "./sizes.js";
import { tensorRows } from "./tensors.js";
import { workloads } from "./workloads.js";

// Inside the package, so that compiled modules find "sexpc/runtime/v1".
const scratch = mkdtempSync(fileURLToPath(new URL("../.scratch-", import.meta.url)));
process.on("exit", () => rmSync(scratch, { recursive: true }));

const PROCESSES = 5;
const FEW_PROCESSES = 3;
const PEERS = ["json-logic-engine", "JSONata", "fast-json-patch"];
const COLUMNS = ["workload", "hand-written", "sexpc", "in a crowd", "interpreter", ...PEERS];
const WAYS_TO_SHIP = ["esbuild", "rollup", "standalone"];
const FOLDER_SIZE = 500;

const only = process.argv[2];
const isChosen = (workload) => only === dialectOf(workload) || workload.name.includes(only ?? "");
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}.\n`);
const results = [];
const chosen = allWorkloads.filter(isChosen);
const crowded = only === undefined || only === "crowd" ? ratiosInCrowd() : {};
if (chosen.length > 0) reportTimes();
for (const dialect of ["Computo", "Almadar"]) if (only === undefined || only === dialect) reportRatios(dialect);
if (only === undefined || only === "crowd") reportCrowd();
if (only === undefined || only === "Almadar") reportAllocation();
if (only === undefined) await reportOtherTargets();
if (only === undefined || only === "folder") reportFolder();
if (only === undefined || only === "estimates") reportEstimates();
if (only === undefined || only === "inference") reportInference();
if (only === undefined || only === "schemas") reportSchemas();
if (only === undefined || only === "tensors") reportTensors();
if (only === undefined || only === "lists") await reportLists();
if (only === undefined || only === "limits") await reportLimits();
if (only === undefined || only === "sizes") await reportSizes();

function reportTimes() {
  console.log("Ratios are time over hand-written.\n");
  const row = table(COLUMNS, 36, 7);
  for (const workload of chosen) {
    const times = timesOf(["one-workload.js", workload.name]);
    results.push({ ...workload, times });
    if (workload.name in crowded) times["in a crowd"] = crowded[workload.name] * times.hand;
    const cells = COLUMNS.slice(2).map((name) => (name in times ? ratio(times[name] / times.hand) : "-"));
    row([workload.name, duration(times.hand), ...cells]);
  }
  console.log();
}

function inProcess(file, ...args) {
  // V8 decides once, and by chance, whether a loop's objects go to the old heap. That doubles any contender's time at random.
  const flag = "--no-allocation-site-pretenuring";
  return JSON.parse(
    execFileSync(process.execPath, [flag, fileURLToPath(new URL(file, import.meta.url)), ...args, scratch]),
  );
}

/** Each contender's time, from its median ratio to the hand-written code, or another `base`, over several processes. */
function timesOf(command, processes = PROCESSES, base = "hand") {
  const runs = Array.from({ length: processes }, () => inProcess(...command));
  const unit = median(runs.map((times) => times[base]));
  return Object.fromEntries(
    Object.keys(runs[0]).map((key) => [key, unit * median(runs.map((times) => times[key] / times[base]))]),
  );
}

function reportRatios(dialect) {
  const rows = results.filter((workload) => dialectOf(workload) === dialect);
  const overHand = rows.map(({ times }) => times.sexpc / times.hand);
  const mean = geometricMean(overHand);
  const worst = Math.max(...overHand);
  const lead = Math.min(
    ...rows.flatMap(({ times }) => PEERS.flatMap((peer) => (peer in times ? [times[peer] / times.sexpc] : []))),
  );
  target(mean <= 1.25, `${dialect}'s geometric mean over hand-written is ${ratio(mean)} (target 1.25×).`);
  target(worst <= 2, `${dialect}'s worst row is ${ratio(worst)} (target 2×).`);
  target(lead > 1, `on any ${dialect} row, the closest peer takes ${ratio(lead)} sexpc's time (target over 1×).`);
}

/** Time over hand-written, by the name of a workload or of one of the crowd's jobs. */
function ratiosInCrowd() {
  const runs = Array.from({ length: FEW_PROCESSES }, () => inProcess("one-crowd.js"));
  return Object.fromEntries(Object.keys(runs[0]).map((name) => [name, median(runs.map((run) => run[name]))]));
}

function reportCrowd() {
  const jobs = Object.keys(crowded).filter((name) => !allWorkloads.some((workload) => workload.name === name));
  console.log("\nThe crowd's own jobs.\n");
  table(["job", ...jobs], 5, 5)(["sexpc", ...jobs.map((job) => ratio(crowded[job]))]);
  console.log();
  const all = Object.values(crowded);
  const [mean, worst] = [geometricMean(all), Math.max(...all)];
  target(mean <= 1.25, `in a crowd, the geometric mean of all ${all.length} rows is ${ratio(mean)} (target 1.25×).`);
  target(worst <= 2, `in a crowd, the worst row is ${ratio(worst)} (target 2×).`);
}

function reportAllocation() {
  const bytes = Number(
    execFileSync(process.execPath, [fileURLToPath(new URL("allocation.js", import.meta.url)), scratch]),
  );
  // The smallest object is 16 bytes, and measuring makes a few of its own.
  target(bytes < 0.01, `the guard allocates ${bytes.toFixed(3)} bytes a call, over ten million calls (target none).`);
}

async function reportOtherTargets() {
  const overInterpreter = Math.min(
    ...results.filter(({ records }) => records).map(({ times }) => times.interpreter / times.sexpc),
  );
  target(
    overInterpreter >= 10,
    `on records, the interpreter takes at least ${ratio(overInterpreter)} sexpc's time (target 10×).`,
  );

  for (const { name, growth, handGrowth } of await reduceScaling(workloads, scratch)) {
    target(
      growth <= 2 * handGrowth,
      `${name}, ten times the records: ${ratio(growth)} the time, and ${ratio(handGrowth)} by hand (target linear).`,
    );
  }
  for (const { name, small, large } of await compileScaling()) {
    target(
      large / small <= 15,
      `compiling ${name}: ${figure(small)} ms for 1,000 nodes, ${ratio(large / small)} that for 10,000 (target about 10×).`,
    );
  }
  const { node, sexpc } = startUp(workloads[1], scratch);
  target(
    sexpc / node <= 2.5,
    `\`sexpc run\` of a small script takes ${figure(sexpc)} ms, ${ratio(sexpc / node)} \`node -e 0\` (target 2.5×).`,
  );
  for (const { name, sexpc, hand } of largeInput(workloads.slice(1, 3), scratch)) {
    const [time, memory] = [sexpc.milliseconds / hand.milliseconds, sexpc.megabytes / hand.megabytes];
    const absolute = `${figure(sexpc.milliseconds)} ms and ${figure(sexpc.megabytes)} MB`;
    target(
      time <= 1.5 && memory <= 1.5,
      `${name} on a 100 MB file: ${absolute}, ${ratio(time)} and ${ratio(memory)} a hand-written script's (target 1.5×).`,
    );
  }
}

function reportFolder() {
  const scripts = [...workloads, ...almadarWorkloads].map(({ script }) => script);
  const { one, all } = compileFolder(scripts, FOLDER_SIZE, scratch);
  target(
    all / one < 20,
    `\`sexpc compile\` of ${FOLDER_SIZE} scripts takes ${figure(all)} ms, ${ratio(all / one)} the time of one (target under 20×).`,
  );
}

function reportEstimates() {
  console.log("\nThe ten-variable estimate. Ratios are time over hand-written.\n");
  const row = table(["samples, and what is asked", "hand-written", "sexpc", "Squiggle"], 26, 7);
  const rows = [10_000, 1_000_000].flatMap((samples) =>
    ["mean", "summary"].map((question) => {
      const { hand, sexpc, Squiggle } = timesOf(["one-estimate.js", question, `${samples}`]);
      row([`${figure(samples)}: ${question}`, `${figure(hand)} ms`, ratio(sexpc / hand), ratio(Squiggle / hand)]);
      return { overHand: sexpc / hand, lead: Squiggle / sexpc };
    }),
  );
  console.log();
  const worst = Math.max(...rows.map(({ overHand }) => overHand));
  const lead = Math.min(...rows.map(({ lead }) => lead));
  target(worst <= 1.25, `the estimate's worst row is ${ratio(worst)} (target 1.25×).`);
  target(lead >= 5, `on any row, Squiggle takes at least ${ratio(lead)} sexpc's time (target 5×).`);
  const [few, many] = memoryBySamples(model("summary"), [2_000_000, 20_000_000], scratch);
  target(
    many <= 1.25 * few,
    `a summary's peak memory is ${figure(few)} bytes a sample at 2,000,000, and ${figure(many)} at 20,000,000 (target linear).`,
  );
}

function reportInference() {
  console.log("\nInference. Ratios are time over hand-written: for a run, or for a Markov chain's effective sample.\n");
  const row = table(["model", "hand-written", "sexpc", "WebPPL", "WebPPL over sexpc", "WebPPL's best way"], 42, 7);
  const rows = inferenceRows.map(({ name, webppl }) => {
    const times = timesOf(["one-inference.js", name], FEW_PROCESSES);
    const [way] = Object.keys(webppl).sort((a, b) => times[a] - times[b]);
    const { hand, sexpc, [way]: peer } = times;
    const absolute = hand < 1 ? duration(hand) : `${figure(hand)} ms`;
    row([name, absolute, ratio(sexpc / hand), ratio(peer / hand), ratio(peer / sexpc), way]);
    return { name, overHand: sexpc / hand, lead: peer / sexpc };
  });
  console.log();
  for (const { name, overHand, lead } of rows) {
    target(overHand <= 2, `${name}: ${ratio(overHand)} hand-written (target 2×).`);
    target(lead >= 20, `${name}: WebPPL takes ${ratio(lead)} sexpc's time (target 20×).`);
  }
  const { hand, density, gradient } = timesOf(["one-gradient.js"], FEW_PROCESSES);
  target(
    gradient / density <= 4,
    `the regression's gradient takes ${duration(gradient)}: ${ratio(gradient / density)} its log density (target 4×), and ${ratio(gradient / hand)} a hand-derived one.`,
  );
  for (const { name, scripts, input } of longChains) {
    const [few, many] = peakMemories(scripts, input, scratch);
    target(
      many <= 1.1 * few,
      `${name}: peak memory is ${figure(few)} MB, and ${figure(many)} MB with 100 times the steps (target no growth).`,
    );
  }
}

function reportSchemas() {
  console.log("\nSchemas. Events sent a second.\n");
  const row = table(["machine", "sexpc", "XState", "sexpc over XState", "XState's best way"], 34, 10);
  const leads = schemaRows.map(({ name }) => {
    const { sexpc, ...ways } = timesOf(["one-schema.js", name], PROCESSES, "sexpc");
    const [[way, peer]] = Object.entries(ways).sort(([, a], [, b]) => a - b);
    row([name, figure(1000 / sexpc), figure(1000 / peer), ratio(peer / sexpc), way]);
    return peer / sexpc;
  });
  console.log();
  const lead = Math.min(...leads);
  target(lead >= 5, `on any row, a schema takes at least ${ratio(lead)} as many events as XState (target 5×).`);
}

function reportTensors() {
  console.log("\nTensors. Ratios are time over sexpc's.\n");
  const row = table(
    ["workload", "sexpc", "without WebAssembly", "tfjs, CPU", "tfjs, WebAssembly", "its best way"],
    29,
    12,
  );
  const [forward, , product, , epoch] = tensorRows.map(({ name }) => {
    const times = timesOf(["one-tensor.js", name], FEW_PROCESSES, "sexpc");
    const ways = Object.keys(times).sort((a, b) => times[a] - times[b]);
    const [cpu, wasm] = ["cpu", "wasm"].map((backEnd) => ways.find((way) => way.startsWith(backEnd)));
    const [plain, ...peers] = ["plain", cpu, wasm].map((way) => times[way] / times.sexpc);
    const best = peers[0] < peers[1] ? cpu : wasm;
    row([name, duration(times.sexpc), ...[plain, ...peers].map(ratio), best.split(": ")[1]]);
    return { lead: Math.min(...peers), overWasm: 1 / peers[1] };
  });
  console.log();
  target(
    forward.lead >= 5,
    `on a forward pass, tfjs at its best takes ${ratio(forward.lead)} sexpc's time (target 5×).`,
  );
  target(epoch.lead >= 3, `on an epoch, tfjs at its best takes ${ratio(epoch.lead)} sexpc's time (target 3×).`);
  target(
    product.overWasm <= 1.5,
    `the product takes ${ratio(product.overWasm)} the time of tfjs's WebAssembly (target 1.5×).`,
  );
}

async function reportLists() {
  console.log("\nA generated app's list, over HTTP.\n");
  const row = table(["request", ...LIST_SIZES.map((size) => `${figure(size)} rows`), "ratio"], 20, 7);
  const pages = await listPages();
  for (const { name, few, many } of pages) row([name, duration(few), duration(many), ratio(many / few)]);
  console.log();
  const worst = Math.max(...pages.map(({ few, many }) => many / few));
  target(worst <= 2, `with 100 times the rows, a list page costs at most ${ratio(worst)} as much (target 2×).`);
}

async function reportSizes() {
  console.log("\nBytes, minified / gzipped.\n");
  const contenders = [...WAYS_TO_SHIP, ...PEERS];
  const row = table(["script", ...contenders], 45, 15);
  const cell = (size) => (size ? `${figure(size.minified)} / ${figure(size.gzipped)}` : "-");
  const verdicts = [];
  for (const { kind, limit, scripts } of kinds) {
    const measured = [];
    for (const script of scripts) {
      const sizes = await measureSizes(script, scratch);
      row([`${kind}: ${script.name}`, ...contenders.map((name) => cell(sizes[name]))]);
      measured.push(...WAYS_TO_SHIP.map((way) => sizes[way].gzipped));
    }
    const under = measured.filter((bytes) => bytes < limit).length;
    const range = `${figure(Math.min(...measured))} to ${figure(Math.max(...measured))} bytes gzipped`;
    verdicts.push([
      under === measured.length,
      `${kind}: ${range}, with ${under} of ${measured.length} bundles under the target of ${figure(limit)}.`,
    ]);
  }
  console.log();
  for (const verdict of verdicts) target(...verdict);
}
