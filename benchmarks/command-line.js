// Whole processes: the start-up of `sexpc run`, and its time and memory on a large file.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parcels } from "./data.js";
import { median } from "./measure.js";

const CLI = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));

/** Node's own settings are left out: extra certificates, for one, double its start-up and would flatter every ratio. */
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")));

function spawn(args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env, maxBuffer: 2 ** 30 });
  const milliseconds = performance.now() - start;
  assert.equal(status, 0, stderr.toString());
  return { milliseconds, stdout, stderr };
}

/** Runs the commands in turn, and gives each one's runs. */
function alternate(rounds, commands) {
  const runs = commands.map(() => []);
  for (let round = 0; round < rounds; round++) commands.forEach((args, i) => runs[i].push(spawn(args)));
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
  const probe = write(
    "peak.cjs",
    'process.on("exit", () => require("fs").writeSync(2, `${process.resourceUsage().maxRSS}`));',
  );
  return workloads.map(({ name, script, hand }) => {
    const byHand = `const input = JSON.parse(require("fs").readFileSync(process.argv[2], "utf8"));
      console.log(JSON.stringify({ ${hand} }.hand(input)));`;
    const commands = [[CLI, "run", write("large.sexp.json", JSON.stringify(script))], [write("hand.cjs", byHand)]];
    const runs = alternate(
      5,
      commands.map((args) => ["--require", probe, ...args, input]),
    );
    assert.ok(runs[0][0].stdout.equals(runs[1][0].stdout), `The outputs differ for "${name}"`);
    const [sexpc, plain] = runs.map((each) => ({
      milliseconds: medianTime(each),
      megabytes: median(each.map(({ stderr }) => Number(stderr.toString()) / 1024)),
    }));
    return { name: name.split(":")[0], sexpc, hand: plain };
  });
}
