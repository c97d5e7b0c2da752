/** An unfinished execution, as the value of its last choice and the path before that. */
export interface Path {
  readonly before: Path | undefined;
  readonly value: number;
  readonly depth: number;
  /** The log chance of all its values, and that with its log weights. */
  readonly prior: number;
  readonly priority: number;
}

/** A binary heap, with the greatest priority first. */
export class Frontier {
  readonly paths: Path[] = [];

  add(path: Path): void {
    const { paths } = this;
    let i = paths.length;
    for (; i > 0 && paths[(i - 1) >> 1].priority < path.priority; i = (i - 1) >> 1) paths[i] = paths[(i - 1) >> 1];
    paths[i] = path;
  }

  take(): Path | undefined {
    const { paths } = this;
    const [first, last] = [paths[0], paths.pop()];
    if (!last || paths.length === 0) return last;
    let i = 0;
    for (let child = 1; child < paths.length; i = child, child = 2 * i + 1) {
      if (child + 1 < paths.length && paths[child + 1].priority > paths[child].priority) child++;
      if (paths[child].priority <= last.priority) break;
      paths[i] = paths[child];
    }
    paths[i] = last;
    return first;
  }
}
