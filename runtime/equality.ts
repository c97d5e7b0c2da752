import { hasOwn, type Container, type Json } from "./values.js";

/** Deep equality, in any key order. */
export function equal(a: Json, b: Json): boolean {
  return a === b || alike(a, b);
}

/** The rest of `equal`, for values that `===` has told apart. Small, so that the engine inlines it. */
export function alike(a: Json, b: Json): boolean {
  if (typeof a === "object") return typeof b === "object" && sameMembers(a, b);
  // Between a BigInt and a double, `==` is exact.
  return (typeof a === "bigint" ? typeof b === "number" : typeof b === "bigint" && typeof a === "number") && a == b;
}

function sameMembers(a: Container | null, b: Container | null): boolean {
  if (!a || !b) return false;
  if (Array.isArray(a)) {
    if (!Array.isArray(b)) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !alike(a[i], b[i])) return false;
    return a.length === b.length;
  }
  if (Array.isArray(b)) return false;
  const keys = Object.keys(a);
  for (const key of keys) if (!hasOwn(b, key) || (a[key] !== b[key] && !alike(a[key], b[key]))) return false;
  return keys.length === Object.keys(b).length;
}

/** Whether a Map or Set tells the value from others just as `equal` does. A long integer may be a BigInt or a double. */
export function isSimple(value: Json | undefined): value is string | number {
  return typeof value === "string" || (typeof value === "number" && Math.abs(value) < 2 ** 53);
}

/** A string that two values share exactly when they are `equal`. */
export function fingerprint(value: Json): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "number" && Number.isInteger(value) && !Number.isSafeInteger(value)) return `${BigInt(value)}`;
  if (typeof value !== "object" || value === null) return `${value}`;
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`;
  let members = "";
  for (const key of Object.keys(value).sort()) members += `${key.length}:${key}${fingerprint(value[key])},`;
  return `{${members}}`;
}
