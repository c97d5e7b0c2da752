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

/** The value that sorting would put at `rank`, by Hoare's selection. It leaves the values nearer to sorted, so each call is faster. */
export function valueOfRank(values: Float64Array, rank: number): number {
  for (let from = 0, to = values.length - 1; from < to;) {
    const pivot = values[rank];
    let [i, j] = [from, to];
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
  return values[rank];
}
