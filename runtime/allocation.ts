// Greedy allocation, as the state of a loop. Each round asks one function for its marginal return: first every function
// in turn, and from then on the one that has just been given a part of the funds.
import { finiteArgument, refuseEmpty } from "./arguments.js";
import { invalidArgument, wrongType } from "./errors.js";
import type { Value } from "./values.js";

export interface Allocation {
  readonly funds: number;
  readonly parts: number;
  /** How many rounds are left. */
  readonly rounds: number;
  /** The function to ask next, and the amount to ask it about: the middle of the part that it would get. */
  readonly asked: number;
  readonly amount: number;
  /** What each function has been given: a number of parts, and after the last round an amount. */
  readonly given: number[];
  /** The last answer of each function. */
  readonly gains: number[];
}

export function openAllocation(functions: Value[], funds: number, increment: number, at: string): Allocation {
  refuseEmpty(functions, at);
  const { length } = functions;
  if (length > 1000) throw invalidArgument(length, "at most 1,000 functions", at);
  for (const each of functions) if (typeof each !== "function") throw wrongType(each, "a lambda as each item", at);
  if (finiteArgument(funds, "the funds", at) < 0) throw invalidArgument(funds, "funds of 0 or more", at);
  if (!(increment > 0)) throw invalidArgument(increment, "an increment above 0", at);
  const parts = Math.max(1, Math.round(funds / increment));
  const most = Math.min(1000000, Math.floor(10000000 / length));
  if (parts > most) {
    throw invalidArgument(increment, `an increment that makes at most ${most.toLocaleString("en-US")} parts`, at);
  }
  const given = functions.map(() => 0);
  return { funds, parts, rounds: length + parts - 1, asked: 0, amount: funds / parts / 2, given, gains: [] };
}

/** Of two functions with one return, the earlier gets the part. */
export function stepAllocation(state: Allocation, gain: Value, at: string): Allocation {
  if (typeof gain !== "number") throw wrongType(gain, "a number as the function's value", at);
  if (Number.isNaN(gain)) throw invalidArgument(gain, "a number as the function's value", at);
  const { funds, parts } = state;
  const rounds = state.rounds - 1;
  const gains = state.gains.slice();
  gains[state.asked] = gain;
  if (gains.length < state.given.length) return { ...state, rounds, asked: gains.length, gains };

  let asked = 0;
  for (let i = 1; i < gains.length; i++) if (gains[i] > gains[asked]) asked = i;
  let given = state.given.slice();
  const amount = funds * ((++given[asked] + 0.5) / parts);
  // Multiplying first keeps round amounts round, unless it overflows.
  if (rounds === 0) given = given.map((n) => (funds * n < Infinity ? (funds * n) / parts : funds * (n / parts)));
  return { funds, parts, rounds, asked, amount, given, gains };
}
