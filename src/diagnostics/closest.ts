const MAX_CANDIDATES = 1000;

/** The first of many names. A script with that many may have as many faults, and each would be compared with all. */
export function candidatesIn(names: Iterable<string>): string[] {
  const first: string[] = [];
  for (const name of names) if (first.push(name) === MAX_CANDIDATES) break;
  return first;
}

/** The candidate that `name` is most likely a slip for, if any is near enough. */
export function closest(name: string, candidates: Iterable<string>, most = Infinity): string | undefined {
  if (name.length > 64) return undefined;
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let limit = name.length < 2 ? 0 : Math.min(most, Math.max(1, Math.floor(name.length / 3)));
  const letters = lettersIn(wanted);
  for (const candidate of candidatesIn(candidates)) {
    if (Math.abs(candidate.length - name.length) > limit) continue;
    const other = candidate.toLowerCase();
    const others = lettersIn(other);
    if (countOf(letters & ~others) > limit || countOf(others & ~letters) > limit) continue;
    const edits = distance(wanted, other, limit);
    if (edits <= limit) [best, limit] = [candidate, edits - 1];
  }
  return best;
}

/** A bit for each character. One that only one of two names has takes an edit, which rules out most candidates cheaply. */
function lettersIn(name: string): number {
  let bits = 0;
  for (let i = 0; i < name.length; i++) bits |= 1 << name.charCodeAt(i);
  return bits;
}

function countOf(bits: number): number {
  let count = 0;
  for (; bits !== 0; bits &= bits - 1) count++;
  return count;
}

/** Edit distance in which swapping two neighbours, the commonest slip, counts once. Past `limit`, it is only known to be so. */
function distance(a: string, b: string, limit: number): number {
  let older: number[] = [];
  let previous: number[] = [];
  for (let j = 0; j <= b.length; j++) previous.push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
      least = Math.min(least, row[j]);
    }
    if (least > limit) return least;
    older = previous;
    previous = row;
  }
  return previous[b.length];
}
