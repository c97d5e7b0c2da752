import type { Json } from "../../runtime/values.js";
import { pastHeap } from "../diagnostics/catalogue.js";
import { CompileError } from "../diagnostics/diagnostic.js";
import type { Source } from "../diagnostics/source.js";
import { mayFit } from "./footprint.js";
import { readJson, type Reading } from "./json.js";

const MAX_DATA_DEPTH = 2000;

export type Hints = Pick<Reading, "sequenceHint" | "unclosedHint">;

/** Reads an input document: with `JSON.parse` if that gives the right value, else with our own reader. */
export function readData(source: Source, hints: Hints = {}): Json {
  if (!mayFit(source.text)) throw new CompileError([source.diagnose({ pointer: "", start: 0, end: 1 }, pastHeap())]);
  try {
    const value = JSON.parse(source.text) as Json;
    if (!suspect(value, 0)) return value;
  } catch {
    // The reader below says where and why.
  }
  return readJson(source, { ...hints, maxDepth: MAX_DATA_DEPTH }).value;
}

/** Whether a number may have been rounded, or the nesting is past the limit. Looking costs less than searching the text. */
function suspect(value: Json, depth: number): boolean {
  if (typeof value !== "object") return typeof value === "number" && Math.abs(value) >= 2 ** 53;
  if (value === null) return false;
  if (depth === MAX_DATA_DEPTH) return true;
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) if (suspect(value[i], depth + 1)) return true;
  } else {
    for (const key in value) if (suspect(value[key], depth + 1)) return true;
  }
  return false;
}
