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

/** Compiled, these take another way to the same distribution, and so other samples. They are held against `load`. */
const hasOwnSamples = (text) =>
  /"infer\/(mh|ais|nuts|smc)"/.test(text) || (text.includes('"infer/') && text.includes('"dist/sample"'));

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

/** Each gives a `run`. It is held against the interpreter's, or against that of a `reference` of its own. */
const WAYS = {
  load: { build: load },
  cjs: { build: standalone("cjs") },
  esm: { build: standalone("esm") },
  imported: { build: importing },
  metered: { build: (text, options) => load(text, { ...options, maxSteps: 100 * MOST_STEPS }) },
  explained: { build: explaining(load, ({ result }) => result) },
  explanation: { build: explaining(load, whole), reference: explaining(interpret, whole) },
};

export const WAY_NAMES = Object.keys(WAYS);

/** The outcome for each list of inputs, or the `CompileError`. */
async function outcomesBy(build, text, made, more) {
  const host = notingHost();
  const resolve = (path) => JSON.stringify(made.files[path]);
  const options = { seed: 7, samples: 12, ...made.options, ...host, resolve, ...more };
  let run;
  try {
    run = await build(text, options);
  } catch (error) {
    assertNamed(error, "CompileError");
    return error;
  }
  return observe(run, host, made);
}

function assertAlike(actual, expected, way) {
  for (const [i, { facts, error }] of actual.entries()) {
    const aspect = Object.keys(facts).find((key) => facts[key] !== expected[i].facts[key]);
    if (!aspect) continue;
    const told = (name, outcome) => `${name}: ${outcome.facts[aspect]} ${outcome.error?.message ?? ""}`.slice(0, 1000);
    assert.fail(
      `${way}: another ${aspect}\nOn inputs ${i}\n${told("expected", expected[i])}\n${told("actual", { facts, error })}`,
    );
  }
}

function inspect(text, made) {
  const options = { ...made.options, ...made.module, resolve: (path) => JSON.stringify(made.files[path]) };
  try {
    assertWellFormed(compile(text, options), text, options);
  } catch (error) {
    // Its input schema may rule out a path.
    if (error.name !== "CompileError" || !options.inputSchema) throw error;
  }
}

async function outcomeOf(made) {
  const text = JSON.stringify(made.script);
  freeze(made.inputs);
  const expected = await outcomesBy(interpret, text, made, { maxSteps: MOST_STEPS });
  if (expected instanceof Error) return "refused";
  if (made.module) inspect(text, made);
  if (expected.some(({ error }) => LIMITS.includes(error?.code))) return "cut short";
  const isExact = !hasOwnSamples(text + JSON.stringify(made.files));
  for (const way of made.ways) {
    const { build, reference } = WAYS[way];
    const actual = await outcomesBy(build, text, made);
    if (actual instanceof Error) assert.fail(`${way}: refuses what the interpreter runs\n${actual.message}`);
    if (isExact) assertAlike(actual, reference ? await outcomesBy(reference, text, made) : expected, way);
    else if (["cjs", "esm"].includes(way)) assertAlike(actual, await outcomesBy(load, text, made), way);
  }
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
