// Proposes a new value for one choice. Each proposal is a mixture, with fixed shares, of moves that are reversible by themselves.
import type { Xoshiro } from "../laws/xoshiro.js";
import type { Kernel } from "./kernel.js";
import { Normals } from "./normals.js";
import { StepSizes } from "./step-sizes.js";
import { isClearOfEnds, walkBetween, walkScale } from "./walks.js";

export class SiteProposer {
  readonly steps = new StepSizes();
  isTuning = false;
  /** The width that the last walk tried for tuning, or 0. */
  tried = 0;
  /** The value before a proposal, and after it. As an argument or a result, a double would be boxed. */
  value = NaN;
  /** The log of the chance of the way back over that of the last proposal. It is -Infinity if the proposal will not do. */
  correction = 0;

  private readonly normals: Normals;

  constructor(private readonly rng: Xoshiro) {
    this.normals = new Normals(rng);
  }

  /**
   * `isSteady` says that the way back would meet the same kernel and parameters. If not, they must play no part, and the walk is
   * on the plain scale.
   */
  walk(slot: number, isSteady: boolean, kernel: Kernel, a: number, b: number, c: number, at: string): void {
    const isCount = kernel.kind === "count";
    const low = isSteady && !isCount ? kernel.low(a, b, c) : -Infinity;
    const high = isSteady && !isCount ? kernel.high(a, b, c) : Infinity;
    const isBounded = low > -Infinity || high < Infinity;

    let width = (this.isTuning ? this.steps.widths : this.steps.trusted)[slot];
    if (width === 0) width = isSteady ? this.guessWidth(low, high, kernel, a, b, c, at) : this.spread(1);
    if (isBounded && width > 10) width = 10;
    if (isCount && width < 0.3) width = 0.3;
    if (this.isTuning) this.tried = width;
    // Yang and Rodríguez's Bactrian step has two humps, and so wastes no try on staying near. It does best with 30% accepted.
    const step = width * (0.95 * ((this.rng.bits() & 2) - 1) + 0.3122 * this.normals.next());

    const x = this.value;
    if (!isBounded) {
      this.value = x + (!isCount ? step : step < 0 ? Math.floor(step) : Math.ceil(step));
      this.correction = 0;
    } else if (low === 0 && high === Infinity) {
      // The commonest bounded support needs neither a division nor a log.
      const moved = (this.value = x * Math.exp(step));
      this.correction = Math.abs(step) < 20 && Math.min(x, moved) > 1e-300 ? step : -Infinity;
    } else {
      const moved = (this.value = walkBetween(x, step, low, high));
      const from = walkScale(x, low, high);
      const to = walkScale(moved, low, high);
      const isSound = Math.abs(step) < 20 && isClearOfEnds(x, from) && isClearOfEnds(moved, to);
      this.correction = isSound ? Math.log(to / from) : -Infinity;
    }
  }

  /** The gap between two draws, on the walk's scale. */
  private guessWidth(low: number, high: number, kernel: Kernel, a: number, b: number, c: number, at: string): number {
    const first = kernel.draw(this.rng, a, b, c, at);
    let gap = Math.abs(kernel.draw(this.rng, a, b, c, at) - first);
    if (low > -Infinity || high < Infinity) gap = Math.min(gap / walkScale(first, low, high), 3);
    return this.spread(gap > 0 && gap < Infinity ? 2 * gap : 1);
  }

  /** A posterior is narrower than its prior by some unknown factor. Without tuning, each walk tries another. */
  private spread(width: number): number {
    return this.isTuning ? width : width * Math.exp(-12 * this.rng.uniform() ** 2);
  }

  /** Another item, as a rule. `score` is that of the present one, under the same kernel and parameters. */
  otherItem(score: number, kernel: Kernel, a: number, b: number, c: number, at: string): void {
    const { rng, value } = this;
    // An even pick finds the items that the prior makes rare and the weights make likely.
    const values = (rng.bits() & 3) === 0 ? kernel.values?.(a, b, c, at) : undefined;
    if (values) {
      this.value = values[Math.floor(rng.uniform() * values.length)];
      this.correction = 0;
      return;
    }
    for (let tries = 0; tries < 4 && this.value === value; tries++) this.value = kernel.draw(rng, a, b, c, at);
    const itemScore = kernel.score(this.value, a, b, c, at);
    this.correction = score - itemScore + Math.log(expectedDraws(itemScore) / expectedDraws(score));
  }
}

/** How many draws `otherItem` takes to leave an item of this score. The chance of any other is its own mass times that. */
function expectedDraws(score: number): number {
  const mass = Math.exp(score);
  return (1 + mass) * (1 + mass * mass);
}
