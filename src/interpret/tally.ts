import { givesItem, isSeeking, UNDECIDED } from "../core/actions.js";
import type { Action } from "../core/ast.js";

/** What a loop makes of the values of its body. */
export class Tally {
  result: unknown;
  decided = false;
  private readonly kept: unknown[] = [];
  private readonly rest: unknown[] = [];

  constructor(
    private readonly action: Action,
    private readonly items: unknown[],
  ) {
    this.result = isSeeking(action) ? UNDECIDED[action] : action === "partition" ? [this.kept, this.rest] : this.kept;
  }

  add(value: unknown, index: number): void {
    const { action, items, kept, rest } = this;
    if (action === "map") kept.push(value);
    else if (action === "flatMap") for (const item of Array.isArray(value) ? value : [value]) kept.push(item);
    else if (action === "filter" || action === "partition") (value ? kept : rest).push(items[index]);
    else if (value === (action !== "every")) {
      this.decided = true;
      this.result = givesItem(action) ? items[index] : action === "findIndex" ? index : value;
    }
  }
}
