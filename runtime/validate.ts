// Validators take any value, and never fail: one of the wrong kind is just not valid.
import { comparable, stringOf } from "./coerce.js";
import { parseDate } from "./dates.js";
import { equal } from "./equality.js";
import { field } from "./paths.js";
import { objectOf } from "./records.js";
import { matches } from "./strings.js";
import { isObject, type Json, type JsonObject, type Value } from "./values.js";

export function isPresent(value: Value): boolean {
  return value !== undefined && value !== null && value !== "";
}

export function isNumber(value: Value): boolean {
  return typeof value === "number" ? !Number.isNaN(value) : typeof value === "bigint";
}

export function isEmail(value: Value): boolean {
  // The domain's first dot is the one that is looked for, so that no address makes the search backtrack.
  return typeof value === "string" && /^[^\s@]+@[^\s@][^\s@.]*\.[^\s@]+$/.test(value);
}

export function isUrl(value: Value): boolean {
  try {
    return typeof value === "string" && !!new URL(value);
  } catch {
    return false;
  }
}

export function isUuid(value: Value): boolean {
  return (
    typeof value === "string" && /^[\da-f]{8}-[\da-f]{4}-[1-8][\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i.test(value)
  );
}

export function isPhone(value: Value): boolean {
  return typeof value === "string" && /^\+?(?:[\s().-]*\d){10}[\d\s().-]*$/.test(value);
}

export function isCardNumber(value: Value): boolean {
  const digits = typeof value === "string" ? value.replace(/[\s-]/g, "") : "";
  if (!/^\d{13,19}$/.test(digits)) return false;
  let sum = 0;
  for (let i = 0; i < digits.length; i++) {
    const digit = digits.charCodeAt(digits.length - 1 - i) - 0x30;
    sum += i % 2 === 0 ? digit : digit < 5 ? 2 * digit : 2 * digit - 9;
  }
  return sum % 10 === 0;
}

export function isDate(value: Value): boolean {
  return Math.abs(typeof value === "string" ? parseDate(value) : typeof value === "number" ? value : NaN) <= 8.64e15;
}

/** A bound as the number that it is compared as. One that is missing is met by nothing. */
export function boundOf(value: Value): number | bigint {
  return value === undefined ? NaN : typeof value === "bigint" ? value : Number(comparable(value));
}

function hasLength(value: Value, least: number | bigint, most: number | bigint): boolean {
  return (typeof value === "string" || Array.isArray(value)) && value.length >= least && value.length <= most;
}

function isInRange(value: Value, least: number | bigint, most: number | bigint): boolean {
  return (typeof value === "number" || typeof value === "bigint") && value >= least && value <= most;
}

/** Whether the value meets the rule of that name. Undefined if there is no such rule. */
export function meetsRule(value: Value, rule: Value, first: Value, second: Value): boolean | undefined {
  switch (rule) {
    case "required":
      return isPresent(value);
    case "string":
    case "boolean":
      return typeof value === rule;
    case "number":
      return isNumber(value);
    case "array":
      return Array.isArray(value);
    case "object":
      return isObject(value);
    case "email":
      return isEmail(value);
    case "url":
      return isUrl(value);
    case "uuid":
      return isUuid(value);
    case "phone":
      return isPhone(value);
    case "creditCard":
      return isCardNumber(value);
    case "date":
      return isDate(value);
    case "minLength":
      return hasLength(value, boundOf(first), Infinity);
    case "maxLength":
      return hasLength(value, 0, boundOf(first));
    case "length":
      return hasLength(value, boundOf(first), boundOf(first));
    case "min":
      return isInRange(value, boundOf(first), Infinity);
    case "max":
      return isInRange(value, -Infinity, boundOf(first));
    case "range":
      return isInRange(value, boundOf(first), boundOf(second));
    case "pattern":
      return matches(value, first);
    case "oneOf":
    case "noneOf":
      return (Array.isArray(first) && first.includes(value as Json)) === (rule === "oneOf");
    case "equals":
      return equal(value as Json, first as Json);
    default:
      return undefined;
  }
}

export function failedRule(key: string, rule: Value): string {
  return `${key}: ${stringOf(rule)} validation failed`;
}

/** Rules that come from data. One that does not exist is met by nothing, so that a misspelt rule lets nothing through. */
export function checkRules(value: Value, rules: Value): JsonObject {
  const errors: string[] = [];
  for (const [key, written] of Object.entries(objectOf(rules))) {
    for (const rule of Array.isArray(written) ? written : [written]) {
      const [name, first, second] = Array.isArray(rule) ? rule : [rule];
      if (!meetsRule(field(value, key), name, first, second)) errors.push(failedRule(key, name));
    }
  }
  return { valid: errors.length === 0, errors };
}
