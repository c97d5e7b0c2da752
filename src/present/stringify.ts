import type { Json, Value } from "../../runtime/values.js";

/** JSON has no undefined and no functions. An Almadar value may, and they are shown, not left out. */
export const visible = (value: unknown): Json =>
  typeof value === "function" ? "[function]" : ((value ?? null) as Json);

/** JSON text, with long integers written in full. An `indent` of 0 is compact. A value that `isJson` is written faster. */
export function stringify(value: Value, indent: number, isJson = false): string {
  try {
    // JSON.stringify refuses a BigInt, and indents by 10 at most.
    if (indent <= 10) return JSON.stringify(value, isJson ? undefined : (_, member) => visible(member), indent);
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  return format(value, " ".repeat(indent), indent > 0 ? "\n" : "");
}

function format(value: Value, step: string, margin: string): string {
  if (typeof value === "bigint") return `${value}`;
  if (typeof value !== "object" || value === null) return JSON.stringify(visible(value));
  const inner = margin + step;
  const isArray = Array.isArray(value);
  let members = "";
  for (const [key, member] of isArray ? value.entries() : Object.entries(value)) {
    members += `${members && ","}${inner}${isArray ? "" : `${JSON.stringify(key)}:${step && " "}`}`;
    members += format(member, step, inner);
  }
  return (isArray ? "[" : "{") + members + (members && margin) + (isArray ? "]" : "}");
}

export const cut = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most)}...` : text);

const MAX_BRIEF = 70;

/** The start of a value's JSON, or of a string that is `bare`. */
export function brief(value: Json, bare = false): string {
  const text = [...(bare && typeof value === "string" ? value : stringify(value, 0)).slice(0, 2 * MAX_BRIEF + 2)];
  return text.length > MAX_BRIEF ? `${text.slice(0, MAX_BRIEF - 3).join("")}...` : text.join("");
}
