// How each contender runs a row. A contender has `run`, which takes a seed and is timed, and `read`, which turns its outcome into
// a mean, or for a Markov chain into each quantity's samples in order.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compile } from "../dist/src/index.js";
import { generator } from "./generator.js";

const isChain = (row) => row.error === undefined;

const byQuantity = (results) =>
  Array.isArray(results[0])
    ? results[0].map((_, k) => Float64Array.from(results, (result) => result[k]))
    : [Float64Array.from(results)];

export function byHand({ hand, input }) {
  return {
    run(seed) {
      generator.state.set([0x9e3779b9, Math.imul(seed, 0x85ebca6b), 0xb7e15162, 7]);
      return hand(input);
    },
    read: (outcome) => outcome,
  };
}

/** The runtime, which also keeps the arguments and the posterior of the last chain. A script cannot give its samples in order. */
const WATCHED_RUNTIME = `
  import * as runtime from "sexpc/runtime/v1";
  export * from "sexpc/runtime/v1";
  export const last = {};
  export const inferMh = (...args) => (last.posterior = runtime.inferMh(...(last.args = args)));
  export const inferNuts = (...args) => (last.posterior = runtime.inferNuts(...(last.args = args)));`;

export async function bySexpc(row, scratch) {
  const load = (name, code) => {
    writeFileSync(join(scratch, name), code);
    return import(pathToFileURL(join(scratch, name)));
  };
  const { last } = await load("watched-runtime.js", WATCHED_RUNTIME);
  const { code } = compile(JSON.stringify(row.script), { dialect: "almadar" });
  const { create } = await load("inference.js", code.replace('"sexpc/runtime/v1"', '"./watched-runtime.js"'));
  const host = { seed: 0 };
  const run = create(host);
  return {
    last,
    run(seed) {
      host.seed = seed;
      return run({ payload: row.input });
    },
    read: (mean) => (isChain(row) ? byQuantity(last.posterior[Symbol.species].results) : mean),
  };
}

/** WebPPL's own `expectation` looks each sample up by its text, which costs more than some of the inference. */
const WEBPPL_PRELUDE = "var meanOfSamples = function (d) { return _.meanBy(d.samples, 'value'); };\n";

/** Compiled and evaluated once, without `debug`. It is left with `Math.random`, as a seed would give it a slower generator. */
export function byWebppl(row, program) {
  const require = createRequire(import.meta.url);
  const [webppl, { trampolineRunners }] = [require("webppl"), require("webppl/src/util")];
  globalThis.input = row.input;
  const main = (0, eval)(webppl.compile(WEBPPL_PRELUDE + program).code);
  return {
    run: () =>
      new Promise((resolve) => webppl.runEvaled(main, trampolineRunners.cli(), {}, {}, (_, x) => resolve(x), "")),
    read: (outcome) => (isChain(row) ? byQuantity(outcome.samples.map(({ value }) => value)) : outcome),
  };
}
