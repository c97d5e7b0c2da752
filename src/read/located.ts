import type { Json } from "../../runtime/values.js";
import type { Site } from "../diagnostics/diagnostic.js";

/** A JSON value with its place in the text. */
export interface Located extends Site {
  readonly value: Json;
  /** An array's items or an object's values, as written. */
  readonly children: readonly Located[];
  /** An object's keys, beside its `children`. */
  readonly keys: readonly Located[];
}

/** The value that `pointer` names, or the nearest one around it. */
export function locate(root: Located, pointer: string): Located {
  const child = root.children.findLast((next) => `${pointer}/`.startsWith(`${next.pointer}/`));
  return child ? locate(child, pointer) : root;
}

/** An object's value under a key. Of two alike, the last stands. */
export function memberAt(object: Located, key: string): Located | undefined {
  return object.children[object.keys.findLastIndex(({ value }) => value === key)];
}
