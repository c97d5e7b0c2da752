// For the gradients that the compiler derives. The slope of a list or an object is one of the same shape, with a slope for each number.
import { field } from "../paths.js";
import { put, type Json, type JsonObject, type Value } from "../values.js";

function mapLeaves(value: Value, change: (leaf: Value) => Json): Json {
  if (typeof value !== "object" || value === null) return change(value);
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, change));
  const changed: JsonObject = {};
  for (const key of Object.keys(value)) put(changed, key, mapLeaves(value[key], change));
  return changed;
}

export function noSlope(value: Value): Json {
  return typeof value === "object" ? mapLeaves(value, () => 0) : 0;
}

/** The sum. If `total` is a list or an object, that is changed. */
export function addSlopes(total: Json, more: Value): Json {
  if (typeof total === "number") return typeof more === "number" ? total + more : total;
  if (Array.isArray(more)) for (let i = 0; i < more.length; i++) addSlopeOfItem(total, i, more[i]);
  else if (typeof more === "object" && more !== null)
    for (const key of Object.keys(more)) addSlopeOfField(total, key, more[key]);
  return total;
}

export function addSlopeOfItem(total: Json, index: number, more: Value): void {
  const items = total as Json[];
  const before = items[index];
  if (typeof before === "number" && typeof more === "number") items[index] = before + more;
  else if (before !== undefined) addSlopes(before, more);
}

export function addSlopeOfField(total: Value, key: string, more: Value): void {
  if (Array.isArray(total)) return addSlopeOfItem(total, /^\d+$/.test(key) ? +key : -1, more);
  const before = field(total, key);
  if (before !== undefined) put(total as JsonObject, key, addSlopes(before, more));
}

/**
 * An operator that only moves values about is run again with a label in place of each number. Where the labels end up tells
 * where each slope of the result belongs. No label is a string that data would have.
 */
export function labelled(value: Value, slopes: number[]): Json {
  return mapLeaves(value, (leaf) => (typeof leaf === "number" ? `\0\0${slopes.push(0) - 1}` : (leaf as Json)));
}

function numberOfLabel(label: Value): number {
  return typeof label === "string" && label.startsWith("\0\0") ? +label.slice(2) : -1;
}

/** Adds each part of `slope` to the place of the label that stands where it does. */
export function spreadSlopes(labels: Value, slope: Value, slopes: number[]): void {
  if (typeof labels !== "object" || labels === null) return addSlopeOfItem(slopes, numberOfLabel(labels), slope);
  for (const [key, part] of Object.entries(labels)) spreadSlopes(part, field(slope, key), slopes);
}

export function slopesOfLabels(labels: Value, slopes: number[]): Json {
  return mapLeaves(labels, (label) => slopes[numberOfLabel(label)] ?? 0);
}
