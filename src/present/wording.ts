// What the terminal and the page both say of an estimate.
import type { Diagnostics } from "../../runtime/inference/pool.js";
import type { Review } from "../../runtime/inference/review.js";
import { formatOf } from "./numbers.js";

export type Share = [name: string, share: number];

const MAX_INPUTS = 20;

export const whole = (x: number): string => formatOf(",.0f")(x);

export function figuresOf({ ess, rhat, acceptRate, divergences, logEvidence }: Diagnostics): string[] {
  return [
    ess !== undefined && `effective size ${whole(Math.floor(ess))}`,
    rhat !== undefined && `R-hat ${rhat.toFixed(3)}`,
    acceptRate !== undefined && `${+(100 * acceptRate).toPrecision(3)}% accepted`,
    divergences !== undefined && `${whole(divergences)} diverged`,
    logEvidence !== undefined && `log evidence ${logEvidence.toFixed(3)}`,
  ].filter((figure) => figure !== false);
}

export function factsOf({ method, samples, chains = 1, unexplored, diagnostics }: Omit<Review, "at">): string[] {
  const size = samples ? `${whole(samples)} samples${chains > 1 ? ` in ${chains} chains` : ""}` : "exact";
  return [method, unexplored ? "cut short" : size, ...figuresOf(diagnostics)];
}

/** The largest inputs, the rest as one, and their interactions. */
export function sharesOf(of: {
  sensitivity: readonly { name: string; share: number }[];
  interactions: number;
}): Share[] {
  const all = of.sensitivity.map(({ name, share }): Share => [name, share]);
  const others = all.splice(MAX_INPUTS);
  if (others.length > 0) all.push([`(${others.length} others)`, others.reduce((sum, [, share]) => sum + share, 0)]);
  return all.length > 0 ? [...all, ["(interactions)", of.interactions]] : [];
}

export const runText = ({ samples, seed }: { samples: number; seed: number | string }): string =>
  `${whole(samples)} samples, seed ${seed}`;
