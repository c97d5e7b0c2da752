// A JSON reader on jsonc-parser's scanner. That package's own parser takes `__proto__` for the prototype, rounds long
// integers and has no limit on nesting.
import { createScanner, ScanError, SyntaxKind, type JSONScanner } from "jsonc-parser";
import { formatStep } from "../../runtime/pointer.js";
import { hasOwn, put, type Json, type JsonObject } from "../../runtime/values.js";
import { duplicateKey, invalidJson, quote, tooDeep } from "../diagnostics/catalogue.js";
import { CompileError, type Finding, type Imported, type Report } from "../diagnostics/diagnostic.js";
import type { Source } from "../diagnostics/source.js";
import type { Located } from "./located.js";
import { readNumber } from "./number.js";

export interface Reading {
  maxDepth: number;
  /** Set to refuse comments and trailing commas, with this hint. */
  strictHint?: string;
  /** The hint for a second value after the first. */
  sequenceHint?: string;
  /** The hint for an array or object that the text ends inside. */
  unclosedHint?: string;
  /** Set to keep every value's position, and hear of each fault, duplicate keys among them. */
  report?: Report;
  imported?: Imported;
}

const SCAN_FAULTS: Record<number, string> = {
  [ScanError.UnexpectedEndOfComment]: "This comment is never closed.",
  [ScanError.UnexpectedEndOfString]: "This string is not closed on its line.",
  [ScanError.UnexpectedEndOfNumber]: "This number is cut short.",
  [ScanError.InvalidUnicode]: "In this string, \\u is not followed by four hexadecimal digits.",
  [ScanError.InvalidEscapeCharacter]: "This string has an unknown escape. Write a backslash as \\\\.",
  [ScanError.InvalidCharacter]: "This string holds a tab or other control character. Write it as an escape, like \\t.",
};

const STRAY_HINTS: [RegExp, string][] = [
  [/^```/, "This is a Markdown fence. Keep only the JSON between the fences."],
  [/^['`]/, "JSON strings take double quotes."],
  [/^[\u2018-\u201f]/, 'This is a typographic quote. JSON needs the plain one: ".'],
  [/^(true|false|null|none)$/i, "JSON spells its constants true, false and null."],
  [/^-?(NaN|Infinity|undefined)$/, "JSON has no such value."],
  [/^[\s\u200b]/, "This is an invisible character. Replace it with a plain space."],
  [/^[+.]\d/, "A JSON number starts with a digit or a minus sign."],
  [/^[a-z_$]/i, "Keys and strings take double quotes."],
];

const NONE: readonly Located[] = [];

/** Reads one JSON document. Throws a `CompileError` at the first fault, after which the rest cannot be trusted. */
export function readJson(source: Source, reading: Reading): Located {
  return new Reader(source, reading).document();
}

class Reader {
  private readonly scanner: JSONScanner;
  private token = SyntaxKind.Unknown;
  private start = 0;
  private previousEnd = 0;
  /** The pointer of the value being read, for faults. */
  private pointer = "";

  constructor(
    private readonly source: Source,
    private readonly reading: Reading,
  ) {
    this.scanner = createScanner(source.text);
  }

  document(): Located {
    this.advance();
    if (this.at(SyntaxKind.EOF)) this.fail(invalidJson("The document is empty."));
    const root = this.value("", 0);
    if (this.at(SyntaxKind.EOF)) return root;
    const another = this.at(SyntaxKind.OpenBraceToken) || this.source.text.includes("\n", root.end);
    const hint = another && !/[\]},:]/.test(this.source.text[this.start]) ? this.reading.sequenceHint : undefined;
    return this.unexpected("the end of the document", hint);
  }

  private value(pointer: string, depth: number): Located {
    const { start } = this;
    const isArray = this.at(SyntaxKind.OpenBracketToken);
    this.pointer = pointer;
    if (!isArray && !this.at(SyntaxKind.OpenBraceToken)) return this.scalar(pointer);
    if (depth === this.reading.maxDepth) this.fail(tooDeep(depth));

    const value: Json[] | JsonObject = isArray ? [] : {};
    const close = isArray ? SyntaxKind.CloseBracketToken : SyntaxKind.CloseBraceToken;
    const children: Located[] = [];
    const keys: Located[] = [];
    for (this.advance(); !this.at(close); this.separator(close, start)) {
      if (this.at(SyntaxKind.EOF)) this.unclosed(start);
      let child: Located;
      if (Array.isArray(value)) {
        child = this.value(`${pointer}/${value.length}`, depth + 1);
        value.push(child.value);
      } else {
        const key = this.key(pointer, value);
        child = this.value(key.pointer, depth + 1);
        put(value, key.value as string, child.value);
        if (this.reading.report) keys.push(key);
      }
      if (this.reading.report) children.push(child);
      this.pointer = pointer;
    }
    this.advance();
    return { value, pointer, start, end: this.previousEnd, children, keys, imported: this.reading.imported };
  }

  private key(parent: string, object: JsonObject): Located {
    if (!this.at(SyntaxKind.StringLiteral)) this.unexpected("a key");
    const name = this.scanner.getTokenValue();
    const key = this.scalar(parent + formatStep(name));
    if (hasOwn(object, name)) this.reading.report?.(key, duplicateKey(name));
    if (!this.at(SyntaxKind.ColonToken)) this.unexpected('":"');
    this.advance();
    return key;
  }

  private separator(close: SyntaxKind, opened: number): void {
    if (this.at(close)) return;
    if (this.at(SyntaxKind.EOF)) this.unclosed(opened);
    if (!this.at(SyntaxKind.CommaToken))
      this.unexpected(`"," or "${close === SyntaxKind.CloseBraceToken ? "}" : "]"}"`);
    const comma = this.start;
    this.advance();
    const { strictHint } = this.reading;
    if (strictHint && this.at(close))
      this.fail(invalidJson("JSON allows no trailing comma.", strictHint), comma, comma + 1);
  }

  private scalar(pointer: string): Located {
    const { start } = this;
    const value = this.scalarValue();
    this.advance();
    return {
      value,
      pointer,
      start,
      end: this.previousEnd,
      children: NONE,
      keys: NONE,
      imported: this.reading.imported,
    };
  }

  private scalarValue(): Json {
    if (this.at(SyntaxKind.StringLiteral)) return this.scanner.getTokenValue();
    if (this.at(SyntaxKind.NullKeyword)) return null;
    if (this.at(SyntaxKind.TrueKeyword) || this.at(SyntaxKind.FalseKeyword)) return this.at(SyntaxKind.TrueKeyword);
    if (!this.at(SyntaxKind.NumericLiteral)) this.unexpected("a value");
    const number = readNumber(this.scanner.getTokenValue());
    if (number === Infinity || number === -Infinity) this.fail(invalidJson("This number is too large for a double."));
    if (number === 0 && /\d/.test(this.source.text.charAt(this.scanner.getPosition()))) {
      this.fail(invalidJson("A JSON number has no leading zero.", "If it is a code, write it as a string."));
    }
    return number;
  }

  private advance(): void {
    const { scanner } = this;
    this.previousEnd = scanner.getPosition();
    do {
      this.token = scanner.scan();
      this.start = scanner.getTokenOffset();
      if (scanner.getTokenError() !== ScanError.None) this.fail(invalidJson(SCAN_FAULTS[scanner.getTokenError()]));
      if (this.reading.strictHint && this.atComment()) {
        this.fail(invalidJson("JSON allows no comments.", this.reading.strictHint));
      }
    } while (this.at(SyntaxKind.Trivia) || this.at(SyntaxKind.LineBreakTrivia) || this.atComment());
  }

  private at(token: SyntaxKind): boolean {
    return this.token === token;
  }

  private atComment(): boolean {
    return this.at(SyntaxKind.LineCommentTrivia) || this.at(SyntaxKind.BlockCommentTrivia);
  }

  private unexpected(wanted: string, hint?: string): never {
    const written = this.source.text.slice(this.start, this.scanner.getPosition());
    const found = this.at(SyntaxKind.EOF)
      ? "the document ends"
      : `found ${/^"/.test(written) ? "a string" : quote(written)}`;
    const stray = this.at(SyntaxKind.Unknown) ? STRAY_HINTS.find(([pattern]) => pattern.test(written)) : undefined;
    return this.fail(invalidJson(`Expected ${wanted}, but ${found}.`, stray?.[1] ?? hint));
  }

  private unclosed(opened: number): never {
    const finding = invalidJson(`This ${quote(this.source.text[opened])} is never closed.`, this.reading.unclosedHint);
    return this.fail(finding, opened, opened + 1);
  }

  private fail(finding: Finding, start = this.start, end = this.scanner.getPosition()): never {
    const at = { pointer: this.pointer, start, end, imported: this.reading.imported };
    this.reading.report?.(at, finding);
    throw new CompileError([this.source.diagnose(at, finding)]);
  }
}
