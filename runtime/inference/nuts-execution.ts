// The execution of NUTS, in which the k-th choice is the k-th coordinate of a position.
import type { ScriptError } from "../errors.js";
import type { Uncertain } from "../estimates/quantity.js";
import { Execution, inferenceFailed, type Model } from "./execution.js";
import type { Kernel, SmoothKernel } from "./kernel.js";
import type { SteepKernel } from "./kernels-shapes.js";
import { normalKernel } from "./kernels.js";
import { Bounding } from "./nuts-transform.js";

/** Code that the compiler derives from a model. One call gives `weight` and the whole gradient, by `place` and `pull`. */
export type Gradient = (execution: Differentiating) => unknown;

function isSteep(kernel: Kernel): kernel is SteepKernel {
  return (kernel as Partial<SteepKernel>).slopeUnbounded !== undefined;
}

export class Differentiating extends Execution {
  /** The index of the next choice. */
  cursor = 0;
  readonly slopes = new Float64Array(4);
  position: Float64Array = new Float64Array(0);
  /** Where `pull` writes. */
  gradient: Float64Array = new Float64Array(0);
  /** The form of each choice in the first execution that was accepted. */
  forms: string[] | undefined = undefined;
  /** While a start is being sought, this gives the coordinates in place of `position`. */
  starter: ((kernel: Kernel, a: number, b: number, c: number, at: string) => number) | undefined = undefined;
  /** Why NUTS cannot run this model. It is kept, since a `try` in the script may catch it. */
  refusal: ScriptError | undefined = undefined;
  private pulls = 0;
  private seeds = 0;
  private readonly bounding = new Bounding();

  /** Runs the model at `position`, which leaves the log density in `weight`. */
  evaluate(model: Model): unknown {
    this.cursor = this.seeds = 0;
    const result = this.run(model);
    this.checkCount(this.cursor);
    return result;
  }

  /** Runs derived code at `position`, which also fills `gradient`. */
  differentiate(derived: Gradient): void {
    const { gradient } = this;
    for (let i = 0; i < gradient.length; i++) gradient[i] = 0;
    this.cursor = this.seeds = this.pulls = 0;
    this.run(derived as Model);
    this.checkCount(this.pulls);
  }

  choose(kernel: Kernel, a: number, b: number, c: number, at: string): number {
    if (kernel.kind !== "real") this.refuseDiscrete(at);
    const index = this.cursor++;
    if (this.forms && index >= this.forms.length) this.refuseCount(at);
    const u = this.starter ? this.starter(kernel, a, b, c, at) : this.position[index];
    this.weigh(this.scoreCoordinate(kernel, u, a, b, c, at), at);
    return this.bounding.value;
  }

  override normal(mean: number, deviation: number, at: string): number {
    if (this.starter || this.cursor >= this.position.length) return super.normal(mean, deviation, at);
    const x = this.position[this.cursor++];
    this.weigh(normalKernel().score(x, mean, deviation, 0, at), at);
    return x;
  }

  /** The log density of the coordinate u under the kernel. It leaves the choice's value in `bounding`. */
  scoreCoordinate(kernel: Kernel, u: number, a: number, b: number, c: number, at: string): number {
    const { bounding } = this;
    const low = kernel.low(a, b, c);
    const high = kernel.high(a, b, c);
    if (low === -Infinity && high === Infinity) return kernel.score((bounding.value = u), a, b, c, at);
    bounding.map(u, low, high);
    if (isSteep(kernel)) return kernel.slopeUnbounded(this.slopes, u, a, b, at);
    return kernel.score(bounding.value, a, b, c, at) + bounding.logJacobian;
  }

  /** The value of the choice at `cursor`, which moves on. It adds nothing to `weight`. */
  place(kernel: SmoothKernel, a: number, b: number, c: number): number {
    if (kernel.kind !== "real") this.refuseDiscrete(this.inference.at);
    if (this.cursor >= this.position.length) this.refuseCount(this.inference.at);
    const u = this.position[this.cursor++];
    const low = kernel.low(a, b, c);
    const high = kernel.high(a, b, c);
    if (low === -Infinity && high === Infinity) return u;
    // Ends in the wrong order must fail now, or the value might be rejected before `pull` could check them.
    if (!(low < high)) kernel.score(u, a, b, c, this.inference.at);
    this.bounding.map(u, low, high);
    return this.bounding.value;
  }

  /**
   * Weighs a choice and sets its part of the gradient. `adjoint` is the slope of all later terms by its value.
   * It leaves the whole slopes by `a`, `b` and `c` in `slopes[1]` to `slopes[3]`.
   */
  pull(kernel: SmoothKernel, index: number, adjoint: number, a: number, b: number, c: number, at: string): void {
    this.pulls++;
    if (kernel.low(a, b, c) === -Infinity && kernel.high(a, b, c) === Infinity) {
      this.weigh(kernel.slope(this.slopes, this.position[index], a, b, c, at), at);
      this.gradient[index] = adjoint + this.slopes[0];
    } else this.pullBounded(kernel, index, adjoint, a, b, c, at);
  }

  private pullBounded(
    kernel: SmoothKernel,
    index: number,
    adjoint: number,
    a: number,
    b: number,
    c: number,
    at: string,
  ): void {
    const { bounding, slopes } = this;
    const u = this.position[index];
    bounding.map(u, kernel.low(a, b, c), kernel.high(a, b, c));
    if (isSteep(kernel)) {
      this.weigh(kernel.slopeUnbounded(slopes, u, a, b, at), at);
      this.gradient[index] = adjoint * bounding.byCoordinate + slopes[0];
      return;
    }
    this.weigh(kernel.slope(slopes, bounding.value, a, b, c, at) + bounding.logJacobian, at);
    const byValue = adjoint + slopes[0];
    this.gradient[index] = byValue * bounding.byCoordinate + bounding.jacobianByCoordinate;
    if (kernel.lowParameter) slopes[kernel.lowParameter] += byValue * bounding.byLow - bounding.jacobianByHigh;
    if (kernel.highParameter) slopes[kernel.highParameter] += byValue * bounding.byHigh + bounding.jacobianByHigh;
  }

  override unscored(_distribution: Uncertain, at: string): never {
    this.refuse("needs the density of each choice, and this distribution has no exact one", "infer/importance", at);
  }

  /** The same in each execution, so that the density is a function of the position. */
  override seed(): number {
    return ++this.seeds;
  }

  private checkCount(count: number): void {
    if (this.refusal) throw this.refusal;
    const { forms } = this;
    if (forms && count !== forms.length && this.weight > -Infinity) this.refuseCount(forms[count] ?? this.inference.at);
  }

  private refuseDiscrete(at: string): never {
    this.refuse("needs every choice to be continuous, and this one is discrete", "infer/mh", at);
  }

  private refuseCount(at: string): never {
    this.refuse("needs the same number of choices in every execution, and here that number varies", "infer/mh", at);
  }

  private refuse(reason: string, method: string, at: string): never {
    this.refusal ||= inferenceFailed(`"infer/nuts" ${reason}. Try "${method}".`, at);
    throw this.refusal;
  }
}
