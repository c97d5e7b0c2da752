// When the figures of an inference are poor, what that means and what to try.
import type { Review } from "../../runtime/inference/review.js";

export interface Warning {
  /** Stable across releases, unlike the message. */
  readonly code: string;
  readonly message: string;
  readonly hint: string;
}

const MOST_RHAT = 1.01;
/** With as many, the error of a mean is a twentieth of the posterior's deviation. */
const LEAST_ESS = 400;
const LEAST_ACCEPTANCE = 0.05;
/** Rejection is right at any rate, and only slow. */
const LEAST_REJECTION_ACCEPTANCE = 0.001;

const count = (x: number): string => Math.floor(x).toLocaleString("en-US");
const percent = (share: number): string => `${+(100 * share).toPrecision(2)}%`;

/** Names the part that has the whole's figure, which is the worst. */
function forWorstPart({ diagnostics, parts }: Review, figure: "ess" | "rhat"): string {
  const worst = parts.find(([, own]) => own[figure] === diagnostics[figure]);
  return worst ? ` for ${worst[0]}` : "";
}

function moreSamples({ method, samples = 0, diagnostics: { ess = 0 } }: Review): string {
  if (method === "infer/smc") return 'Raise "particles".';
  if (method === "infer/mh") return 'Raise "samples" or "lag". If all choices are continuous, try "infer/nuts".';
  if (method === "infer/importance" && ess < samples / 10)
    return 'A few samples have most of the weight. Raise "samples", give the choices guides, or try "infer/mh".';
  return 'Raise "samples".';
}

export function warningsOn(review: Review): Warning[] {
  const { method, chains, unexplored = 0 } = review;
  const { rhat, ess, acceptRate = 1, divergences = 0 } = review.diagnostics;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string, hint: string) => warnings.push({ code, message, hint });
  if (rhat !== undefined && rhat > MOST_RHAT) {
    const what = chains === 1 ? "The two halves of the chain disagree" : "The chains disagree";
    warn(
      "NOT_CONVERGED",
      `${what}, so the result may be wrong: R-hat is ${rhat.toFixed(rhat < 1.011 ? 4 : 3)}${forWorstPart(review, "rhat")}, and should be at most ${MOST_RHAT}.`,
      'Raise "burn" and "samples". If that does not help, the posterior may have several peaks.',
    );
  }
  if (chains && ess === undefined)
    warn("FEW_SAMPLES", "A chain of under 4 samples is too short to judge.", 'Raise "samples".');
  if (ess !== undefined && ess < LEAST_ESS) {
    warn(
      "FEW_SAMPLES",
      `The result is noisy: the effective sample size is ${count(ess)}${forWorstPart(review, "ess")}, and should be at least ${LEAST_ESS}.`,
      moreSamples(review),
    );
  }
  if (divergences > 0) {
    warn(
      "DIVERGENCES",
      `${count(divergences)} of the steps diverged, so the samples may miss a narrow part of the posterior.`,
      'Raise "burn", or narrow the priors. Write a normal whose deviation is itself a choice as mean + deviation × a standard normal.',
    );
  }
  if (chains && acceptRate < LEAST_ACCEPTANCE) {
    warn(
      "LOW_ACCEPTANCE",
      `Only ${percent(acceptRate)} of the proposals were accepted, so a chain hardly moves.`,
      'Raise "burn", and put "prob/observe" in place of a narrow "prob/condition".',
    );
  }
  if (method === "infer/rejection" && acceptRate < LEAST_REJECTION_ACCEPTANCE) {
    warn(
      "LOW_ACCEPTANCE",
      `Only ${percent(acceptRate)} of the executions were accepted. The result is right, but slow to get.`,
      'Try "infer/mh", or "infer/enumerate" if all choices are finite.',
    );
  }
  if (unexplored > 0) {
    warn(
      "CUT_SHORT",
      `The enumeration stopped with ${percent(unexplored)} of the prior unexplored, so the result is not exact.`,
      'Raise "maxExecutions", or sample with "infer/mh".',
    );
  }
  return warnings;
}
