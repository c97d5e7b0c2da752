import type { Located } from "../read/located.js";

/** Whether the form is read as the expression inside it, and so leaves nothing in the code. */
export const isAnnotation = (name: unknown): boolean => name === "meta/unit" || name === "meta/tag";

/** The expression inside any such forms. */
export function unannotated(source: Located): Located {
  const { value, children } = source;
  return Array.isArray(value) && value.length === 3 && isAnnotation(value[0]) ? unannotated(children[2]) : source;
}
