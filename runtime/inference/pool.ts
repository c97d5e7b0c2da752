import type { Law } from "../laws/law.js";

/** What applies of these. */
export interface Diagnostics {
  logEvidence?: number;
  acceptRate?: number;
  ess?: number;
  rhat?: number;
  divergences?: number;
  /** The prior mass that an enumeration left out. Only a report shows it. */
  unexplored?: number;
}

/** The executions that an inference kept, which a posterior and all its parts share. */
export interface Pool {
  readonly method: string;
  readonly size: number;
  /** How many there were before those with no weight were left out. */
  readonly offered: number;
  /** One for each execution, all above 0. Without them, all weigh 1. */
  readonly weights: ArrayLike<number> | undefined;
  readonly total: number;
  readonly known: Diagnostics;
  /** How many Markov chains of one length the executions are, end to end. It is 0 if they are none. */
  readonly chains: number;
  /** Set if the executions are only samples. It gives a density to a table that has come from them. */
  readonly smooth: ((law: Law, size: number, at: string) => Law) | undefined;
}
