// Whether the values of a document can fit in the heap. If they do not, Node ends the process, and nothing can catch that.
import { createScanner, SyntaxKind } from "jsonc-parser";
import { roomFor } from "./heap.js";

/** No character of a text needs more bytes than this. */
const DENSEST = 32;
const SAMPLE = 1 << 16;

/** The fewest bytes that V8 needs for the values in a text, or a number above `most`. Keys and short strings are shared, and so free. */
function footprint(text: string, most: number): number {
  const scanner = createScanner(text, true);
  let [bytes, last] = [0, 0];
  for (
    let previous = SyntaxKind.Unknown, token;
    bytes <= most && (token = scanner.scan()) !== SyntaxKind.EOF;
    previous = token
  ) {
    const isMember = previous === SyntaxKind.ColonToken;
    if (token === SyntaxKind.CommaToken) bytes += 8;
    else if (token === SyntaxKind.OpenBraceToken) bytes += 32;
    else if (token === SyntaxKind.CloseBraceToken) bytes += previous === SyntaxKind.OpenBraceToken ? 24 : 0;
    else if (token === SyntaxKind.CloseBracketToken) bytes += previous === SyntaxKind.OpenBracketToken ? 32 : 56;
    else if (token === SyntaxKind.NumericLiteral) bytes += isMember && scanner.getTokenValue().includes(".") ? 16 : 0;
    else if (token === SyntaxKind.StringLiteral) {
      const { length } = scanner.getTokenValue();
      bytes += last = length > 10 ? 16 + length : 0;
    } else if (token === SyntaxKind.ColonToken) bytes -= last;
  }
  return bytes;
}

/** The whole text is scanned only if its start gives cause. */
export function mayFit(text: string): boolean {
  const whole = roomFor(text.length);
  if (text.length * DENSEST < whole) return true;
  const room = whole - text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1);
  if (footprint(text.slice(0, SAMPLE), room) * (text.length / SAMPLE) < room) return true;
  return footprint(text, room) <= room;
}
