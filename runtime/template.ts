import { lookup, parsePointer } from "./pointer.js";
import { text } from "./text.js";
import { isObject, put, type Json, type JsonObject } from "./values.js";

/** A stretch of a template's string, as written. A placeholder also has the path that it names. */
export interface Segment {
  written: string;
  path?: string[];
}

/** Cuts a string into plain text and placeholders. Without interpolation, only a whole string can be a placeholder. */
export function segmentsOf(source: string, interpolation: boolean): Segment[] {
  const segments: Segment[] = [];
  let done = 0;
  for (let open, close; (open = source.indexOf("${", done)) >= 0 && (close = source.indexOf("}", open)) >= 0;) {
    if (open > done) segments.push({ written: source.slice(done, open) });
    done = close + 1;
    segments.push({ written: source.slice(open, done), path: parsePointer(source.slice(open + 2, close)) });
  }
  if (done < source.length) segments.push({ written: source.slice(done) });
  return interpolation || segments.length === 1 ? segments : [{ written: source }];
}

export function applyTemplate(template: Json, context: Json, interpolation: boolean): Json {
  if (typeof template === "string") {
    const values = segmentsOf(template, interpolation).map(({ written, path }) => {
      const value = path && lookup(context, path);
      return value === undefined ? written : value;
    });
    return values.length === 1 ? values[0] : values.map(text).join("");
  }
  if (Array.isArray(template)) return template.map((item) => applyTemplate(item, context, interpolation));
  if (!isObject(template)) return template;
  const filled: JsonObject = {};
  for (const key of Object.keys(template)) put(filled, key, applyTemplate(template[key], context, interpolation));
  return filled;
}
