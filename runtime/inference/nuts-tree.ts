// One transition of the No-U-Turn sampler (Hoffman and Gelman, 2014), with the multinomial choice of a point and the criterion on
// summed momenta from Betancourt's "A Conceptual Introduction to Hamiltonian Monte Carlo".
import type { Xoshiro } from "../laws/xoshiro.js";
import { isLocalFault, type ModelDensity } from "./nuts-density.js";

class PhasePoint {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  readonly momentum: Float64Array;
  log = NaN;

  constructor(dimension: number) {
    this.position = new Float64Array(dimension);
    this.gradient = new Float64Array(dimension);
    this.momentum = new Float64Array(dimension);
  }

  copy(from: PhasePoint): void {
    const { position, gradient, momentum } = this;
    for (let i = 0; i < position.length; i++) {
      position[i] = from.position[i];
      gradient[i] = from.gradient[i];
      momentum[i] = from.momentum[i];
    }
    this.log = from.log;
  }
}

/** What the criterion needs of a stretch of the trajectory: the momenta at its ends, in the order they were reached, and the sum of all. */
class MomentumSpan {
  first: Float64Array;
  last: Float64Array;
  readonly sum: Float64Array;

  constructor(dimension: number) {
    this.first = new Float64Array(dimension);
    this.last = new Float64Array(dimension);
    this.sum = new Float64Array(dimension);
  }

  begin(momentum: Float64Array): void {
    const { first, last, sum } = this;
    for (let i = 0; i < sum.length; i++) first[i] = last[i] = sum[i] = momentum[i];
  }

  reverse(): void {
    const { first } = this;
    this.first = this.last;
    this.last = first;
  }

  /** Takes in the stretch that follows, and tells whether the whole is still free of a U-turn. */
  join(next: MomentumSpan, variances: Float64Array): boolean {
    const { first, last, sum } = this;
    let wholeStart = 0;
    let wholeEnd = 0;
    // Each half is also tested with the nearest point of the other. The whole alone misses a trajectory that has come full circle.
    let earlyStart = 0;
    let earlyEnd = 0;
    let lateStart = 0;
    let lateEnd = 0;
    for (let i = 0; i < sum.length; i++) {
      const early = variances[i] * (sum[i] + next.first[i]);
      const late = variances[i] * (last[i] + next.sum[i]);
      const whole = variances[i] * (sum[i] += next.sum[i]);
      wholeStart += whole * first[i];
      wholeEnd += whole * next.last[i];
      earlyStart += early * first[i];
      earlyEnd += early * next.first[i];
      lateStart += late * last[i];
      lateEnd += late * next.last[i];
      last[i] = next.last[i];
    }
    return wholeStart > 0 && wholeEnd > 0 && earlyStart > 0 && earlyEnd > 0 && lateStart > 0 && lateEnd > 0;
  }
}

export class NutsSampler {
  readonly current: PhasePoint;
  stepSize = 1;
  /** While this is set, any error of the model counts as a divergence. */
  burning = true;
  /** Of the last transition: whether it diverged, and the mean chance that Metropolis would have accepted its points. */
  diverged = false;
  acceptance = NaN;

  private readonly maxDepth = 10;
  /** A trajectory whose energy has risen by this much has diverged. */
  private readonly maxEnergyError = 1000;
  private readonly front: PhasePoint;
  private readonly back: PhasePoint;
  /** The point chosen from the newest half of the trajectory, and the weight of that half. */
  private readonly candidate: PhasePoint;
  private halfWeight = NaN;
  private readonly whole: MomentumSpan;
  /** One for each depth, which is as many as are unfinished at once. */
  private readonly spans: MomentumSpan[];
  private readonly probe: Float64Array;
  private startEnergy = NaN;
  private leaps = 0;

  constructor(
    readonly density: ModelDensity,
    private readonly rng: Xoshiro,
    start: Float64Array,
  ) {
    const { dimension } = density;
    this.current = new PhasePoint(dimension);
    this.front = new PhasePoint(dimension);
    this.back = new PhasePoint(dimension);
    this.candidate = new PhasePoint(dimension);
    this.whole = new MomentumSpan(dimension);
    this.spans = Array.from({ length: this.maxDepth }, () => new MomentumSpan(dimension));
    this.probe = new Float64Array(dimension);
    this.current.position.set(start);
    this.current.log = density.slopeAt(this.current.position, this.current.gradient);
  }

  /** Tells whether `current` moved. */
  transition(): boolean {
    const { current, front, back, whole, rng } = this;
    this.drawMomentum();
    front.copy(current);
    back.copy(current);
    whole.begin(current.momentum);
    this.diverged = false;
    this.acceptance = this.leaps = 0;
    let moved = false;
    let forward = true;
    for (let depth = 0, weight = 1; depth < this.maxDepth; depth++) {
      if (rng.bits() < 0) {
        forward = !forward;
        whole.reverse();
      }
      this.halfWeight = 0;
      const half = this.spans[depth];
      if (!this.extend(depth, forward, half)) break;
      // Favouring the new half keeps the distribution, and moves further.
      if (rng.uniform() * weight < this.halfWeight) {
        current.copy(this.candidate);
        moved = true;
      }
      weight += this.halfWeight;
      if (!whole.join(half, this.density.variances)) break;
    }
    this.acceptance /= this.leaps;
    return moved;
  }

  /** Doubles or halves `stepSize` until about half of single steps would be accepted. */
  guessStepSize(): void {
    this.drawMomentum();
    const isSafe = () => {
      this.front.copy(this.current);
      return this.leap(this.front, true) < Math.LN2;
    };
    const growing = isSafe();
    for (let i = 0; i < 200; i++) {
      this.stepSize *= growing ? 2 : 0.5;
      if (isSafe() !== growing) break;
    }
    if (growing) this.stepSize /= 2;
  }

  private drawMomentum(): void {
    const { momentum, log } = this.current;
    const { variances } = this.density;
    let squares = 0;
    for (let i = 0; i < momentum.length; i++) {
      const z = this.rng.normal();
      momentum[i] = z / Math.sqrt(variances[i]);
      squares += z * z;
    }
    this.startEnergy = squares / 2 - log;
  }

  /** Adds 2 to the power `depth` points at one end. It gives false if they diverge or turn, and then none of them may be chosen. */
  private extend(depth: number, forward: boolean, span: MomentumSpan): boolean {
    if (depth > 0) {
      const next = this.spans[depth - 1];
      return (
        this.extend(depth - 1, forward, span) &&
        this.extend(depth - 1, forward, next) &&
        span.join(next, this.density.variances)
      );
    }
    const end = forward ? this.front : this.back;
    const error = this.leap(end, forward);
    this.leaps++;
    if (!(error < this.maxEnergyError)) {
      this.diverged = true;
      return false;
    }
    // The cap keeps sums finite. Only a chain that is still far from the posterior reaches it.
    const weight = Math.exp(Math.min(-error, 600));
    this.acceptance += Math.min(weight, 1);
    this.halfWeight += weight;
    if (this.rng.uniform() * this.halfWeight <= weight) this.candidate.copy(end);
    span.begin(end.momentum);
    return true;
  }

  /** One leapfrog step. It gives how far the energy then is above that at the start. */
  private leap(point: PhasePoint, forward: boolean): number {
    const { position, gradient, momentum } = point;
    const { variances } = this.density;
    const step = forward ? this.stepSize : -this.stepSize;
    for (let i = 0; i < position.length; i++) {
      momentum[i] += (step / 2) * gradient[i];
      position[i] += step * variances[i] * momentum[i];
    }
    try {
      point.log = this.density.slopeAt(position, gradient);
    } catch (thrown) {
      if (isLocalFault(thrown, this.density.execution) && (this.burning || this.hasBlownUp(point, step)))
        return Infinity;
      throw thrown;
    }
    let squares = 0;
    for (let i = 0; i < position.length; i++) {
      momentum[i] += (step / 2) * gradient[i];
      squares += variances[i] * momentum[i] * momentum[i];
    }
    return squares / 2 - point.log - this.startEnergy;
  }

  /**
   * Whether a step on which the model failed had diverged anyway: it began with far too much energy, or it passed through a
   * stretch of next to no density. The search for that stretch is coarse, so that a thin one does not hide a faulty model.
   */
  private hasBlownUp({ position, momentum, log }: PhasePoint, step: number): boolean {
    const { density, probe, startEnergy } = this;
    const { variances } = density;
    const kinetic = momentum.reduce((total, p, i) => total + variances[i] * p * p, 0) / 2;
    if (!(kinetic - log - startEnergy < 25)) return true;
    for (let undone = 0.5, change = 0.25; change > 0.05; change /= 2) {
      for (let i = 0; i < probe.length; i++) probe[i] = position[i] - undone * step * variances[i] * momentum[i];
      const found = density.tryLogAt(probe);
      if (-found - startEnergy > this.maxEnergyError) return true;
      undone += Number.isNaN(found) ? change : -change;
    }
    return false;
  }
}
