// A model as NUTS sees it: a log density over positions, with its gradient.
import { ScriptError } from "../errors.js";
import type { Model } from "./execution.js";
import type { Differentiating, Gradient } from "./nuts-execution.js";

/** Whether another position might not give this error. Any other ends the run at once. */
export function isLocalFault(thrown: unknown, execution: Differentiating): thrown is ScriptError {
  return (
    thrown instanceof ScriptError && !execution.refusal && thrown.code !== "STEP_LIMIT" && thrown.code !== "TIMEOUT"
  );
}

export class ModelDensity {
  /** The square of each coordinate's scale, as far as it is known: the inverse of the mass matrix. */
  readonly variances: Float64Array;

  constructor(
    readonly execution: Differentiating,
    private readonly model: Model,
    private readonly derived: Gradient | null,
    readonly dimension: number,
  ) {
    this.variances = new Float64Array(dimension).fill(1);
  }

  resultAt(position: Float64Array): unknown {
    this.execution.position = position;
    return this.execution.evaluate(this.model);
  }

  logAt(position: Float64Array): number {
    this.resultAt(position);
    return this.execution.weight;
  }

  /** NaN where the model fails. */
  tryLogAt(position: Float64Array): number {
    try {
      return this.logAt(position);
    } catch (thrown) {
      if (isLocalFault(thrown, this.execution)) return NaN;
      throw thrown;
    }
  }

  /** Gives the log density, and unless that is -Infinity, fills `gradient` with finite numbers. */
  slopeAt(position: Float64Array, gradient: Float64Array): number {
    if (!this.derived) return this.byDifferences(position, gradient);
    const log = this.byDerived(this.derived, position, gradient);
    let total = 0;
    for (let i = 0; i < gradient.length; i++) total += gradient[i];
    // The chain rule can give 0 times Infinity where the density is smooth. Giving up there would cut off part of the posterior.
    return total - total === 0 || log === -Infinity ? log : this.byDifferences(position, gradient);
  }

  byDerived(derived: Gradient, position: Float64Array, gradient: Float64Array): number {
    const { execution } = this;
    execution.position = position;
    execution.gradient = gradient;
    try {
      execution.differentiate(derived);
    } catch (thrown) {
      if (!(thrown instanceof ScriptError)) throw thrown;
      // Derived code runs the forms in another order, and `place` is not told its form. The model's own error is the better one.
      const { refusal } = execution;
      execution.refusal = undefined;
      this.resultAt(position);
      execution.refusal = refusal;
      throw thrown;
    }
    return execution.weight;
  }

  /** Beside a rejection the difference is one-sided. A rough gradient costs NUTS only speed, as long as it depends only on the position. */
  byDifferences(position: Float64Array, gradient: Float64Array): number {
    const log = this.logAt(position);
    if (log === -Infinity) return log;
    for (let i = 0; i < position.length; i++) {
      const u = position[i];
      const step = u + Math.max(1e-5 * Math.sqrt(this.variances[i]), 1e-13 * Math.abs(u)) - u;
      position[i] = u + step;
      const ahead = (this.tryLogAt(position) - log) / step;
      position[i] = u - step;
      const behind = (log - this.tryLogAt(position)) / step;
      position[i] = u;
      if (Number.isFinite(ahead)) gradient[i] = Number.isFinite(behind) ? ahead / 2 + behind / 2 : ahead;
      else gradient[i] = Number.isFinite(behind) ? behind : 0;
    }
    return log;
  }
}
