// Choosing items of a list: by the values beside them, or at random.
import { refuseEmpty, wholeWithin } from "./arguments.js";
import { invalidArgument, wrongType } from "./errors.js";
import { draw, type Stream } from "./random.js";
import type { Value } from "./values.js";

/** The first item with the least value, or the greatest. The values must be all numbers or all strings. */
export function extremeItem(items: Value[], values: Value[], greatest: boolean, at: string): Value {
  refuseEmpty(items, at);
  const keys = values as (number | bigint | string)[];
  const byText = typeof keys[0] === "string";
  let best = 0;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (byText ? typeof key !== "string" : typeof key !== "number" && typeof key !== "bigint") {
      throw wrongType(key, `${i === 0 ? "a number or a string" : byText ? "a string" : "a number"} as each key`, at);
    }
    if (Number.isNaN(key)) throw invalidArgument(key, "a number as each key", at);
    if (greatest ? key > keys[best] : key < keys[best]) best = i;
  }
  return items[best];
}

export function randomItem(stream: Stream, items: Value[], at: string): Value {
  refuseEmpty(items, at);
  return items[Math.floor(draw(stream) * items.length)];
}

/** A shuffle that stops after `count` places. */
export function randomItems(stream: Stream, items: Value[], count: number, at: string): Value[] {
  const taken = Math.min(wholeWithin(count, 0, Infinity, "the count", at), items.length);
  const pool = items.slice();
  for (let i = 0; i < taken; i++) {
    const j = i + Math.floor(draw(stream) * (pool.length - i));
    [pool[i], pool[j]] = [pool[j], pool[i]];
  }
  return pool.slice(0, taken);
}
