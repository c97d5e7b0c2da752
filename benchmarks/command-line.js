// Whole processes: the start-up of `sexpc run`, its time and memory on a large file or many samples, and `sexpc compile` of a folder.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parcels } from "./data.js";
import { median } from "./measure.js";

const CLI = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));
export const PEAK = fileURLToPath(new URL("peak.cjs", import.meta.url));

/** Node's own settings are left out: extra certificates, for one, double its start-up and would flatter every ratio. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

export function spawn(args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, maxBuffer: 2 ** 30 });
  const milliseconds = performance.now() - start;
  assert.equal(status, 0, stderr.toString());
  return { milliseconds, stdout, stderr };
}

/** Runs the commands in turn, and gives each one's runs. A command is its arguments, or makes them from the round. */
function alternate(rounds, commands) {
  const runs = commands.map(() => []);
  for (let round = 0; round < rounds; round++)
    commands.forEach((args, i) => runs[i].push(spawn(typeof args === "function" ? args(round) : args)));
  return runs;
}

const medianTime = (runs) => median(runs.map(({ milliseconds }) => milliseconds));

function writer(scratch) {
  return (name, text) => {
    writeFileSync(join(scratch, name), text);
    return join(scratch, name);
  };
}

export function startUp({ script }, scratch) {
  const write = writer(scratch);
  const files = [
    write("small.sexp.json", JSON.stringify(script)),
    write("small.json", JSON.stringify({ parcels: parcels(10) })),
  ];
  const [node, sexpc] = alternate(31, [
    ["-e", "0"],
    [CLI, "run", ...files],
  ]).map(medianTime);
  return { node, sexpc };
}

/** For each workload, milliseconds and peak megabytes on a 100 MB file: sexpc's, and a hand-written script's. */
export function largeInput(workloads, scratch) {
  const write = writer(scratch);
  const count = Math.ceil((1e8 / JSON.stringify(parcels(1000)).length) * 1000);
  const input = write("large.json", JSON.stringify({ parcels: parcels(count) }));
  return workloads.map(({ name, script, hand }) => {
    const byHand = `const input = JSON.parse(require("fs").readFileSync(process.argv[2], "utf8"));
      console.log(JSON.stringify({ ${hand} }.hand(input)));`;
    const commands = [[CLI, "run", write("large.sexp.json", JSON.stringify(script))], [write("hand.cjs", byHand)]];
    const runs = alternate(
      5,
      commands.map((args) => ["--require", PEAK, ...args, input]),
    );
    assert.ok(runs[0][0].stdout.equals(runs[1][0].stdout), `The outputs differ for "${name}"`);
    const [sexpc, plain] = runs.map((each) => ({
      milliseconds: medianTime(each),
      megabytes: median(each.map(({ stderr }) => Number(stderr.toString()) / 1024)),
    }));
    return { name: name.split(":")[0], sexpc, hand: plain };
  });
}

/** The script's text with other names for the fields that it reads. */
const variant = (script, number) =>
  JSON.stringify(script, null, 2).replace(/("\$input",\s+"\/\w+|"@(?:entity|payload)\.\w+)/g, `$1${number}`);

/** Milliseconds to compile one script, the first, and a folder of `count` different ones made from `scripts`. Each run writes a new folder. */
export function compileFolder(scripts, count, scratch) {
  const write = writer(scratch);
  const models = scripts.filter((script) => variant(script, 1) !== variant(script, 2));
  const texts = Array.from({ length: count }, (_, i) => variant(models[i % models.length], i));
  assert.equal(new Set(texts).size, count);
  const commands = [1, count].map((size) => {
    const folder = `rules-${size}`;
    mkdirSync(join(scratch, folder));
    texts.slice(0, size).forEach((text, i) => write(join(folder, `rule-${i}.sexp.json`), text));
    return (round) => [CLI, "compile", join(scratch, folder), "-o", join(scratch, `${folder}-out-${round}`)];
  });
  const [one, all] = alternate(11, commands).map(medianTime);
  const modules = readdirSync(join(scratch, `rules-${count}-out-0`)).filter((name) => name.endsWith(".js"));
  assert.equal(modules.length, count);
  return { one, all };
}

/** The bytes that each sample adds to the peak memory of `sexpc run`, at each of the counts. */
export function memoryBySamples(script, counts, scratch) {
  const file = writer(scratch)("model.sexp.json", JSON.stringify(script));
  const peakAt = (samples) => 1024 * Number(spawn(["-r", PEAK, CLI, "run", file, "--samples", `${samples}`]).stderr);
  const least = peakAt(10_000);
  return counts.map((count) => (peakAt(count) - least) / count);
}

/** The peak megabytes of `sexpc run` for each script. The young heap has a fixed size, as V8 would enlarge it in any long run. */
export function peakMemories(scripts, input, scratch) {
  const write = writer(scratch);
  const data = write("input.json", JSON.stringify(input));
  return scripts.map((script) => {
    const file = write("model.sexp.json", JSON.stringify(script));
    return Number(spawn(["--max-semi-space-size=1", "-r", PEAK, CLI, "run", file, data]).stderr) / 1024;
  });
}
