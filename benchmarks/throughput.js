import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { LogicEngine } from "json-logic-engine";
import jsonata from "jsonata";
import { compile, interpret } from "../dist/src/index.js";
import { parsed } from "./data.js";
import { race } from "./measure.js";

let modules = 0;

/** The script as users ship it: a module in a file. */
export async function compiled(script, options, scratch) {
  const file = join(scratch, `module-${modules++}.js`);
  writeFileSync(file, compile(JSON.stringify(script), options).code);
  return (await import(pathToFileURL(file))).create(options);
}

/** Built mode, with its guards on depth, size and functions turned off. */
function built({ logic, methods = {} }) {
  const engine = new LogicEngine(undefined, {
    maxDepth: Infinity,
    maxArrayLength: Infinity,
    maxStringLength: Infinity,
  });
  engine.allowFunctions = true;
  for (const [name, method] of Object.entries(methods))
    engine.addMethod(name, method, { deterministic: true, sync: true });
  return engine.build(logic);
}

async function contendersFor(workload, scratch) {
  const { script, options, hand, logic, patch } = workload;
  const expression = workload.jsonata && jsonata(workload.jsonata);
  const runs = {
    hand,
    sexpc: await compiled(script, options, scratch),
    interpreter: interpret(JSON.stringify(script), options),
    "json-logic-engine": logic && built(workload),
    JSONata: expression && ((input) => expression.evaluate(input)),
    "fast-json-patch": patch,
  };
  // All read the same data, so that its place in memory favours none. Only fast-json-patch may change what it is given.
  const calls = workload.calls();
  return Object.entries(runs).flatMap(([name, run]) =>
    run ? [{ name, run, waits: name === "JSONata", calls: run === patch ? workload.calls() : calls }] : [],
  );
}

/** Milliseconds a call, by contender. Fails if any two give different results. */
export async function measureWorkload(workload, scratch) {
  const { comparable = (result) => result } = workload;
  const contenders = await contendersFor(workload, scratch);
  let expected;
  for (const { name, run, calls } of contenders) {
    const results = [];
    for (const args of calls) results.push(comparable(parsed(await run(...args))));
    assert.deepEqual(results, (expected ??= results), `${name} gives another result for "${workload.name}"`);
  }
  const times = await race(contenders);
  return Object.fromEntries(contenders.map(({ name }, i) => [name, times[i]]));
}
