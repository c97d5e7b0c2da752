// How costs grow: each figure is the time for ten times the work, over the time for the work.
import { compile } from "../dist/src/index.js";
import { parcels, times } from "./data.js";
import { race } from "./measure.js";
import { compiled } from "./throughput.js";

const nodesIn = (value) => (Array.isArray(value) ? value.reduce((sum, item) => sum + nodesIn(item), 1) : 1);

/** Scripts that grow in different ways, by the number of their repeated parts. */
const SHAPES = {
  "fields of an object": (count) => [
    "obj",
    ...times(count, (i) => [`f${i}`, ["if", [">", ["$input", `/a${i}`], i], ["*", ["$input", "/rate"], i], null]]),
  ],
  "chained definitions": (count) => [
    "let",
    [
      ["v0", ["$input"]],
      ...times(count, (i) => [`v${i + 1}`, ["map", ["$", `/v${i}`], ["lambda", ["x"], ["+", ["$", "/x"], i]]]]),
    ],
    ["$", `/v${count}`],
  ],
  "clauses of a cond": (count) => [
    "cond",
    ...times(count, (i) => [
      ["==", ["$input", "/code"], i],
      ["str_concat", "r", ["$input", `/t${i}`]],
    ]),
    null,
  ],
};

function sized(shape, nodes) {
  const each = nodesIn(shape(2)) - nodesIn(shape(1));
  return JSON.stringify(shape(Math.round(nodes / each)));
}

/** For each shape, the milliseconds to compile 1,000 and 10,000 nodes. */
export async function compileScaling() {
  const results = [];
  for (const [name, shape] of Object.entries(SHAPES)) {
    const [small, large] = await race(
      [1000, 10_000].map((nodes) => ({ run: compile, calls: [[sized(shape, nodes)]] })),
    );
    results.push({ name, small, large });
  }
  return results;
}

/** For each workload that builds its result with `reduce`, sexpc's growth from 10,000 to 100,000 records and the hand-written loop's. */
export async function reduceScaling(workloads, scratch) {
  const inputs = [10_000, 100_000].map((count) => [[{ parcels: parcels(count) }]]);
  const results = [];
  for (const { name, script, hand } of workloads.filter(({ name }) => name.startsWith("reduce"))) {
    const runs = [await compiled(script, {}, scratch), hand];
    const [small, large, handSmall, handLarge] = await race(
      runs.flatMap((run) => inputs.map((calls) => ({ run, calls }))),
    );
    results.push({ name: name.split(":")[0], growth: large / small, handGrowth: handLarge / handSmall });
  }
  return results;
}
