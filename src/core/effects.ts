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
  /** Looks at something that may change: a record such as the entity, a network, or the clock. */
  reads: 16,
  /** Changes a record or a network. */
  writes: 32,
  /** Takes from a stream of random numbers, or seeds one. */
  draws: 64,
  /** Suspends the run. Code with this effect is a generator: see runtime/tasks.ts. */
  waits: 128,
  /** Starts a timer that may outlive the run. */
  schedules: 256,
  /** Adds to the record that `explain` keeps. */
  traces: 512,
  /** Makes a distribution or a network, which is independent of any other that the same form makes. */
  fresh: 1024,
} as const;

/**
 * Effects that nothing may move across. Mere failures may trade places, since either may be reported, and so may mere
 * reads, since only one of these can change what they see.
 */
export const ORDERED: Effects =
  Effect.host | Effect.diverges | Effect.writes | Effect.draws | Effect.waits | Effect.traces | Effect.fresh;

/** The effects of calling a lambda that is recursive or not known, waiting aside. */
export const UNKNOWN_CALL: Effects = Effect.fails | Effect.reads | (ORDERED & ~Effect.waits);

export function effectsOf(nodes: readonly { effects: Effects }[]): Effects {
  let all = 0;
  for (const node of nodes) all |= node.effects;
  return all;
}

export const waits = ({ effects }: { effects: Effects }): boolean => !!(effects & Effect.waits);
