// The Markov chains of one inference, shared. Each worker runs a range of them, and then all copy each other's outcomes.
import { Note, type Barrier } from "../barrier.js";
import { packed, unpacked } from "./packing.js";
import { agree, exchange } from "./share.js";

export interface Chains<T> {
  /** Which pass of the run this is. */
  readonly number: number;
  readonly count: number;
  run(chain: number): T;
  /** Takes the number of chains that are done. */
  report(done: number): void;
}

/** Stands in the place of a pass's number of arrays, so that no pass over samples agrees with this one. */
const NO_ARRAYS = -1;

/** The outcome of every chain, or undefined if the workers have parted. It throws what a chain of this worker's does. */
export function shareChains<T>(barrier: Barrier, chains: Chains<T>, elapsed: number): T[] | undefined {
  const { number, count } = chains;
  if (!agree(barrier, [number, NO_ARRAYS, count], elapsed)) return undefined;
  const [first, end] = [barrier.rank, barrier.rank + 1].map((rank) => Math.ceil((rank * count) / barrier.size));
  const report = () => chains.report(barrier.read(Note.done).reduce((sum, done) => sum + done));
  const own: T[] = [];
  for (let chain = first; chain < end && !barrier.broken; chain++) {
    own.push(chains.run(chain));
    barrier.write(Note.done, own.length);
    report();
  }
  if (barrier.broken) return undefined;
  const cells = packed(own);
  barrier.write(Note.packed, cells.length);
  if (!barrier.meet(report)) return undefined;

  const ends = [0];
  for (const length of barrier.read(Note.packed)) ends.push(ends[ends.length - 1] + length);
  const all = new Float64Array(ends[barrier.size]);
  all.set(cells, ends[barrier.rank]);
  if (!exchange(barrier, all, ends[barrier.rank], ends[barrier.rank + 1])) return undefined;
  return ends
    .slice(1)
    .flatMap((to, rank) => (rank === barrier.rank ? own : (unpacked(all.subarray(ends[rank], to)) as T[])));
}
