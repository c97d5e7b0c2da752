// Where a value departs from the one that a test file has written, and how to say so briefly.
import { equal } from "../../../runtime/equality.js";
import { formatStep, member } from "../../../runtime/pointer.js";
import { isObject, type Json, type Value } from "../../../runtime/values.js";
import type { Site } from "../../diagnostics/diagnostic.js";
import type { Located } from "../../read/located.js";
import { visible } from "../../present/stringify.js";

/** One way in which a case failed. `at` is in the test file. */
export interface Difference {
  readonly at: Site;
  /** Few of a case's differences are shown, so the words are put together only then. */
  readonly describe: () => string;
}

/** How many characters of a value are shown, and how many of them come before the place where two strings part. */
const WIDTH = 100;
const LEAD = 30;

/** The start of a value's text. It reads no more of the value than it shows. */
export function brief(whole: Value): string {
  let text = "";
  const write = (value: Json): void => {
    if (typeof value === "string") text += JSON.stringify(value.slice(0, WIDTH));
    else if (typeof value !== "object" || value === null) text += String(value);
    else {
      const isArray = Array.isArray(value);
      let separator = "";
      text += isArray ? "[" : "{";
      for (const [key, item] of isArray ? value.entries() : Object.entries(value)) {
        if (text.length > WIDTH) return;
        text += isArray ? separator : `${separator}${JSON.stringify(key)}: `;
        separator = ", ";
        write(visible(item));
      }
      text += isArray ? "]" : "}";
    }
  };
  write(visible(whole));
  return text.length > WIDTH ? `${text.slice(0, WIDTH)}...` : text;
}

/** Both values, cut so that what differs can be seen. */
function contrast(expected: Json, actual: Json): [string, string] {
  let start = 0;
  if (typeof expected === "string" && typeof actual === "string") {
    while (start < expected.length && expected[start] === actual[start]) start++;
    const tail = (text: string) => `...${brief(text.slice(start - LEAD))}`;
    if (start > WIDTH - LEAD) return [tail(expected), tail(actual)];
  }
  return [brief(expected), brief(actual)];
}

const isNumeric = (value: Json): value is number | bigint => typeof value === "number" || typeof value === "bigint";
const isWhole = (value: number | bigint): boolean => typeof value === "bigint" || Number.isInteger(value);

/** Long integers that differ by 1 are the same double, so whole numbers are subtracted exactly. */
const distance = (a: number | bigint, b: number | bigint): number =>
  Math.abs(isWhole(a) && isWhole(b) ? Number(BigInt(a) - BigInt(b)) : Number(a) - Number(b));

/** `subject` names the whole value, and the pointers in what is said start from it. */
export function differences(subject: string, whole: Located, given: Value, tolerance: number): Difference[] {
  const found: Difference[] = [];
  compare(whole, given);
  return found;

  function add(at: Located, step: string, sides: () => [expected: string, actual: string]): void {
    const describe = () => {
      const pointer = JSON.stringify(at.pointer.slice(whole.pointer.length) + step).slice(1, -1);
      const [expected, actual] = sides();
      return `${subject}${pointer && ` at ${pointer}`}: expected ${expected}, but got ${actual}`;
    };
    found.push({ at, describe });
  }

  function compare(at: Located, value: Value): void {
    const [expected, actual] = [at.value, visible(value)];
    if (Array.isArray(expected) && Array.isArray(actual)) {
      at.children.forEach((child, i) => (i < actual.length ? compare(child, actual[i]) : lacking(child)));
      for (let i = expected.length; i < actual.length; i++) add(at, `/${i}`, () => ["nothing", brief(actual[i])]);
    } else if (isObject(expected) && isObject(actual)) {
      at.children.forEach((child, i) => {
        const key = at.keys[i].value as string;
        return Object.hasOwn(actual, key) ? compare(child, actual[key]) : lacking(child);
      });
      for (const [key, item] of Object.entries<Value>(actual)) {
        if (item !== undefined && member(expected, key) === undefined)
          add(at, formatStep(key), () => ["nothing", brief(item)]);
      }
    } else if (tolerance > 0 && isNumeric(expected) && isNumeric(actual)) {
      if (!(distance(expected, actual) <= tolerance)) add(at, "", () => [`${expected} ± ${tolerance}`, brief(actual)]);
    } else if (!equal(expected, actual)) add(at, "", () => contrast(expected, actual));
  }

  function lacking(at: Located): void {
    add(at, "", () => [brief(at.value), "nothing"]);
  }
}
