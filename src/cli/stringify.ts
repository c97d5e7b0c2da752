import type { Json } from "../../runtime/values.js";

/** JSON text, with long integers written in full. An `indent` of 0 is compact. */
export function stringify(value: Json, indent: number): string {
  try {
    // JSON.stringify refuses a BigInt, and indents by 10 at most.
    if (indent <= 10) return JSON.stringify(value, null, indent);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  return format(value, " ".repeat(indent), indent > 0 ? "\n" : "");
}

function format(value: Json, step: string, margin: string): string {
  if (typeof value === "bigint") return `${value}`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = margin + step;
  const members = Array.isArray(value)
    ? value.map((item) => format(item, step, inner))
    : Object.keys(value).map((key) => `${JSON.stringify(key)}:${step && " "}${format(value[key], step, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return members.length === 0 ? open + close : open + inner + members.join(`,${inner}`) + margin + close;
}
