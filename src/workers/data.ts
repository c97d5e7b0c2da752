// Looks into values that go from one thread to another.
import { formatStep } from "../../runtime/pointer.js";
import { messageOf, WorkerError } from "./errors.js";
import type { Samples } from "./messages.js";

interface Part {
  value: unknown;
  key?: string;
  parent?: Part;
}

const isPlain = (value: unknown): boolean =>
  value === null || (typeof value !== "object" && typeof value !== "function" && typeof value !== "symbol");

/** Each object, function and symbol in a value, once, in a fixed order. */
function* partsOf(root: unknown): Generator<Part> {
  const parts: Part[] = isPlain(root) ? [] : [{ value: root }];
  const seen = new Set([root]);
  for (const parent of parts) {
    yield parent;
    if (typeof parent.value !== "object" || ArrayBuffer.isView(parent.value)) continue;
    const holder = parent.value as Record<string, unknown>;
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const value = holder[key];
      if (isPlain(value) || seen.has(value)) continue;
      seen.add(value);
      parts.push({ value, key: String(key), parent });
    }
  }
}

function pointerOf(part: Part): string {
  let pointer = "";
  for (let at = part; at.parent; at = at.parent) pointer = formatStep(at.key!) + pointer;
  return pointer;
}

/** Tells why a value could not be copied. `what` names it, as in "the result". */
export function notData(value: unknown, what: string, cause: unknown): WorkerError {
  for (const part of partsOf(value)) {
    if (typeof part.value === "object") continue;
    const pointer = pointerOf(part);
    const place = pointer ? `at ${JSON.stringify(pointer)} in` : "as";
    const message = `Only data can pass between threads, but there is a ${typeof part.value} ${place} ${what}.`;
    return new WorkerError("NOT_DATA", message, { pointer });
  }
  return new WorkerError("NOT_DATA", `Cannot pass ${what} between threads: ${messageOf(cause)}`, { pointer: "" });
}

/** The samples of each distribution in a result. Reading them may work them out. */
export function samplesIn(result: unknown): Samples {
  const found: Samples = [];
  for (const { value } of partsOf(result)) {
    if (Object.getOwnPropertyDescriptor(value, "samples")?.enumerable !== false) continue;
    const { samples } = value as { samples: unknown };
    if (samples instanceof Float64Array) found.push([value as object, samples]);
  }
  return found;
}

export function restoreSamples(samples: Samples): void {
  for (const [distribution, value] of samples)
    Object.defineProperty(distribution, "samples", { value, configurable: true });
}
