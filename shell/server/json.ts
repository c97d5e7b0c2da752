import { isRecord } from "../shared/records";

export { isRecord };

/** A field may be named `constructor` or `__proto__`, which any object seems to have. */
export const own = (value: unknown, key: string): unknown =>
  isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined;

export const MAX_DEPTH = 100;

/** Whether the value comes back the same from JSON text, and is not nested so deeply that handling it could overflow the stack. */
export function isJson(value: unknown, depth = MAX_DEPTH): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  if (value === null || typeof value === "string" || typeof value === "boolean") return true;
  if (typeof value !== "object" || depth === 0) return false;
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value) as null);
  return isPlain && Object.values(value).every((item) => isJson(item, depth - 1));
}

/** Functions are left out. A schema may write an integer that is too long for a double, and the page gets its digits. */
export const toText = (value: unknown): string =>
  JSON.stringify(value, (_, item: unknown) => (typeof item === "bigint" ? String(item) : item));
