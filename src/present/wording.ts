// What the terminal and the page both say of an estimate.
import type { Diagnostics } from "../../runtime/inference/pool.js";
import type { Review } from "../../runtime/inference/review.js";
import { plural } from "../diagnostics/catalogue.js";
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
  const all = leading(
    of.sensitivity,
    MAX_INPUTS,
    ({ name }) => name,
    ({ share }) => share,
  );
  return all.length > 0 ? [...all, ["(interactions)", of.interactions]] : [];
}

export const runText = ({ samples, seed }: { samples: number; seed: number | string }): string =>
  `${whole(samples)} samples, seed ${seed}`;

/** The first `most` as shares, and then the rest as one. */
export function leading<T>(
  all: readonly T[],
  most: number,
  nameOf: (one: T) => string,
  shareOf: (one: T) => number,
): Share[] {
  const shares = all.slice(0, most).map((one): Share => [nameOf(one), shareOf(one)]);
  const rest = all.slice(most);
  if (rest.length > 0)
    shares.push([`(${plural(rest.length, "other")})`, rest.reduce((sum, one) => sum + shareOf(one), 0)]);
  return shares;
}
