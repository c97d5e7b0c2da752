// The `prob/*` operators that evaluate an expression many times, and `prob/condition`, which speaks to them.
import type { Json } from "../../../runtime/values.js";
import { cannotWait } from "../../diagnostics/catalogue.js";
import { not } from "../../operators/computo/compare.js";
import { toBoolean } from "../../operators/conversions.js";
import { t } from "../../operators/define.js";
import { condition } from "../../operators/library/inference/weights.js";
import { rounds, summary } from "../../operators/library/prob.js";
import { readField, writeField } from "../../operators/records.js";
import type { Located } from "../../read/located.js";
import { parseCall } from "../arguments.js";
import * as s from "../build.js";
import { headsIn, newTrial, type Carried } from "../carried.js";
import { parseTest, type Form, type Parser } from "../form.js";
import type { Syntax } from "../syntax.js";

export const hasTrials = (carried: Carried): boolean =>
  carried.mayCall((name) => name === "prob/posterior" || name === "prob/infer");

const TRIAL_PARAMS = ["model", "evidence", "query", "count"].map(t.any);

/** Two coins, of which at least one is heads. Is the first? */
const coins: Json[] = [
  ["do", ["set", "@entity.a", ["prob/flip", 0.5]], ["set", "@entity.b", ["prob/flip", 0.5]]],
  ["or", "@entity.a", "@entity.b"],
  "@entity.a",
  4,
];

/** One loop. Each round has an entity of its own, and gives a list of one sample, or of none. */
function trials([model, evidence, query]: readonly Located[], count: Syntax, at: Located, parser: Parser): Syntax {
  const { carried } = parser;
  const state = carried.forkEntity(at);
  const trial = carried.mayCall((name) => name === "prob/condition") ? carried.ambient("trial") : undefined;
  if (trial) state.push(carried.rebind(trial, newTrial(at)));

  const prompt = (body: Syntax): Syntax => ({ kind: "prompt", at: body.at, body, fault: cannotWait("a trial") });
  const unlessNot = (test: Syntax, rest: Syntax) => s.choose(at, s.call(at, not, test), s.data(at, []), rest);
  const ifAccepted = (rest: Syntax): Syntax =>
    trial
      ? unlessNot(s.call(at, toBoolean, s.call(at, readField, s.ref(at, trial), s.data(at, "accepted"))), rest)
      : rest;

  // Only a part that has a condition, or may call a function that does, can reject the trial.
  const hasFunctions = carried.mayCall((name) => name === "fn" || name === "lambda" || name === "import");
  const after = (part: Located, rest: Syntax): Syntax =>
    hasFunctions || headsIn(part.value).has("prob/condition") ? ifAccepted(rest) : rest;

  const first = prompt(parser.expression(model));
  const test = prompt(parseTest(evidence, parser));
  const sample = { name: s.hidden("sample"), value: prompt(parser.expression(query)) };
  const kept = s.bind(at, [sample], after(query, s.list(at, [s.ref(at, sample.name)])));
  const body = s.bind(at, state, s.sequence(at, [first], after(model, unlessNot(test, after(evidence, kept)))));
  return { kind: "walk", at, action: "flatMap", source: count, body };
}

export const probForms: Form[] = [
  {
    name: "prob/sample",
    doc: "A list of `count` evaluations of the expression.",
    params: [t.any("count"), t.any("expression")],
    example: { script: ["prob/sample", 3, ["prob/flip", 0.5]], seed: 1, result: [false, true, false] },
    parse: ([count, body], at, parser) => ({
      kind: "walk",
      at,
      action: "map",
      source: parseCall(rounds, [count], at, parser),
      body: parser.expression(body),
    }),
  },
  {
    name: "prob/condition",
    doc: "Rejects the present trial, or execution of a model, unless the test holds. Outside both it does nothing.",
    params: [t.any("test")],
    example: { script: ["prob/posterior", ["prob/condition", false], true, 1, 5], result: [] },
    parse([test], at, parser) {
      const { carried } = parser;
      const trial = () => s.ref(at, carried.ambient("trial"));
      const ofTrial = (holds: Syntax): Syntax => {
        const reject = s.call(at, writeField, trial(), s.data(at, "accepted"), s.data(at, false));
        return s.choose(at, s.call(at, not, holds), reject, s.data(at, null));
      };
      const ofModel = (holds: Syntax) => s.call(at, condition, holds, s.ref(at, carried.ambient("execution")));
      if (!carried.mayCall((name) => name.startsWith("infer/"))) return ofTrial(parseTest(test, parser));
      if (!hasTrials(carried)) return ofModel(parseTest(test, parser));
      // It speaks to the nearer of the two, and a model marks the trial that it stands in for.
      const holds = { name: s.hidden("holds"), value: parseTest(test, parser) };
      const isModel = s.call(at, toBoolean, s.call(at, readField, trial(), s.data(at, "isModel")));
      return s.bind(at, [holds], s.choose(at, isModel, ofModel(s.ref(at, holds.name)), ofTrial(s.ref(at, holds.name))));
    },
  },
  {
    name: "prob/posterior",
    doc: "Runs the model in `count` trials, and lists the query's value in each where the evidence holds. A trial's writes stay in it.",
    params: TRIAL_PARAMS,
    example: { script: ["prob/posterior", ...coins], seed: 4, result: [false, true, true, true] },
    parse: (args, at, parser) => trials(args, parseCall(rounds, [args[3]], at, parser), at, parser),
  },
  {
    name: "prob/infer",
    doc: "Like `prob/posterior`, but gives the samples with their mean and variance, and the share of trials accepted.",
    params: TRIAL_PARAMS,
    example: {
      script: ["prob/infer", ...coins],
      seed: 4,
      result: { mean: 0.75, variance: 0.1875, samples: [false, true, true, true], acceptRate: 1 },
    },
    parse(args, at, parser) {
      const count = { name: s.hidden("trials"), value: parseCall(rounds, [args[3]], at, parser) };
      return s.bind(
        at,
        [count],
        s.call(at, summary, trials(args, s.ref(at, count.name), at, parser), s.ref(at, count.name)),
      );
    },
  },
];
