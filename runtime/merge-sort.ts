// The engine's sort calls its comparison from outside optimized code, which costs more than comparing. This one takes half the time.

/** Compares the items at two positions: above 0 if the first goes later. */
export type Comparison = (a: number, b: number) => number;

/** A stable sort, into a new array. */
export function sortedWith<T>(items: T[], compare: Comparison): T[] {
  const { length } = items;
  let from = new Array<number>(length);
  let to = new Array<number>(length);
  for (let i = 0; i < length; i++) from[i] = i;
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width)
      mergeRuns(from, to, start, Math.min(start + width, length), Math.min(start + 2 * width, length), compare);
    [from, to] = [to, from];
  }
  const sorted = new Array<T>(length);
  for (let i = 0; i < length; i++) sorted[i] = items[from[i]];
  return sorted;
}

function mergeRuns(
  from: number[],
  to: number[],
  start: number,
  middle: number,
  end: number,
  compare: Comparison,
): void {
  let [left, right, next] = [start, middle, start];
  // Long runs that are in order already take one comparison.
  if (right < end && (end - start < 16 || compare(from[middle - 1], from[middle]) > 0)) {
    while (left < middle && right < end)
      to[next++] = compare(from[left], from[right]) > 0 ? from[right++] : from[left++];
  }
  while (left < middle) to[next++] = from[left++];
  while (right < end) to[next++] = from[right++];
}

// These two are alike, but are kept apart so that each `<` sees values of one kind.

export function byNumbers(keys: number[], sign: number): Comparison {
  // Filled with a fraction, it is an array of doubles whatever the keys are.
  const numbers = new Array<number>(keys.length).fill(0.5);
  for (let i = 0; i < keys.length; i++) numbers[i] = sign * keys[i];
  return (a, b) => (numbers[a] > numbers[b] ? 1 : numbers[a] < numbers[b] ? -1 : 0);
}

export function byUnits(keys: string[], sign: number): Comparison {
  return (a, b) => (keys[a] === keys[b] ? 0 : keys[a] > keys[b] ? sign : -sign);
}
