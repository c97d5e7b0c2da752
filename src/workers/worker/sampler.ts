// A run's `Host.spread` and `Host.chains`. Whenever sharing goes wrong, the leader goes on alone and the others stop, so the result never depends on them.
import { BLOCK, type Barrier } from "../barrier.js";
import type { Progress } from "../api.js";
import { shareChains, type Chains } from "./share-chains.js";
import { share, type Pass } from "./share.js";

/** The least milliseconds between two reports. */
const INTERVAL = 100;

export class Sampler {
  private readonly began = performance.now();
  private passes = 0;
  private filling = false;
  private latest: Progress | undefined;
  private sent: Progress | undefined;
  private sentAt = -Infinity;

  constructor(
    private readonly barrier: Barrier | undefined,
    private readonly onProgress: ((progress: Progress) => void) | undefined,
    /** Tells whether the script has written the entity since it was last asked. */
    private readonly hasWritten: () => boolean,
  ) {}

  readonly spread = (fill: (block: number) => void, blocks: number, arrays: readonly Float64Array[]): void => {
    if (this.filling) {
      this.interrupt();
      for (let block = 0; block < blocks; block++) fill(block);
      return;
    }
    const [number, length] = [++this.passes, arrays[0]?.length ?? 0];
    const report = (done: number) => this.report({ pass: number, done, total: length });
    this.filling = true;
    try {
      this.complete({ number, blocks, arrays, length, fill, report });
      report(length);
    } finally {
      this.filling = false;
    }
  };

  readonly chains = <T>(run: (chain: number) => T, count: number, samples: number): T[] => {
    const { filling } = this;
    this.interrupt();
    const number = ++this.passes;
    const report = (done: number) => this.report({ pass: number, done: done * samples, total: count * samples });
    this.filling = true;
    try {
      const outcomes = this.completeChains({ number, count, run, report });
      report(count);
      return outcomes;
    } finally {
      this.filling = filling;
    }
  };

  /** Ends the sharing if a block is being filled or a chain run: what that does besides giving samples, the other workers would miss. */
  interrupt(): void {
    if (this.filling) this.barrier?.leave();
  }

  /** Sends the report that was held back. */
  flush(): void {
    if (!this.latest || this.latest === this.sent) return;
    [this.sent, this.sentAt] = [this.latest, performance.now()];
    this.onProgress?.(this.latest);
  }

  private complete(pass: Pass): void {
    const { barrier } = this;
    // The leader's range comes first, so this counts what it need not fill again.
    let filled = 0;
    if (barrier && !barrier.broken) {
      const fill = (block: number): void => {
        pass.fill(block);
        if (block === filled) filled++;
      };
      if (share(barrier, { ...pass, fill }, performance.now() - this.began)) return;
      barrier.leave();
    }
    this.demandLead();
    for (let block = filled; block < pass.blocks; block++) {
      pass.fill(block);
      pass.report(Math.min((block + 1) * BLOCK, pass.length));
    }
  }

  private completeChains<T>(chains: Chains<T>): T[] {
    const { barrier } = this;
    // The leader's range comes first, so these are the chains that it need not run again.
    const own: T[] = [];
    if (barrier && !barrier.broken) {
      const run = (chain: number): T => {
        this.hasWritten();
        own.push(chains.run(chain));
        if (this.hasWritten()) barrier.leave();
        return own[own.length - 1];
      };
      try {
        const all = shareChains(barrier, { ...chains, run }, performance.now() - this.began);
        if (all) return all;
      } catch (error) {
        // Another worker's chain may not be the first that fails. On its own, the leader comes to that one.
        barrier.leave();
        this.demandLead();
        throw error;
      }
      barrier.leave();
    }
    this.demandLead();
    while (own.length < chains.count) chains.report(own.push(chains.run(own.length)));
    return own;
  }

  private demandLead(): void {
    // No `try` in a script catches this.
    if (this.barrier?.rank) throw new Error("The leader goes on alone.");
  }

  private report(progress: Progress): void {
    if (!this.onProgress || (progress.pass === this.latest?.pass && progress.done <= this.latest.done)) return;
    this.latest = progress;
    if (performance.now() - this.sentAt >= INTERVAL) this.flush();
  }
}
