import { ScriptError } from "../errors.js";
import { reasonOf } from "../host.js";
import type { Task } from "../tasks.js";
import type { Id, Row, RowFault, Store, Write } from "./types.js";

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === "function";
}

/** Waits only for a promise, so that with a store that gives none, nothing comes between a transition's reads and its writes. */
export function* whenSettled<T>(value: T | PromiseLike<T>): Task<T> {
  if (!isThenable(value)) return value;
  return (yield (settle) => {
    value.then(
      (result) => settle(false, result),
      (cause) => settle(true, cause),
    );
    return () => {};
  }) as T;
}

/** What one transition has done to the rows of one entity. */
interface Edits {
  /** Rows of the store: each as it now is, or null. */
  readonly changed: Map<Id, Row | null>;
  readonly created: Map<Id, Row>;
  deleted: number;
}

/** Under `maxSteps`, what a transition pays for the rows that it lists or copies. */
export interface RowMeter {
  top(value: unknown, at: string, times?: number): number;
}

/** The store as one transition sees it: with its own writes, which the store gets only at the end. */
export class Pending {
  private readonly writes: Write[] = [];
  private readonly edits = new Map<string, Edits>();
  /** The form that a failure of the store is blamed on. */
  at = "";

  constructor(
    private readonly store: Store,
    private readonly meter: RowMeter | undefined,
  ) {}

  *get(entity: string, id: Id): Task<Row | undefined> {
    const { changed, created } = this.editsOf(entity);
    if (created.has(id) || changed.has(id)) return created.get(id) ?? changed.get(id) ?? undefined;
    return (yield* this.ask(() => this.store.get(entity, id))) ?? undefined;
  }

  *count(entity: string): Task<number> {
    const { created, deleted } = this.editsOf(entity);
    return (yield* this.ask(() => this.store.count(entity))) + created.size - deleted;
  }

  *list(entity: string, offset: number, limit: number): Task<Row[]> {
    const { changed, created, deleted } = this.editsOf(entity);
    if (changed.size + created.size === 0)
      return this.paid(yield* this.ask(() => this.store.list(entity, offset, limit)));
    const stored = yield* this.ask(() => this.store.list(entity, 0, offset + limit + deleted));
    const kept = stored.flatMap((row) => (changed.has(row.id) ? (changed.get(row.id) ?? []) : row));
    return this.paid(kept.concat([...created.values()])).slice(offset, offset + limit);
  }

  *check(entity: string, row: Row): Task<RowFault | undefined> {
    return yield* this.ask(() => this.store.check?.(entity, row));
  }

  add(write: Write): void {
    const { entity, action, id, row } = write;
    const edits = this.editsOf(entity);
    this.writes.push(write);
    if (row && (action === "create" || edits.created.has(id))) edits.created.set(id, row);
    else if (row || !edits.created.delete(id)) {
      edits.changed.set(id, row);
      if (!row) edits.deleted++;
    }
  }

  *commit(): Task<void> {
    if (this.writes.length > 0) yield* this.ask(() => this.store.write(this.writes));
  }

  paid<T>(made: T): T {
    this.meter?.top(made, this.at, 2);
    return made;
  }

  private editsOf(entity: string): Edits {
    const edits = this.edits.get(entity) ?? { changed: new Map(), created: new Map(), deleted: 0 };
    this.edits.set(entity, edits);
    return edits;
  }

  private *ask<T>(question: () => T | PromiseLike<T>): Task<T> {
    try {
      return yield* whenSettled(question());
    } catch (cause) {
      throw Object.assign(new ScriptError("STORE_FAILED", `The store failed: ${reasonOf(cause)}`, this.at), { cause });
    }
  }
}
