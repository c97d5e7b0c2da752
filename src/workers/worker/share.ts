// One pass over the samples, shared. Each worker fills a range of blocks, and then all copy each other's.
// A worker also fills the block before its range, and compares it with its neighbour's, to be sure that they are at the same work.
import { BLOCK, Note, type Barrier } from "../barrier.js";

export interface Pass {
  readonly number: number;
  readonly blocks: number;
  readonly arrays: readonly Float64Array[];
  readonly length: number;
  fill(block: number): void;
  /** Takes the number of samples that are done. */
  report(done: number): void;
}

const NONE = 2 ** 31 - 1;

/** The milliseconds that a worker waits for the others to reach a pass, on top of what it took itself. */
const PATIENCE = 3000;

/** Whether all workers have come to the same pass. */
export function agree(barrier: Barrier, [number, arrays, length]: number[], elapsed: number): boolean {
  const shape = [
    [Note.pass, number],
    [Note.arrays, arrays],
    [Note.length, length],
  ];
  for (const [note, value] of [...shape, [Note.done, 0], [Note.failed, NONE]]) barrier.write(note, value);
  const deadline = performance.now() + elapsed + PATIENCE;
  return (
    barrier.meet(() => performance.now() > deadline && barrier.leave()) &&
    shape.every(([note, value]) => barrier.read(note).every((other) => other === value))
  );
}

/** Gives every worker the samples of all. This one has those from `start` up to `end`. */
export function exchange(barrier: Barrier, array: Float64Array, start: number, end: number): boolean {
  const { window } = barrier;
  for (let from = 0; from < array.length; from += window.length) {
    const to = Math.min(from + window.length, array.length);
    const [first, last] = [Math.max(from, start), Math.min(to, end)];
    if (first < last) window.set(array.subarray(first, last), first - from);
    if (!barrier.meet()) return false;
    array.set(window.subarray(0, to - from), from);
    if (!barrier.meet()) return false;
  }
  return true;
}

/**
 * Gives true when the arrays are whole, or throws what the first failing block did. False means that the workers have
 * parted, and that only the blocks which this one filled can be trusted. `elapsed` is the time that the run has taken.
 */
export function share(barrier: Barrier, pass: Pass, elapsed: number): boolean {
  const { number, blocks, arrays, length } = pass;
  if (!agree(barrier, [number, arrays.length, length], elapsed)) return false;
  const [first, end] = [barrier.rank, barrier.rank + 1].map((rank) => Math.ceil((rank * blocks) / barrier.size));
  const overlap = first > 0 && first < end ? first - 1 : first;
  const firstFailed = () => Math.min(...barrier.read(Note.failed));
  const report = () => pass.report(barrier.read(Note.done).reduce((sum, done) => sum + done));

  let failure: { block: number; error: unknown } | undefined;
  for (let block = overlap; block < end && block < firstFailed() && !barrier.broken; block++) {
    try {
      pass.fill(block);
    } catch (error) {
      // On its own, the leader has filled all blocks before this one.
      if (barrier.broken) throw error;
      failure = { block, error };
      barrier.write(Note.failed, block);
      break;
    }
    barrier.write(Note.done, Math.min((block + 1) * BLOCK, length) - first * BLOCK);
    report();
  }
  if (!barrier.meet(report)) return false;

  const failed = firstFailed();
  if (failed !== NONE) {
    // None may start another pass before all have read the notes of this one.
    if (!barrier.meet()) return false;
    if (failure?.block === failed) throw failure.error;
    pass.fill(failed);
    return false;
  }

  const expected = arrays.map((array) => array.slice(overlap * BLOCK, first * BLOCK));
  return (
    arrays.every((array) => exchange(barrier, array, first * BLOCK, end * BLOCK)) &&
    arrays.every((array, i) => expected[i].every((sample, j) => Object.is(sample, array[overlap * BLOCK + j]))) &&
    barrier.meet()
  );
}
