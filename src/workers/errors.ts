export type WorkerErrorCode = "TIMED_OUT" | "CANCELLED" | "WORKER_DIED" | "LOAD_FAILED" | "POOL_CLOSED" | "NOT_DATA";

/** A run's failure that is not the script's own. */
export class WorkerError extends Error {
  /** Stable across releases, unlike the message. */
  declare readonly code: WorkerErrorCode;
  /** For `NOT_DATA`, the JSON Pointer of the value, within the result or the list of inputs. */
  declare readonly pointer?: string;
  declare readonly cause?: unknown;

  constructor(code: WorkerErrorCode, message: string, details?: { pointer?: string; cause?: unknown }) {
    super(message);
    Object.assign(this, { name: "WorkerError", code }, details);
  }
}

export const messageOf = (error: unknown): string =>
  String((error as { message?: string } | null | undefined)?.message ?? error);

export const timedOut = (timeout: number) => new WorkerError("TIMED_OUT", `The run took more than ${timeout} ms.`);

export const neverStarted = () => new WorkerError("TIMED_OUT", "The worker did not start, or did not load the module.");

export const cancelled = (cause: unknown) => new WorkerError("CANCELLED", "The run was cancelled.", { cause });

export const workerDied = (cause: unknown) =>
  new WorkerError("WORKER_DIED", `The worker died: ${messageOf(cause)}`, { cause });

export const loadFailed = (cause: unknown) =>
  new WorkerError("LOAD_FAILED", `The module cannot be loaded: ${messageOf(cause)}`);

export const poolClosed = () => new WorkerError("POOL_CLOSED", "The pool is closed.");
