// The methods that run the model afresh for each sample: forward, rejection and importance.
import type { Distribution, World } from "../estimates/quantity.js";
import { adviceOnEvidence, Drawing, exponentiate } from "./drawing.js";
import { beginInference, inferenceFailed, type Execution, type Inference, type Model } from "./execution.js";
import { sampledPosterior } from "./posterior.js";
import { settingsOf } from "./settings.js";

class Unweighted extends Drawing {
  override weigh(): void {}

  override admits(): boolean {
    return true;
  }
}

function runForward(inference: Inference, guides: Execution["guides"], model: Model, options: unknown): Distribution {
  const { samples } = settingsOf(inference, options);
  const execution = new Unweighted(inference, guides);
  const results = [];
  for (let i = 0; i < samples; i++) results.push(execution.run(model));
  return sampledPosterior(inference, results, undefined, {});
}

export function inferForward(
  world: World,
  outer: Execution | null,
  model: Model,
  options: unknown,
  at: string,
): Distribution {
  return runForward(beginInference("infer/forward", world, outer, at), "ignored", model, options);
}

export function inferGuided(
  world: World,
  outer: Execution | null,
  model: Model,
  options: unknown,
  at: string,
): Distribution {
  return runForward(beginInference("infer/forward-guide", world, outer, at), "followed", model, options);
}

export function inferRejection(
  world: World,
  outer: Execution | null,
  model: Model,
  options: unknown,
  at: string,
): Distribution {
  const inference = beginInference("infer/rejection", world, outer, at);
  const { samples, maxScore, maxAttempts } = settingsOf(inference, options);
  const execution = new Drawing(inference);
  const results = [];
  let attempts = 0;
  // Unless the script has a cap of its own, 200,000 rejections in a row end the run.
  for (let last = maxAttempts || 200000; results.length < samples && attempts < last; attempts++) {
    const result = execution.run(model);
    const excess = execution.weight - maxScore;
    if (excess > 1e-9) {
      const advice =
        'Raise that option to the greatest log weight that there can be, or use "infer/importance", which needs no bound.';
      throw inferenceFailed(
        `Under "infer/rejection", an execution has the log weight ${execution.weight}, above the "maxScore" of ${maxScore}. ${advice}`,
        at,
      );
    }
    if (excess >= 0 || (excess > -Infinity && execution.rng.uniform() < Math.exp(excess))) {
      results.push(result);
      last = maxAttempts || attempts + 200001;
    }
  }
  if (results.length === samples) {
    const acceptRate = samples / attempts;
    return sampledPosterior(inference, results, undefined, {
      logEvidence: Math.log(acceptRate) + maxScore,
      acceptRate,
    });
  }
  const ofWeights = 'The weights are far below "maxScore", which does not hinder "infer/importance" or "infer/mh".';
  const advice = `A greater "maxAttempts" tries longer. ${execution.rejectedAt === undefined ? ofWeights : adviceOnEvidence()}`;
  if (results.length === 0) throw execution.nothingAccepted(attempts, advice);
  const message = `"infer/rejection" accepted only ${results.length} of ${attempts.toLocaleString("en-US")} executions, and needs ${samples}.`;
  throw inferenceFailed(`${message} ${advice}`, at);
}

export function inferImportance(
  world: World,
  outer: Execution | null,
  model: Model,
  options: unknown,
  at: string,
): Distribution {
  const inference = beginInference("infer/importance", world, outer, at);
  const { samples } = settingsOf(inference, options);
  const execution = new Drawing(inference, "weighed");
  const results = [];
  const logs = new Float64Array(samples);
  for (let i = 0; i < samples; i++) {
    const result = execution.run(model);
    if (execution.weight > -Infinity) logs[results.push(result) - 1] = execution.weight;
  }
  if (results.length === 0) throw execution.nothingAccepted(samples, adviceOnEvidence());
  const weights = logs.subarray(0, results.length);
  const logEvidence = exponentiate(weights) + Math.log(results.length / samples);
  return sampledPosterior(inference, results, weights, { logEvidence });
}
