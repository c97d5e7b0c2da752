import { readFileSync } from "node:fs";
import { join } from "node:path";
import { interpret } from "sexpc";
import { describe, expect, test } from "vitest";
import { PARTS } from "../dist/src/reference.js";
import { reference } from "../scripts/reference.js";
import { BACK_ENDS } from "./support/back-ends.js";
import { recorder } from "./support/host.js";
import { ROOT } from "./support/scratch.js";

const entries = PARTS.flatMap(({ dialect, sections }) =>
  Object.values(sections).flatMap((section) => section.map((entry) => ({ ...entry, dialect }))),
);

async function expectOutcome(build, dialect, example) {
  const { script, context = {}, seed, result, error, effects, entity } = example;
  const inputs = structuredClone(example.inputs ?? (dialect === "almadar" ? [context] : []));
  const host = recorder();
  const resolve = (path) => JSON.stringify(example.imports[path]);
  const run = await build(script, { dialect, seed, effects: host.effects, resolve });
  const outcome = (async () => run(...inputs))();
  if (error) await expect(outcome).rejects.toMatchObject({ name: "ScriptError", code: error });
  else expect(await outcome).toEqual(result);
  run.dispose?.();
  if (effects) expect(host.log).toEqual(effects);
  if (entity) expect(inputs[0].entity).toEqual(entity);
}

/** The example's call with its first `count` arguments taken from `read`, and their values. */
function detached({ example, dialect, params, options }, read) {
  const [name, ...args] = example.script;
  const count = options ? params.length - 1 : args.length;
  const isData = (arg) => dialect === "almadar" && !Array.isArray(arg);
  const evaluate = (arg) =>
    interpret(JSON.stringify(["let*", { arg }, dialect === "almadar" ? "@arg" : ["$", "/arg"]]), { dialect })();
  const values = args.slice(0, count).map((arg) => (isData(arg) ? arg : evaluate(arg)));
  // A distribution never arrives as an input.
  const isRead = (arg, i) => i < count && !JSON.stringify(arg).includes('"dist/');
  return { values, script: [name, ...args.map((arg, i) => (isRead(arg, i) ? read(i) : arg))] };
}

const takesValues = ({ run, name, params, example }) =>
  run && !example.error && example.script[0] === name && !params.some(({ lazy }) => lazy);

describe.each(BACK_ENDS)("%s", (_, build) => {
  test.each(entries)("the $dialect example of $name", ({ dialect, example }) => expectOutcome(build, dialect, example));

  // Constant arguments are folded away at compile time. Read from the inputs, they reach the operator's generated code.
  const functions = entries.filter(takesValues);
  test.each(functions)("the $dialect example of $name, on arguments that are not constants", (entry) => {
    const { dialect, example } = entry;
    const { values, script } = detached(entry, (i) => (dialect === "almadar" ? `@payload.${i}` : ["$inputs", `/${i}`]));
    const inputs = dialect === "almadar" ? [{ ...example.context, payload: values }] : values;
    return expectOutcome(build, dialect, { ...example, script, inputs });
  });

  const namespaced = functions.filter(({ name, example }) => /\w\//.test(name) && !example.context);
  test.each(namespaced)("the example of $name, called from Computo", (entry) => {
    const { values, script } = detached(entry, (i) => ["$inputs", `/${i}`]);
    return expectOutcome(build, "computo", { ...entry.example, script, inputs: values });
  });
});

test("docs/operators.md is up to date (npm run docs writes it)", () => {
  expect(readFileSync(join(ROOT, "docs/operators.md"), "utf8")).toBe(reference());
});
