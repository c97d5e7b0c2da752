// Measures the ten-variable model in a process of its own, and prints the figures as JSON. run.js starts it.
import assert from "node:assert/strict";
import { byHand, script, squiggle } from "./estimate-models.js";
import { race } from "./measure.js";
import { compiled } from "./throughput.js";

const [question, count, scratch] = process.argv.slice(2);
const samples = Number(count);
const sexpc = await compiled(script(question), { dialect: "almadar", seed: 1, samples }, scratch);

/** Squiggle's evaluator on a program that is already compiled, with no project or runner around it. */
async function bySquiggle() {
  const part = (path) => import(new URL(`node_modules/@quri/squiggle-lang/dist/${path}.js`, import.meta.url));
  const { defaultEnvironment, SqModule } = await part("index");
  const [{ compileTypedAst }, { Reducer }] = await Promise.all([part("compiler/index"), part("reducer/Reducer")]);
  const ast = new SqModule({ name: "main", code: squiggle(question) }).typedAst().value;
  const program = compileTypedAst({ ast, imports: {} }).value;
  return () => {
    const { result } = new Reducer({ ...defaultEnvironment, sampleCount: samples }).evaluate(program);
    return Object.fromEntries([...result.value.entries()].map(([key, { value }]) => [key, value]));
  };
}

const runs = { hand: () => byHand(question, samples), sexpc: () => sexpc(), Squiggle: await bySquiggle() };
// Each has random numbers of its own, so the figures can agree only within their standard errors.
const truth = byHand("summary", 4_000_000);
const errors = { mean: 1, stdev: 3, p5: 1, p50: 1, p95: 5 };
for (const [name, run] of Object.entries(runs)) {
  const result = run();
  for (const key of question === "mean" ? ["mean"] : Object.keys(errors)) {
    const tolerance = (5 * errors[key] * truth.stdev) / Math.sqrt(samples);
    assert(Math.abs(result[key] - truth[key]) < tolerance, `${name}'s ${key} is ${result[key]}, not ${truth[key]}`);
  }
}
const times = await race(Object.values(runs).map((run) => ({ run, calls: [[null]] })));
console.log(JSON.stringify(Object.fromEntries(Object.keys(runs).map((name, i) => [name, times[i]]))));
