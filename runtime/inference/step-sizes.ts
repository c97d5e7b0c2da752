import { lengthened } from "./trace.js";

/** The width of the random walk at each slot, and its tuning. */
export class StepSizes {
  /** 0 where the slot has too few trials for its width to be trusted. */
  trusted: Float64Array = new Float64Array(8);
  /** 0 where the slot has had no trial. */
  widths: Float64Array = new Float64Array(8);
  private trials: Float64Array = new Float64Array(8);
  private fineTrials: Float64Array = new Float64Array(8);
  /** How often a proposal that changes nothing but the model's noise is accepted. No width, however small, can do better. */
  private ceiling = 1;

  grow(length: number): void {
    this.trusted = lengthened(this.trusted, length);
    this.widths = lengthened(this.widths, length);
    this.trials = lengthened(this.trials, length);
    this.fineTrials = lengthened(this.fineTrials, length);
  }

  /** Learns from a walk of this `width` and log acceptance ratio. Coarse trials cross orders of magnitude, and fine ones settle. */
  learn(slot: number, width: number, ratio: number, isFine: boolean): void {
    // Far from the posterior, half of all steps are accepted however short they are. A great gain tells that case apart.
    const surplus = chanceOfRatio(ratio) - 0.3 * this.ceiling + (ratio > 5 ? 1 : 0);
    const gain = 1.5 / (1 + (isFine ? ++this.fineTrials[slot] / 3 : 0));
    this.widths[slot] = Math.min(Math.max(width * Math.exp(gain * surplus), 1e-300), 1e300);
    if (++this.trials[slot] >= 10) this.trusted[slot] = this.widths[slot];
  }

  learnOfNoise(ratio: number): void {
    this.ceiling += (chanceOfRatio(ratio) - this.ceiling) / 10;
  }

  /** For a new target, which the fine trials so far say little about. */
  unsettle(): void {
    this.fineTrials.fill(0);
  }

  /** Puts a copy of an earlier `trusted` in force. */
  restore(trusted: Float64Array): void {
    this.trusted.fill(0).set(trusted);
  }
}

function chanceOfRatio(ratio: number): number {
  return ratio < 0 ? Math.exp(ratio) : ratio >= 0 ? 1 : 0;
}
