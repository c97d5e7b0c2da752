/** The candidate that `name` is most likely a slip for, if any is near enough. */
export function closest(name: string, candidates: Iterable<string>, most = Infinity): string | undefined {
  if (name.length > 64) return undefined;
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let limit = name.length < 2 ? 0 : Math.min(most, Math.max(1, Math.floor(name.length / 3)));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > limit) continue;
    const edits = distance(wanted, candidate.toLowerCase(), limit);
    if (edits <= limit) [best, limit] = [candidate, edits - 1];
  }
  return best;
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
