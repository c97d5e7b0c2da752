/** What evaluating a node may do besides giving its value, as a set of bits. */
export type Effects = number;

export const Effect = {
  fails: 1,
  /** Calls one of the host's handlers. */
  host: 2,
  /** May recurse without end, and so meet a limit that `try` does not catch. */
  diverges: 4,
  /** Changes an accumulator in place. Only the optimizer adds this, where no script can tell. */
  mutates: 8,
} as const;

/** Effects that nothing may move across. Mere failures may trade places, since either may be reported. */
export const ORDERED: Effects = Effect.host | Effect.diverges;

/** The effects of calling a lambda that is recursive or not known. */
export const UNKNOWN_CALL: Effects = Effect.fails | ORDERED;

export function effectsOf(nodes: readonly { effects: Effects }[]): Effects {
  let all = 0;
  for (const node of nodes) all |= node.effects;
  return all;
}
