/** A copy with room for `length` numbers. */
export function lengthened(numbers: Float64Array, length: number): Float64Array {
  const longer = new Float64Array(length);
  longer.set(numbers);
  return longer;
}

/** The choices of one execution, by the slots of their addresses. */
export class ChoiceTrace {
  values: Float64Array = new Float64Array(8);
  /** Each value's log density or log mass. */
  scores: Float64Array = new Float64Array(8);
  /** 1 for "real", 2 for "count" and 3 for "item", or 0 where the execution made no choice. */
  kinds: Float64Array = new Float64Array(8);
  /** The first `count` are the slots that are in use. A model of fixed structure has no need of the list. */
  slots: Float64Array = new Float64Array(8);
  count = 0;

  grow(length: number): void {
    this.values = lengthened(this.values, length);
    this.scores = lengthened(this.scores, length);
    this.kinds = lengthened(this.kinds, length);
    this.slots = lengthened(this.slots, length);
  }

  forget(): void {
    for (let i = 0; i < this.count; i++) this.kinds[this.slots[i]] = 0;
  }
}
