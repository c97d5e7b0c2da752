// From a case to a fixture, whose fields test/releases/kept.js lists. A case has a `script` and its `options` in place of `code`.
import { isDeepStrictEqual } from "node:util";
import { compile } from "sexpc";
import { analyze } from "../../dist/src/analyze.js";
import { printModule } from "../../dist/src/compile.js";
import { asEsModule } from "../../dist/src/generate/wrap.js";
import { translate } from "../../dist/src/translate.js";
import { replay, settled } from "../../test/releases/replay.js";

/** Calls of a run or an app, or of its `method`, with each list of arguments. */
export const callsWith = (lists, method) => lists.map((args) => ({ method, args }));

/** A case of an Almadar script, with one call for each payload. */
export const almadar = (name, script, payloads = [{}], { options, ...more } = {}) => ({
  name,
  script,
  options: { dialect: "almadar", ...options },
  host: { seed: 1, samples: 200 },
  calls: callsWith(payloads.map((payload) => [{ payload }])),
  ...more,
});

/** `rewrite` is what `sexpc estimate` or a notebook does to a script. Nothing else calls some of the runtime. */
export function codeOf({ script, options, rewrite }) {
  const text = typeof script === "string" ? script : JSON.stringify(script);
  if (!rewrite) return compile(text, options).code;
  const [analysis] = rewrite(analyze(text, options), options);
  return printModule(asEsModule(translate(analysis, options).unit), analysis.documents).code;
}

export function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error.name !== "CompileError") throw error;
  }
}

/** The case compiled, with the outcomes that it has now. */
export async function fixtureOf(given, folder) {
  const { name, options, host, handlers, workers, tolerance, calls, code = codeOf(given) } = given;
  const format = options?.format === "cjs" ? "cjs" : undefined;
  const fixture = JSON.parse(JSON.stringify({ name, format, host, handlers, workers, tolerance, calls, code }));
  const outcomes = await replay(fixture, folder);
  return { ...fixture, calls: fixture.calls.map((call, i) => ({ ...call, outcome: outcomes[i] })) };
}

/** The functions of `Math` whose last digit the language leaves open. */
const INEXACT = "exp expm1 log log1p log2 log10 pow cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh".split(
  " ",
);

/** Whether a fixture has its outcomes again, on an engine that rounds otherwise. */
export async function isSteady(fixture, folder) {
  const own = Object.fromEntries(INEXACT.map((name) => [name, Math[name]]));
  // Every engine gets a short result, like that of 2 ** -3, exactly.
  const nudged = (value) => (Math.fround(value) === value ? value : value * (1 + Number.EPSILON));
  for (const name of INEXACT) Math[name] = (...args) => nudged(own[name](...args));
  const outcomes = await replay(fixture, folder).finally(() => Object.assign(Math, own));
  const expected = fixture.calls.map(({ outcome }) => outcome);
  return isDeepStrictEqual(settled(outcomes, expected, fixture.tolerance), expected);
}
