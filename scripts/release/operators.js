// Cases from the examples of the operator table.
import { isDeepStrictEqual } from "node:util";
import { interpret, load } from "sexpc";
import { PARTS } from "../../dist/src/reference.js";
import { outcomesOf } from "../../test/releases/replay.js";
import { callsWith, codeOf, unlessRefused } from "./fixture.js";

const entries = PARTS.flatMap(({ dialect, sections }) =>
  Object.values(sections).flatMap((section) => section.map((entry) => ({ ...entry, dialect }))),
);
const names = new Set(entries.map(({ name }) => name));

/** A chain carries a difference in the last digit on, until it has other samples. */
const TOLERANCES = { "infer/nuts": 0.15 };

/** Tensors hold float32. */
const toleranceOf = (name) => TOLERANCES[name] ?? (/^(tensor|nn|train)\//.test(name) ? 1e-5 : undefined);

const isNested = (form) => typeof form === "object" && form !== null;

function isLiteral(form) {
  if (!isNested(form)) return !/^@/.test(form);
  return !names.has(form[0]) && Object.values(form).every(isLiteral);
}

const withMember = (form, key, member) => (Array.isArray(form) ? form.with(key, member) : { ...form, [key]: member });

export const replaced = (form, [key, ...path], value) =>
  key === undefined ? value : withMember(form, key, replaced(form[key], path, value));

/** The case with the literal at `path` read from its input. */
function reading(given, path, value) {
  const [{ args }] = given.calls;
  const count = given.fed.length;
  const [read, place] =
    given.options.dialect === "almadar"
      ? [`@payload.x${count}`, [0, "payload", `x${count}`]]
      : [["$inputs", `/${args.length}`], [args.length]];
  const room = place.length === 1 ? [...args, null] : [{ payload: {}, ...args[0] }];
  const calls = callsWith([replaced(room, place, value)]);
  return { ...given, script: replaced(given.script, path, read), calls, fed: [...given.fed, place] };
}

/** Undefined if the case does not compile. */
function outcomes(given) {
  const open = (host) => load(JSON.stringify(given.script), { ...given.options, ...host });
  return unlessRefused(() => codeOf(given)) && outcomesOf(open, given);
}

/** Constant folding would take most calls out. So each literal comes from the input, wherever the outcome stays the same. */
async function detached(example) {
  const expected = await outcomes(example);
  let given = example;
  async function visit(form, path) {
    const { dialect } = given.options;
    const valueOf = () => (dialect === "almadar" ? form : interpret(JSON.stringify(form), { dialect })());
    const value = path.length > 0 && isLiteral(form) ? unlessRefused(valueOf) : undefined;
    const tried = value !== undefined && reading(given, path, value);
    if (tried && isDeepStrictEqual(await outcomes(tried), expected)) given = tried;
    else if (isNested(form))
      for (const [key, member] of Object.entries(form))
        if (key !== "0" || !names.has(member)) await visit(member, [...path, key]);
  }
  await visit(example.script, []);
  return given;
}

export async function operatorCases() {
  const cases = [];
  for (const { name, dialect, example, run } of entries) {
    const { script, context = {}, inputs = dialect === "almadar" ? [context] : [], seed, effects, imports } = example;
    const written = {
      name: `${dialect} ${name}`,
      script,
      options: { dialect, resolve: (path) => JSON.stringify(imports[path]) },
      host: { seed: seed ?? 1, samples: 200 },
      handlers: effects && [...new Set(effects.map(([effect]) => effect))],
      tolerance: toleranceOf(name),
      calls: callsWith([inputs]),
      fed: [],
    };
    const given = await detached(written);
    // With other values, the example of a form may never end.
    cases.push({ ...given, written, open: run && given.fed });
  }
  return cases;
}
