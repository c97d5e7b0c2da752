/** How many of the sorted values are at most x. */
export function countUpTo(sorted: ArrayLike<number>, x: number): number {
  let [from, to] = [0, sorted.length];
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (sorted[middle] <= x) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** Puts at `rank` what sorting `from` to `to` would, with nothing greater before it and nothing less after. Hoare's selection. */
export function settleRank(values: Float64Array, rank: number, from: number, to: number): void {
  while (from < to) {
    const pivot = values[rank];
    let i = from;
    let j = to;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const moved = values[i];
      values[i++] = values[j];
      values[j--] = moved;
    }
    if (j < rank) from = i;
    if (rank < i) to = j;
  }
}

/** The place of the sorted value that is closest to x. */
export function nearestIndex(sorted: ArrayLike<number>, x: number): number {
  const next = countUpTo(sorted, x);
  return next === sorted.length || x - sorted[next - 1] <= sorted[next] - x ? next - 1 : next;
}
