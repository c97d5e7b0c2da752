import type { Value } from "../../runtime/values.js";

/** JSON text, with long integers written in full. An `indent` of 0 is compact. */
export function stringify(value: Value, indent: number): string {
  try {
    // JSON.stringify refuses a BigInt, and indents by 10 at most.
    if (indent <= 10) return JSON.stringify(value ?? null, null, indent);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  return format(value, " ".repeat(indent), indent > 0 ? "\n" : "");
}

const isData = (value: unknown): boolean => value !== undefined && typeof value !== "function";

function format(value: Value, step: string, margin: string): string {
  if (typeof value === "bigint") return `${value}`;
  if (typeof value !== "object" || value === null) return isData(value) ? JSON.stringify(value) : "null";
  const inner = margin + step;
  const isArray = Array.isArray(value);
  let members = "";
  for (const [key, member] of isArray ? value.entries() : Object.entries(value)) {
    if (!isArray && !isData(member)) continue;
    members += `${members && ","}${inner}${isArray ? "" : `${JSON.stringify(key)}:${step && " "}`}`;
    members += format(member, step, inner);
  }
  return (isArray ? "[" : "{") + members + (members && margin) + (isArray ? "]" : "}");
}
