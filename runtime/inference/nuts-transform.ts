// NUTS moves over all the real numbers. A choice with one end is an exponential away from it, and one with two is a logistic
// share of the way between them.

/** A number just beyond `end`, in the direction of `sign`. Its reciprocal does not overflow. */
function justInside(end: number, sign: number): number {
  return end + sign * Math.max(Math.abs(end) * Number.EPSILON, 1e-300);
}

/** Maps one coordinate at a time into its bounds. It keeps what it finds in fields, so that nothing is allocated. */
export class Bounding {
  /** Never an end itself, where a density may be 0 or infinite. */
  value = NaN;
  /** The slopes of `value` by the coordinate and by the ends. */
  byCoordinate = NaN;
  byLow = NaN;
  byHigh = NaN;
  logJacobian = NaN;
  /** The slopes of `logJacobian` by the coordinate and by the high end. That by the low end is the opposite. */
  jacobianByCoordinate = NaN;
  jacobianByHigh = NaN;

  /** At least one end must be finite. */
  map(u: number, low: number, high: number): void {
    if (high === Infinity) this.fromEnd(u, low, 1);
    else if (low === -Infinity) this.fromEnd(u, high, -1);
    else this.between(u, low, high);
  }

  private fromEnd(u: number, end: number, sign: number): void {
    const away = Math.exp(u);
    this.value = sign * Math.max(sign * end + away, sign * justInside(end, sign));
    this.byCoordinate = sign * away;
    this.byLow = sign > 0 ? 1 : 0;
    this.byHigh = 1 - this.byLow;
    this.logJacobian = u;
    this.jacobianByCoordinate = 1;
    this.jacobianByHigh = 0;
  }

  private between(u: number, low: number, high: number): void {
    const width = high - low;
    const odds = Math.exp(-Math.abs(u));
    const more = 1 / (1 + odds);
    const less = odds * more;
    // Measured from the nearer end, the value keeps its digits.
    const value =
      u < 0 ? Math.max(low + width * less, justInside(low, 1)) : Math.min(high - width * less, justInside(high, -1));
    this.value = value > low && value < high ? value : low + width / 2;
    this.byCoordinate = width * less * more;
    this.byLow = u < 0 ? more : less;
    this.byHigh = u < 0 ? less : more;
    this.logJacobian = Math.log(width * more * more) - Math.abs(u);
    this.jacobianByCoordinate = this.byLow - this.byHigh;
    this.jacobianByHigh = 1 / width;
  }
}

/** The coordinate that gives the value x. It is infinite if x is at an end. */
export function coordinateOfValue(x: number, low: number, high: number): number {
  if (high === Infinity) return low === -Infinity ? x : Math.log(x - low);
  return low === -Infinity ? Math.log(high - x) : Math.log(x - low) - Math.log(high - x);
}
