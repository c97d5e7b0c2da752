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
  const isArray = Array.isArray(value);
  let members = "";
  for (const [key, member] of isArray ? value.entries() : Object.entries(value)) {
    members += `${members && ","}${inner}${isArray ? "" : `${JSON.stringify(key)}:${step && " "}`}`;
    members += format(member, step, inner);
  }
  return (isArray ? "[" : "{") + members + (members && margin) + (isArray ? "]" : "}");
}
