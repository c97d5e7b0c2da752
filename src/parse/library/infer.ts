// The forms of `infer/*`. Each makes its first argument a lambda, which the method runs again and again.
import { settingFault } from "../../../runtime/inference/settings.js";
import { isObject, type Json } from "../../../runtime/values.js";
import type { Operator } from "../../core/ast.js";
import type { Example, Param } from "../../core/signature.js";
import { cannotWait, invalidLiteral } from "../../diagnostics/catalogue.js";
import { t } from "../../operators/define.js";
import * as methods from "../../operators/library/inference/methods.js";
import { p } from "../../operators/params.js";
import { fork } from "../../operators/records.js";
import type { Located } from "../../read/located.js";
import { parseArgument } from "../arguments.js";
import * as s from "../build.js";
import type { Form, Parser } from "../form.js";
import type { Syntax } from "../syntax.js";
import { hasTrials } from "./prob.js";

function optionsOf(method: string): Param {
  const vet: Param["vet"] = (options) => {
    if (options === null) return undefined;
    const hint = "docs/inference.md has the options of each method.";
    if (!isObject(options)) return invalidLiteral("The options are an object.", hint);
    const [fault] = Object.entries(options).flatMap(([name, value]) => settingFault(method, name, value, "") ?? []);
    return fault && invalidLiteral(fault.message, hint);
  };
  return p.optional({ ...t.data("options"), vet });
}

/** Each execution has an entity of its own. */
function parseModel(source: Located, parser: Parser): Syntax {
  const { carried } = parser;
  const state = carried.forkEntity(source);
  if (hasTrials(carried))
    state.push(carried.rebind(carried.ambient("trial"), s.call(source, fork, s.data(source, { isModel: true }))));
  const execution = carried.enterModel();
  const body: Syntax = { kind: "prompt", at: source, body: parser.expression(source), fault: cannotWait("a model") };
  return { kind: "lambda", at: source, params: [], execution, body: s.bind(source, state, body), sealed: true };
}

function method(name: string, operator: Operator, doc: string, example: Example): Form {
  const options = optionsOf(name);
  return {
    name,
    doc,
    params: [t.any("model"), options],
    example,
    parse([model, written], at, parser) {
      const ambient = (["world", "execution"] as const).map((which) => s.ref(at, parser.carried.ambient(which)));
      const plan = operator.params.slice(methods.PLAN).map(() => s.data(at, null));
      return s.call(
        at,
        operator,
        ...ambient,
        parseModel(model, parser),
        parseArgument(written, options, at, parser),
        ...plan,
      );
    },
  };
}

/** Of two coins, at least one is heads. Is the first? */
const coins: Json = [
  "let",
  { first: ["prob/flip"], second: ["prob/flip"] },
  ["do", ["prob/condition", ["or", "@first", "@second"]], "@first"],
];

/** A coin of unknown bias has come up heads 7 times in 8. */
const bias: Json = [
  "let",
  { p: ["prob/uniform", 0, 1] },
  ["do", ["prob/observe", ["dist/binomial", 8, "@p"], 7], "@p"],
];

const about = (posterior: Json, result: number): Example => ({
  script: ["math/round", ["dist/mean", posterior], 1],
  seed: 1,
  result,
});

export const inferForms: Form[] = [
  method(
    "infer/enumerate",
    methods.enumerate,
    "The exact distribution of a model whose choices are finite. With `maxExecutions`, that of the likeliest executions.",
    about(["infer/enumerate", coins], 0.7),
  ),
  method(
    "infer/forward",
    methods.forward,
    "So many `samples` of the model, with its conditions and weights ignored.",
    about(["infer/forward", coins], 0.5),
  ),
  method(
    "infer/forward-guide",
    methods.guided,
    "Like `infer/forward`, but a choice that has a guide is drawn from that.",
    about(["infer/forward-guide", ["dist/sample", ["dist/normal", 0, 1], ["dist/normal", 4, 1]]], 4),
  ),
  method(
    "infer/rejection",
    methods.rejection,
    "Runs the model until `samples` executions are accepted, or `maxAttempts` are made. No log weight may be above `maxScore`.",
    about(["infer/rejection", coins], 0.7),
  ),
  method(
    "infer/importance",
    methods.importance,
    "So many `samples`, each with its weight. A choice that has a guide is proposed from that.",
    about(["infer/importance", bias], 0.8),
  ),
  method(
    "infer/mh",
    methods.metropolis,
    "Metropolis-Hastings, for any model. Each of `chains` tunes itself for `burn` steps, then keeps `samples`, with `lag` steps between.",
    about(["infer/mh", bias, { samples: 2000 }], 0.8),
  ),
  method(
    "infer/nuts",
    methods.hamiltonian,
    "The No-U-Turn sampler, for a fixed number of continuous choices. Each of `chains` tunes itself for `burn` steps, then keeps `samples`.",
    about(["infer/nuts", bias, { samples: 500, burn: 200 }], 0.8),
  ),
  method(
    "infer/smc",
    methods.particles,
    "Runs so many `particles` side by side, and resamples them at each weight. It suits a series.",
    about(["infer/smc", bias, { particles: 2000 }], 0.8),
  ),
  method(
    "infer/ais",
    methods.annealing,
    "The log evidence, by annealed importance sampling: `samples` runs of so many `steps`. A condition is an error.",
    { script: ["math/round", ["infer/ais", bias, { samples: 200 }]], seed: 1, result: -2 },
  ),
];
