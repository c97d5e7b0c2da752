// How large a script may be. Its size is counted as it is read, in parts that each take the compiler about the same memory, so
// that a script which would exhaust the heap is refused before any of that is spent. docs/limits.md has the rules in words.
import { isObject, type Json } from "../../runtime/values.js";
import { tooLarge } from "../diagnostics/catalogue.js";
import type { Finding } from "../diagnostics/diagnostic.js";
import { heapLimit } from "./heap.js";
import type { Located } from "./located.js";

/** Both are for each share of the heap. */
const MAX_CHARACTERS = 10_000_000;
const MAX_PARTS = 1_000_000;
const SHARE = 512 * 2 ** 20;
const MAX_SHARES = 8;

/** What a call, or a step of a path, counts beyond the value that it is written as. */
const OPERATION = 10;
/** Generated code repeats a form's pointer, and at each step a path, so for each stretch of this length they count again. */
const STRETCH = 256;

const stretchesIn = (text: string): number => 1 + Math.floor(text.length / STRETCH);

const isCall = (value: Json): boolean => Array.isArray(value) && typeof value[0] === "string";

/** The steps of a pointer that is an argument, of a binding, or of a template's placeholders. */
function stepsIn(text: string, isArgument: boolean): number {
  const isPointer = isArgument && text.startsWith("/");
  if (!isPointer && !text.startsWith("@") && !text.includes("${")) return 0;
  let steps = 0;
  for (const [path] of isPointer ? [[text]] : text.matchAll(/^@\S*|\$\{[^}]*/g))
    for (const marks = /[@./$]/g; marks.test(path);) steps += stretchesIn(path);
  return steps;
}

/** The parts that a value counts, with its key but without its members. `around` is what holds it. */
export function ownParts({ value, pointer }: Located, around: Json): number {
  const operations = typeof value === "string" ? stepsIn(value, isCall(around)) : Number(isCall(value));
  const written = (isObject(value) ? 3 : 1) + (isObject(around) ? 1 : 0);
  return (written + OPERATION * operations) * stretchesIn(pointer);
}

export const partsIn = (at: Located, around: Json = null): number =>
  at.children.reduce((sum, child) => sum + partsIn(child, at.value), ownParts(at, around));

/** The size of all the documents of one compilation. Each method gives a fault once that is past the limit. */
export class Size {
  private characters = 0;
  private parts = 0;
  private shares: number | undefined;

  addText({ length }: string): Finding | undefined {
    return this.fault((this.characters += length), MAX_CHARACTERS, "characters");
  }

  addParts(count: number): Finding | undefined {
    return this.fault((this.parts += count), MAX_PARTS, "parts");
  }

  private fault(count: number, most: number, unit: "characters" | "parts"): Finding | undefined {
    if (count <= most) return undefined;
    // The limit is known only to within the size of the young generation, which varies.
    this.shares ??= Math.min(MAX_SHARES, Math.max(1, Math.floor((heapLimit() ?? 0) / SHARE + 0.1)));
    return count > most * this.shares ? tooLarge(most * this.shares, unit) : undefined;
  }
}
