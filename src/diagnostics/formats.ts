import { formatSpecifier } from "d3-format";

/** d3-format takes any letter for a type, and ignores one that it does not know. */
export function isFormat(text: string): boolean {
  try {
    const { type, width = 0 } = formatSpecifier(text);
    return "bcdefgnoprsxX%".includes(type) && +width <= 100;
  } catch {
    return false;
  }
}
