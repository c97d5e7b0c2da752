// A Markov chain over the executions of a model, for the prior times the weight to some power.
//
// A step picks a target among the present choices and runs the model again. The target gets a proposal, a choice whose address
// and kind are in the present trace keeps its value, and any other is drawn from its prior. What is drawn or dropped cancels
// against its own score, so the acceptance ratio needs only the scores of what is kept, the weights and the numbers of choices.
// Noise, which is what `unscored` gives, is drawn anew each time and cancels too, provided that the present execution is never repeated.
import type { Uncertain } from "../estimates/quantity.js";
import type { Xoshiro } from "../laws/xoshiro.js";
import type { Json } from "../values.js";
import { AddressBook } from "./addresses.js";
import { Execution, type Inference, type Model } from "./execution.js";
import type { Kernel } from "./kernel.js";
import { bernoulliKernel, normalKernel } from "./kernels.js";
import { SiteProposer } from "./proposer.js";
import { RecentScores } from "./recent-scores.js";
import { ChoiceTrace, lengthened } from "./trace.js";
import { scoreAtEnd } from "./walks.js";

/** Seeds have no neighbours, so a walk among them would tune itself to a standstill. */
class SeedKernel implements Kernel {
  readonly kind = "item";
  low = (): number => -(2 ** 31);
  high = (): number => 2 ** 31 - 1;
  score = (): number => -32 * Math.LN2;
  draw = (rng: Xoshiro): number => rng.bits();
}

export class TraceChain extends Execution {
  /** What the present execution gave, and its log weight. */
  result: unknown = null;
  presentWeight = -Infinity;
  present = new ChoiceTrace();
  /** The power of the weight. */
  power = 1;
  readonly proposer: SiteProposer;

  private next = new ChoiceTrace();
  private readonly addresses: AddressBook | undefined;
  private readonly scores = new RecentScores();
  private readonly seeds = new SeedKernel();
  /** For each slot, the last number whose log it needed, and that log. */
  private logs: Float64Array = new Float64Array(16);
  /** Of 256 steps, how many redraw more than one choice. */
  private jointShare = 8;
  /** And how many exchange the values of two discrete choices, which keeps sums and permutations whole. */
  private swapShare = 0;
  private hasNoise = false;
  private turn = -1;

  // The step under way.
  private target = -1;
  private partner = -1;
  private targetsLeft = 0;
  private drawsTargets = false;
  private drawsAll = false;
  private swaps = false;
  private metNoise = false;
  private ratio = 0;

  constructor(
    inference: Inference,
    rng: Xoshiro,
    private readonly model: Model,
    isFixed: boolean,
  ) {
    super(inference, rng);
    this.addresses = isFixed ? undefined : new AddressBook();
    this.proposer = new SiteProposer(rng);
  }

  /** Starts from a draw of the prior, unless that is rejected. Gives how many choices it made. */
  restart(): number {
    this.drawsAll = true;
    const result = this.execute();
    const { count } = this.next;
    if (this.weight > -Infinity) this.accept(result);
    return count;
  }

  /** Hard constraints may tie choices together, so that none can change alone. Joint proposals then get a greater share. */
  expectTies(): void {
    this.jointShare = 56;
    if (this.swapShare === 0 && this.present.kinds.filter((kind) => kind > 1).length > 1) this.swapShare = 64;
  }

  /** Gives whether the proposal was accepted. */
  step(): boolean {
    const bits = this.rng.bits();
    if ((bits & 255) >= 256 - this.swapShare) return this.swap();
    const isJoint = (bits & 255) < this.jointShare;
    this.drawsAll = isJoint && (bits & 256) === 0;
    this.drawsTargets = isJoint || (bits & 0x1e00) === 0;
    this.target = this.drawsAll ? -1 : isJoint || this.addresses ? this.anySlot() : this.slotInTurn();
    this.partner = isJoint && !this.drawsAll ? this.anySlot() : this.target;
    return this.judge(this.drawsAll ? 0 : isJoint ? 2 : 1);
  }

  /** A step that also tunes the proposals, and so does not leave the target distribution as it is. */
  tuningStep(isFine: boolean): void {
    const { proposer } = this;
    if (this.hasNoise && (this.rng.bits() & 3) === 0) {
      this.drawsAll = false;
      this.target = this.partner = -1;
      this.judge(0);
      proposer.steps.learnOfNoise(this.ratio);
      return;
    }
    proposer.isTuning = true;
    proposer.tried = 0;
    this.step();
    proposer.isTuning = false;
    if (proposer.tried > 0) proposer.steps.learn(this.target, proposer.tried, this.ratio, isFine);
    if (this.weight === -Infinity && this.target >= 0 && this.present.kinds[this.target] > 1) this.expectTies();
  }

  private swap(): boolean {
    const { kinds, values } = this.present;
    const one = (this.target = this.anySlot());
    const other = (this.partner = this.anySlot());
    if (one < 0 || kinds[one] < 2 || kinds[one] !== kinds[other] || values[one] === values[other]) return false;
    this.drawsAll = false;
    this.swaps = true;
    const isAccepted = this.judge(2);
    this.swaps = false;
    return isAccepted;
  }

  /** In a fixed structure the choices can take turns, which mixes faster than picking them at random. */
  private slotInTurn(): number {
    const { count } = this.present;
    return (this.turn = this.turn + 1 < count ? this.turn + 1 : count === 0 ? -1 : 0);
  }

  private anySlot(): number {
    const { count, slots } = this.present;
    if (count === 0) return -1;
    const position = (this.rng.uniform() * count) | 0;
    return this.addresses ? slots[position] | 0 : position;
  }

  /** Runs a proposal, for which so many `picks` were made among the present choices, and accepts it or not. */
  private judge(picks: number): boolean {
    this.targetsLeft = this.target < 0 ? 0 : this.target === this.partner ? 1 : 2;
    const result = this.execute();
    let ratio = this.ratio + this.power * (this.weight - this.presentWeight);
    if (picks > 0 && this.next.count !== this.present.count)
      ratio += picks * Math.log(this.present.count / this.next.count);
    // If noise has led the model past a target, there is no way back.
    if (this.targetsLeft > 0 || this.weight === -Infinity) ratio = -Infinity;
    this.ratio = ratio;
    const isAccepted = ratio >= 0 || (ratio > -25 && this.rng.uniform() < Math.exp(ratio));
    if (isAccepted) this.accept(result);
    return isAccepted;
  }

  private execute(): unknown {
    if (this.addresses) {
      this.addresses.beginExecution();
      this.next.forget();
    }
    this.next.count = 0;
    this.ratio = 0;
    this.metNoise = false;
    return this.run(this.model);
  }

  private accept(result: unknown): void {
    const { present } = this;
    this.present = this.next;
    this.next = present;
    this.presentWeight = this.weight;
    this.result = result;
  }

  private slotOf(at: string): number {
    const position = this.next.count++;
    const slot = this.addresses ? this.addresses.nextSlot(at) : position;
    if (slot >= this.next.values.length) this.grow(2 * slot);
    if (this.addresses) this.next.slots[position] = slot;
    return slot;
  }

  private grow(length: number): void {
    this.present.grow(length);
    this.next.grow(length);
    this.proposer.steps.grow(length);
    this.logs = lengthened(this.logs, 2 * length);
  }

  private record(slot: number, kind: number, x: number, score: number): void {
    const { next } = this;
    next.kinds[slot] = kind;
    next.values[slot] = x;
    next.scores[slot] = score;
  }

  override choose(kernel: Kernel, a: number, b: number, c: number, at: string): number {
    const slot = this.slotOf(at);
    if (kernel.kind === "real" && this.isKept(slot, 1)) {
      const x = this.present.values[slot];
      if (this.keep(slot, 1, x, this.scores.of(slot, kernel, x, a, b, c, at))) return x;
    }
    return this.chooseIn(slot, kernel, a, b, c, at);
  }

  // Most choices just keep their values. These two do that without a call to the kernel, and mostly without a log.
  override normal(mean: number, deviation: number, at: string): number {
    const slot = this.slotOf(at);
    if (this.isKept(slot, 1)) {
      const x = this.present.values[slot];
      const z = (x - mean) / deviation;
      if (this.keep(slot, 1, x, -0.5 * z * z - (this.logOf(slot, deviation) + 0.9189385332046728))) return x;
    }
    return this.chooseIn(slot, normalKernel(), mean, deviation, 0, at);
  }

  override flip(p: number, at: string): boolean {
    const slot = this.slotOf(at);
    if (p >= 0 && p <= 1 && this.isKept(slot, 3)) {
      const x = this.present.values[slot];
      if (this.keep(slot, 3, x, this.logOf(slot, x === 1 ? p : x === 0 ? 1 - p : 0))) return x === 1;
    }
    return this.chooseIn(slot, bernoulliKernel(), p, 0, 0, at) === 1;
  }

  private isKept(slot: number, kind: number): boolean {
    return slot !== this.target && slot !== this.partner && !this.drawsAll && this.present.kinds[slot] === kind;
  }

  /** Declines a score that is not finite, which the kernel must look into. */
  private keep(slot: number, kind: number, x: number, score: number): boolean {
    if (score - score !== 0) return false;
    this.ratio += score - this.present.scores[slot];
    this.record(slot, kind, x, score);
    return true;
  }

  private logOf(slot: number, x: number): number {
    const { logs } = this;
    if (logs[2 * slot] === x && x > 0) return logs[2 * slot + 1];
    logs[2 * slot] = x;
    return (logs[2 * slot + 1] = Math.log(x));
  }

  private chooseIn(slot: number, kernel: Kernel, a: number, b: number, c: number, at: string): number {
    const { present } = this;
    const kind = kernel.kind === "real" ? 1 : kernel.kind === "count" ? 2 : 3;
    let isDrawn = this.drawsAll || present.kinds[slot] !== kind;
    let x = present.values[slot];
    let isMoved = false;
    if (slot === this.target || slot === this.partner) {
      this.targetsLeft--;
      if (this.swaps) return this.takeSwapped(slot, kind, kernel, a, b, c, at);
      // Up to the first noise, an execution is just like the present one.
      const isSteady = !this.metNoise;
      isDrawn ||= this.drawsTargets || (kind === 3 && !isSteady);
      if (!isDrawn) {
        const { proposer } = this;
        proposer.value = x;
        if (kind === 3) proposer.otherItem(present.scores[slot], kernel, a, b, c, at);
        else proposer.walk(slot, isSteady, kernel, a, b, c, at);
        x = proposer.value;
        isMoved = true;
      }
    }
    if (isDrawn) x = kernel.draw(this.rng, a, b, c, at);
    let score = x - x === 0 || !isMoved ? kernel.score(x, a, b, c, at) : NaN;
    if (isMoved) {
      const change = score - present.scores[slot] + this.proposer.correction;
      // A wild walk might make the model overflow. The bar holds in both directions, so the chain stays reversible.
      if (!(Math.abs(change) < (kind === 3 ? Infinity : 200))) return this.refuse(slot, kernel, a, b, c, at);
      this.ratio += change;
    } else {
      if (kind === 1 && score - score !== 0) score = scoreAtEnd(kernel, x, a, b, c, at);
      if (!isDrawn && score === -Infinity) this.stop(at);
      if (!isDrawn) this.ratio += score - present.scores[slot];
    }
    this.record(slot, kind, x, score);
    return x;
  }

  /** The step is lost, and the model goes on with the present value, which for a small model is cheaper than `stop`. */
  private refuse(slot: number, kernel: Kernel, a: number, b: number, c: number, at: string): number {
    const x = this.present.values[slot];
    if (kernel.score(x, a, b, c, at) === -Infinity) this.stop(at);
    this.ratio = -Infinity;
    return x;
  }

  private takeSwapped(slot: number, kind: number, kernel: Kernel, a: number, b: number, c: number, at: string): number {
    const { present } = this;
    const x = present.values[this.target + this.partner - slot];
    const score = present.kinds[slot] === kind ? kernel.score(x, a, b, c, at) : -Infinity;
    if (!(Math.abs(score - present.scores[slot]) < 200)) this.stop(at);
    this.keep(slot, kind, x, score);
    return x;
  }

  override unscored(distribution: Uncertain, at: string): Json {
    this.hasNoise = this.metNoise = true;
    return super.unscored(distribution, at);
  }

  override seed(at: string): number {
    return this.choose(this.seeds, 0, 0, 0, at);
  }
}
