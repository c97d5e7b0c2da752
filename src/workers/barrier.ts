// The memory that the workers of one run share, and the barrier that keeps them in step.
// Any of them may leave at any time. That breaks the barrier for good, so none waits for one that will not come.
import type { Place } from "./messages.js";

/** The samples in a block, as `Host.spread` has it. */
export const BLOCK = 1024;

/** How many samples change hands at a time. */
const WINDOW = 256 * BLOCK;

/** `gate` is twice the number of meetings so far, plus 1 once the barrier is broken. */
const Cell = { gate: 0, arrived: 1 } as const;

/** What each worker tells the others about a pass. `failed` is its first block that threw, and `packed` the size of its chains' outcomes. */
export const Note = { pass: 0, arrays: 1, length: 2, done: 3, failed: 4, packed: 5 } as const;

const CELLS = 2;
const NOTES = 6;

/** The milliseconds between two calls of `whileWaiting`. */
const TICK = 50;

export const sharedMemory = (size: number) => new SharedArrayBuffer(8 * WINDOW + 4 * (CELLS + NOTES * size));

export class Barrier {
  readonly rank: number;
  readonly size: number;
  readonly window: Float64Array;
  private readonly cells: Int32Array;

  constructor({ rank, size, memory }: Place) {
    this.rank = rank;
    this.size = size;
    this.window = new Float64Array(memory, 0, WINDOW);
    this.cells = new Int32Array(memory, 8 * WINDOW);
  }

  get broken(): boolean {
    return (Atomics.load(this.cells, Cell.gate) & 1) === 1;
  }

  leave(): void {
    Atomics.or(this.cells, Cell.gate, 1);
    Atomics.notify(this.cells, Cell.gate);
  }

  /** Waits for all the others. Gives false if one has left. */
  meet(whileWaiting?: () => void): boolean {
    const { cells } = this;
    const gate = Atomics.load(cells, Cell.gate);
    if (gate & 1) return false;
    if (Atomics.add(cells, Cell.arrived, 1) === this.size - 1) {
      Atomics.store(cells, Cell.arrived, 0);
      Atomics.add(cells, Cell.gate, 2);
      Atomics.notify(cells, Cell.gate);
    }
    while (Atomics.load(cells, Cell.gate) === gate) {
      if (Atomics.wait(cells, Cell.gate, gate, TICK) === "timed-out") whileWaiting?.();
    }
    // One that leaves just after the meeting does not undo it.
    return Atomics.load(cells, Cell.gate) >> 1 !== gate >> 1;
  }

  write(note: number, value: number): void {
    Atomics.store(this.cells, CELLS + NOTES * this.rank + note, value);
  }

  /** What each worker has written. */
  read(note: number): number[] {
    return Array.from({ length: this.size }, (_, rank) => Atomics.load(this.cells, CELLS + NOTES * rank + note));
  }
}
