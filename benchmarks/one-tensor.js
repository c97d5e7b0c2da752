// Measures one tensor workload in a process of its own, and prints the milliseconds a call as JSON. run.js starts it.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compile } from "../dist/src/index.js";
import { race } from "./measure.js";
import { tfjsWays } from "./tensors-tfjs.js";
import { tensorRows } from "./tensors.js";

const [name, scratch] = process.argv.slice(2);
const { script, calls, peer } = tensorRows.find((row) => row.name === name);

/** A standalone module has a kernel of its own, which it starts at its first call. */
async function started(stem) {
  const file = join(scratch, `${stem}.js`);
  writeFileSync(file, compile(JSON.stringify(script), { dialect: "almadar", standalone: true }).code);
  const { default: run } = await import(pathToFileURL(file));
  run(...calls[0]);
  return run;
}

const sexpc = await started("simd");
const { WebAssembly } = globalThis;
globalThis.WebAssembly = undefined;
const plain = await started("plain");
globalThis.WebAssembly = WebAssembly;
const ways = { sexpc, plain, ...(await tfjsWays(peer)) };

for (const call of calls) {
  const expected = sexpc(...call).flat();
  for (const [way, run] of Object.entries(ways)) {
    const found = [...(await run(...call))].flat();
    assert.equal(found.length, expected.length, way);
    found.forEach((x, i) =>
      assert(Math.abs(x - expected[i]) < 1e-4, `${way} gives ${x} at ${i}, and not ${expected[i]}`),
    );
  }
}

const times = await race(Object.values(ways).map((run) => ({ run, calls, waits: peer === "epoch" })));
console.log(JSON.stringify(Object.fromEntries(Object.keys(ways).map((way, i) => [way, times[i]]))));
