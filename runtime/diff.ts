// Most of a large document is unchanged, so the walk does nothing for a part that is: it builds no path and sorts no keys.
// A change starts with an empty path, and each level puts its own step in front on the way back up.
import { equal } from "./equality.js";
import { compareText } from "./order.js";
import { formatStep } from "./pointer.js";
import { hasOwn, isObject, type Json, type JsonObject } from "./values.js";

type Change = { op: string; path: string; value?: Json };

/** The RFC 6902 patch that turns `from` into `to`. */
export function diff(from: Json, to: Json): Json[] {
  return (from !== to && changesBetween(from, to)) || [];
}

function changesBetween(from: Json, to: Json): Change[] | undefined {
  if (isObject(from) && isObject(to)) return objectChanges(from, to);
  if (Array.isArray(from) && Array.isArray(to)) return arrayChanges(from, to);
  return equal(from, to) ? undefined : [{ op: "replace", path: "", value: to }];
}

function arrayChanges(from: Json[], to: Json[]): Change[] | undefined {
  let changes: Change[] | undefined;
  for (let i = 0; i < from.length && i < to.length; i++) {
    const inner = from[i] !== to[i] && changesBetween(from[i], to[i]);
    if (inner) nest((changes ??= []), "/" + i, inner);
  }
  for (let i = from.length - 1; i >= to.length; i--) (changes ??= []).push({ op: "remove", path: "/" + i });
  for (let i = from.length; i < to.length; i++) (changes ??= []).push({ op: "add", path: "/-", value: to[i] });
  return changes;
}

function objectChanges(from: JsonObject, to: JsonObject): Change[] | undefined {
  let changed: [key: string, changes: Change[]][] | undefined;
  const keys = Object.keys(to);
  let added = keys.length;
  let position = 0;
  for (const key in from) {
    let inner: Change[] | false | undefined;
    if (key === keys[position++] || hasOwn(to, key)) {
      added--;
      const before = from[key];
      const after = to[key];
      inner = before !== after && changesBetween(before, after);
    } else if (hasOwn(from, key)) inner = [{ op: "remove", path: "" }];
    if (inner) (changed ??= []).push([key, inner]);
  }
  if (!changed && added === 0) return undefined;

  const changes: Change[] = [];
  if (changed && changed.length > 1) changed.sort((a, b) => compareText(a[0], b[0]));
  for (const [key, inner] of changed ?? []) nest(changes, formatStep(key), inner);
  if (added > 0) {
    for (const key of keys.filter((key) => !hasOwn(from, key)).sort(compareText)) {
      changes.push({ op: "add", path: formatStep(key), value: to[key] });
    }
  }
  return changes;
}

function nest(changes: Change[], step: string, inner: Change[]): void {
  for (const change of inner) {
    change.path = step + change.path;
    changes.push(change);
  }
}
