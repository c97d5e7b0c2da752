// The prices of the operators that may make far more text than they are given, or search it again and again.
import { field } from "../paths.js";
import { lookup } from "../pointer.js";
import { templateParts, type Text } from "../strings.js";
import { segmentsOf } from "../template.js";
import type { Json, Value } from "../values.js";
import type { Meter } from "./meter.js";

/** The engine joins texts without copying them. The longest is not paid for until something reads it, so adding to a text is cheap. */
export function concatCost(meter: Meter, at: string, parts: Value[]): void {
  let total = 0;
  let longest = 0;
  for (const part of parts) {
    // Only the length of a text is known, so any other part is turned into one here and now.
    const length = typeof part === "string" ? part.length : 8;
    if (typeof part !== "string") meter.inner(part, at, 4);
    total += length;
    if (length > longest) longest = length;
  }
  if (total <= 32) return;
  meter.join(total);
  meter.spend((total - longest) / 4 + 2 * (parts.length - 1), at);
}

export function joinCost(meter: Meter, at: string, items: Value[], separator: string): void {
  meter.spend((items.length * separator.length) / 4, at);
}

export function repeatCost(meter: Meter, at: string, source: string, count: number): void {
  if (count < Infinity) meter.spend((source.length * count) / 4, at);
}

export function padCost(meter: Meter, at: string, source: Text, length: number, filler: string): void {
  if (typeof source === "string" && filler !== "") meter.spend(length / 4, at);
}

/** V8 is sure to search in linear time only for a part of up to 250 characters. */
export function searchCost(meter: Meter, at: string, source: unknown, part: unknown): void {
  if (typeof source === "string" && typeof part === "string" && part.length > 250)
    meter.spend(((source.length - part.length) * part.length) / 64, at);
}

/** For cutting a text at each `part`, and joining it again with any `replacement`. */
export function splitCost(meter: Meter, at: string, source: Text, part: string, replacement = ""): void {
  if (typeof source !== "string") return;
  searchCost(meter, at, source, part);
  if (part === "") return meter.spend(2 * source.length, at);
  for (let found = source.indexOf(part); found >= 0; found = source.indexOf(part, found + part.length))
    meter.spend(2 + replacement.length / 4, at);
}

export function templateCost(meter: Meter, at: string, template: string, values: Value): void {
  templateParts(template).forEach((part, i) => i % 2 && meter.deep(field(values, part), at, 2));
}

/** Only a placeholder inside a longer string is made into text. */
export function interpolationCost(
  meter: Meter,
  at: string,
  template: Json,
  context: Json,
  interpolation: boolean,
): void {
  if (!interpolation) return;
  if (typeof template === "string") {
    const segments = segmentsOf(template, true);
    if (segments.length > 1) for (const { path } of segments) meter.deep(path && lookup(context, path), at, 4);
  } else if (typeof template === "object" && template !== null) {
    for (const part of Object.values(template)) interpolationCost(meter, at, part, context, true);
  }
}

/** An international host name takes quadratic time to encode. It lies within one stretch between the signs that end one. */
export function urlCost(meter: Meter, at: string, value: Value): void {
  if (typeof value === "string" && value.length > 256)
    for (const [stretch] of value.matchAll(/[^/?#]+/g))
      if (stretch.length > 256) meter.spend(stretch.length ** 2 / 64, at);
}

/** `Intl` takes quadratic time over a long language tag. */
export function localeCost(meter: Meter, at: string, _amount: number, ...settings: Value[]): void {
  for (const setting of settings) {
    const size = meter.deep(setting, at);
    if (size > 64) meter.spend(size ** 2 / 16, at);
  }
}
