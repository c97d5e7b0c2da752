// Holds the ways of running a script against the interpreter.
// A case has a `script`, the `files` that it imports, `options`, lists of `inputs`, and the names of its `ways`.
import assert from "node:assert/strict";
import { compile, interpret, load } from "sexpc";
import { freeze } from "../support/values.js";
import { assertUnpolluted } from "./built-ins.js";
import { DIALECTS } from "./dialects.js";
import { assertWellFormed, createOf } from "./modules.js";
import { assertNamed, notingHost, observe } from "./observe.js";
import { smallerValues, withoutMember } from "./shrink.js";

/** The interpreter stops a script after this many steps, and then no other way is tried. */
const MOST_STEPS = 20_000;

/** A run meets these at a point that depends on the back end. */
const LIMITS = ["STEP_LIMIT", "TOO_LARGE", "STACK_OVERFLOW"];

/** Compiled, these take another way to the same distribution. */
const PLANNED = /"infer\/(mh|ais|nuts|smc)"/;

/** Compiled, these make no distribution of a family that is written in them, so what is sampled after them differs. */
const IN_PLACE = /"(dist\/sample|prob\/observe)"/;

/** A string of digits that ends in `n` stands for a long integer. */
const sourceOf = (script) => JSON.stringify(script)?.replace(/"(\d{16,})n"/g, "$1");

const resolverOf =
  ({ files }) =>
  (path) =>
    sourceOf(files[path]);

/** Runs `explain`, and gives what `pick` takes of the explanation. */
const explaining = (backEnd, pick) => (text, options) => {
  const { explain, dispose } = backEnd(text, { ...options, explain: true });
  const run = (...inputs) => {
    const outcome = explain(...inputs);
    return outcome instanceof Promise ? outcome.then(pick) : pick(outcome);
  };
  return Object.assign(run, { dispose });
};

/** Runs the script as one that another imports, through a function of a third. */
function importing(text, options) {
  const { record, member } = DIALECTS[options.dialect];
  const library = record([
    ["main", ["lambda", [], ["import", "./script"]]],
    ["spare", 1],
  ]);
  const files = new Map([
    ["./script", text],
    ["./library", JSON.stringify(library)],
  ]);
  const root = ["let", { library: ["import", "./library"] }, ["invoke", member("library", "main")]];
  return load(JSON.stringify(root), { ...options, resolve: (path) => files.get(path) ?? options.resolve(path) });
}

const standalone = (format) => async (text, options) => {
  const { code } = compile(text, { ...options, format, standalone: true });
  return (await createOf(code, format))(options);
};

const whole = (explanation) => explanation;

/**
 * Each gives a `run`. It is held against the interpreter's, or against that of a `reference` of its own.
 * One that `isLoad` has the code that `load` runs, and must give even its samples.
 */
const WAYS = {
  load: { build: load, isLoad: true },
  cjs: { build: standalone("cjs"), isLoad: true },
  esm: { build: standalone("esm"), isLoad: true },
  imported: { build: importing },
  metered: { build: (text, options) => load(text, { ...options, maxSteps: 100 * MOST_STEPS }) },
  explained: { build: explaining(load, ({ result }) => result) },
  explanation: { build: explaining(load, whole), reference: explaining(interpret, whole) },
};

export const WAY_NAMES = Object.keys(WAYS);

/** The outcome for each list of inputs, or the `CompileError`. */
async function outcomesBy(build, text, made, more) {
  const host = notingHost();
  const options = { seed: 7, samples: 12, ...made.options, ...host, resolve: resolverOf(made), ...more };
  let run;
  try {
    run = await build(text, options);
  } catch (error) {
    assertNamed(error, "CompileError");
    return error;
  }
  return observe(run, host, made);
}

/** The first thing in which two lists of outcomes differ, in words. */
function differenceOf(actual, expected) {
  for (const [i, { facts }] of actual.entries()) {
    const aspect = Object.keys(facts).find((key) => facts[key] !== expected[i].facts[key]);
    if (!aspect) continue;
    const told = ({ facts, error }) => `${facts[aspect]} ${error?.message ?? ""}`.slice(0, 1000);
    return `differs in ${aspect}\nOn inputs ${i}\nexpected: ${told(expected[i])}\nactual: ${told(actual[i])}`;
  }
  return undefined;
}

/** The back ends need agree only statistically on samples of distributions. This tells whether a script may show that. */
async function hasOwnSamples(text, made, expected) {
  const all = text + JSON.stringify(made.files);
  if (PLANNED.test(all)) return true;
  for (let seed = 1; IN_PLACE.test(all) && seed <= 60; seed++) {
    if (differenceOf(await outcomesBy(interpret, text, made, { seed }), expected)) return true;
  }
  return false;
}

async function assertAlike(way, text, made, expected) {
  const { build, reference, isLoad } = WAYS[way];
  const actual = await outcomesBy(build, text, made);
  // The compiler knows more of an imported script's functions, and so may refuse a fault that every run meets.
  if (actual instanceof Error && way === "imported" && expected.every(({ error }) => error)) return;
  if (actual instanceof Error) assert.fail(`${way} refuses what the interpreter runs\n${actual.message}`);
  let difference = differenceOf(actual, reference ? await outcomesBy(reference, text, made) : expected);
  if (difference && (await hasOwnSamples(text, made, expected)))
    difference = isLoad && differenceOf(actual, await outcomesBy(load, text, made));
  if (difference) assert.fail(`${way} ${difference}`);
}

function inspect(text, made) {
  const options = { ...made.options, ...made.module, resolve: resolverOf(made) };
  try {
    assertWellFormed(compile(text, options), text, options);
  } catch (error) {
    // Its input schema may rule out a path.
    if (error.name !== "CompileError" || !options.inputSchema) throw error;
  }
}

async function outcomeOf(made) {
  const text = sourceOf(made.script);
  freeze(made.inputs);
  const expected = await outcomesBy(interpret, text, made, { maxSteps: MOST_STEPS });
  if (expected instanceof Error) return "refused";
  if (made.module) inspect(text, made);
  if (expected.some(({ error }) => LIMITS.includes(error?.code))) return "cut short";
  for (const way of made.ways) await assertAlike(way, text, made, expected);
  return expected.some(({ error }) => !error) ? "succeeded" : "failed";
}

/** Throws on a fault. Otherwise the script was "refused" or "cut short", or it "succeeded" on some inputs, or "failed" on all. */
export async function compare(made) {
  const outcome = await outcomeOf(made);
  assertUnpolluted();
  return outcome;
}

/** How deep in each field of a case its shape ends, and any value will do. */
const FREE_FROM = { script: 1, files: 2, inputs: 3 };

export function* simplerCases(made, from) {
  if (from === 0) {
    if (made.ways.length > 1) yield* made.ways.map((way) => [0, { ...made, ways: [way] }]);
    if (made.inputs.length > 1) yield* made.inputs.map((list) => [0, { ...made, inputs: [list] }]);
    for (const path of Object.keys(made.files)) yield [0, { ...made, files: withoutMember(made.files, path) }];
    for (const key of Object.keys(made.options).slice(1))
      yield [0, { ...made, options: withoutMember(made.options, key) }];
  }
  yield* smallerValues(made, from, (path) => path.length >= FREE_FROM[path[0]]);
}
