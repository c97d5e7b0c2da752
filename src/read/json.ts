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
import { ownParts, type Size } from "./size.js";

export interface Reading {
  maxDepth: number;
  /** What to do about a second value after the first. */
  sequenceHint?: string;
  /** The hint for an array or object that the text ends inside. */
  unclosedHint?: string;
  /** Set to keep every value's position, and hear of each fault, duplicate keys among them. */
  report?: Report;
  imported?: Imported;
  /** Set for a script, whose size is limited. */
  size?: Size;
}

const SCAN_FAULTS: Record<number, string> = {
  [ScanError.UnexpectedEndOfComment]: "This comment is never closed.",
  [ScanError.UnexpectedEndOfString]: "This string is not closed on its line.",
  [ScanError.UnexpectedEndOfNumber]: "This number is cut short.",
  [ScanError.InvalidUnicode]: "In this string, \\u is not followed by four hexadecimal digits.",
  [ScanError.InvalidEscapeCharacter]: "This string has an unknown escape. Write a backslash as \\\\.",
  [ScanError.InvalidCharacter]: "This string holds a tab or other control character. Write it as an escape, like \\t.",
};

const TYPOGRAPHIC = /[\u2018-\u201f\u00ab\u00bb\u2033\uff02]/;

const STRAY_HINTS: [RegExp, string][] = [
  [/\0|^\ufffd\ufffd/, "This looks like UTF-16 or UTF-32 that was read in another encoding. Save the file as UTF-8."],
  [/^```/, "This is a Markdown fence. Keep only the JSON between the fences."],
  [/^'/, "This is a single quote. JSON strings take double quotes."],
  [/^`/, "This is a backtick. JSON strings take double quotes."],
  [/^#/, "A comment starts with //."],
  [TYPOGRAPHIC, 'This is a typographic ("smart") quote. JSON needs the plain one: ".'],
  [/^(true|false|null|none)$/i, "JSON spells its constants true, false and null."],
  [/^-?(NaN|Infinity|undefined)$/, "JSON has no such value."],
  [/^[\s\u200b]/, "This is an invisible character. Replace it with a plain space."],
  [/^[+.]\d/, "A JSON number starts with a digit or a minus sign."],
  [/^[a-z_$]/i, "Keys and strings take double quotes."],
];

/** A string that a typographic quote was meant to close runs on, to the next plain quote or the end of the line. */
const RUN_ON = new RegExp(`^".*${TYPOGRAPHIC.source}\\s*([,:\\]}]|$)`, "s");

/** Reading and printing a long integer take more than linear time. */
const MAX_DIGITS = 10_000;
const MAX_WORDS = 100_000;

const NONE: readonly Located[] = [];

/** Reads one JSON document. Throws a `CompileError` at the first fault, after which the rest cannot be trusted. */
export function readJson(source: Source, reading: Reading): Located {
  return new Reader(source, reading).document();
}

/** Whether a text has nothing but white space and comments. */
export function isBlank(text: string): boolean {
  const first = text.search(/\S/);
  if (first < 0 || text[first] !== "/") return first < 0;
  const scanner = createScanner(text.slice(first));
  while (isTrivia(scanner.scan()) && scanner.getTokenError() === ScanError.None);
  return scanner.getToken() === SyntaxKind.EOF;
}

const isTrivia = (token: SyntaxKind): boolean =>
  token === SyntaxKind.Trivia ||
  token === SyntaxKind.LineBreakTrivia ||
  token === SyntaxKind.LineCommentTrivia ||
  token === SyntaxKind.BlockCommentTrivia;

class Reader {
  private readonly scanner: JSONScanner;
  private token = SyntaxKind.Unknown;
  private start = 0;
  private previousStart = 0;
  private previousEnd = 0;
  /** The way to the value being read, for faults. */
  private readonly path: (string | number)[] = [];
  private readonly words = new Map<string, string>();

  constructor(
    private readonly source: Source,
    private readonly reading: Reading,
  ) {
    this.scanner = createScanner(source.text);
  }

  document(): Located {
    const excess = this.reading.size?.addText(this.source.text);
    if (excess) this.fail(excess);
    this.advance();
    if (this.at(SyntaxKind.EOF)) this.fail(invalidJson("The document is empty."));
    const root = this.value("");
    this.count(root, null);
    if (this.at(SyntaxKind.EOF)) return root;
    const { text } = this.source;
    const { sequenceHint = "This looks like JSON Lines, but only one value may stand here." } = this.reading;
    const another = /[{[]/.test(text[this.start]) || /[\r\n]/.test(text.slice(root.end, this.start));
    return this.unexpected(
      "the end of the document",
      another && !/[\]},:]/.test(text[this.start]) ? sequenceHint : undefined,
    );
  }

  private value(pointer: string): Located {
    const { start, path } = this;
    const { maxDepth, report, imported } = this.reading;
    const isArray = this.at(SyntaxKind.OpenBracketToken);
    if (!isArray && !this.at(SyntaxKind.OpenBraceToken)) return this.scalar(pointer);
    if (path.length === maxDepth) this.fail(tooDeep(maxDepth));

    const value: Json[] | JsonObject = isArray ? [] : {};
    const close = isArray ? SyntaxKind.CloseBracketToken : SyntaxKind.CloseBraceToken;
    const children: Located[] = [];
    const keys: Located[] = [];
    for (this.advance(); !this.at(close); this.separator(close, start)) {
      if (this.at(SyntaxKind.EOF)) this.unclosed(start);
      let child: Located;
      if (Array.isArray(value)) {
        path.push(value.length);
        child = this.value(report ? `${pointer}/${value.length}` : "");
        value.push(child.value);
      } else {
        const key = this.key(pointer, value);
        path.push(key.value as string);
        child = this.value(key.pointer);
        put(value, key.value as string, child.value);
        if (report) keys.push(key);
      }
      this.count(child, value);
      if (report) children.push(child);
      path.pop();
    }
    this.advance();
    // An array that has grown has room to spare, and a copy has none. For small ones, that is most of their memory.
    return {
      value: Array.isArray(value) ? value.slice() : value,
      pointer,
      start,
      end: this.previousEnd,
      children: children.length > 0 ? children.slice() : NONE,
      keys: keys.length > 0 ? keys.slice() : NONE,
      imported,
    };
  }

  private count(at: Located, around: Json): void {
    const excess = this.reading.size?.addParts(ownParts(at, around));
    if (excess) this.fail(excess, at.start, at.end);
  }

  private key(parent: string, object: JsonObject): Located {
    if (!this.at(SyntaxKind.StringLiteral)) this.unexpected("a key");
    const name = this.scanner.getTokenValue();
    const { report } = this.reading;
    const key = this.scalar(report ? parent + formatStep(name) : "");
    if (report && hasOwn(object, name)) report(key, duplicateKey(name));
    if (!this.at(SyntaxKind.ColonToken)) this.unexpected('":"');
    this.advance();
    return key;
  }

  private separator(close: SyntaxKind, opened: number): void {
    if (this.at(close)) return;
    if (this.at(SyntaxKind.EOF)) this.unclosed(opened);
    if (!this.at(SyntaxKind.CommaToken))
      this.unexpected(`"," or "${close === SyntaxKind.CloseBraceToken ? "}" : "]"}"`);
    this.advance();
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
    if (this.at(SyntaxKind.StringLiteral)) return this.shared(this.scanner.getTokenValue());
    if (this.at(SyntaxKind.NullKeyword)) return null;
    if (this.at(SyntaxKind.TrueKeyword) || this.at(SyntaxKind.FalseKeyword)) return this.at(SyntaxKind.TrueKeyword);
    if (!this.at(SyntaxKind.NumericLiteral)) this.unexpected("a value");
    const written = this.scanner.getTokenValue();
    if (written.length > MAX_DIGITS && !/[.e]/i.test(written))
      this.fail(invalidJson(`This integer has more than ${MAX_DIGITS} digits.`));
    const number = readNumber(written);
    if (number === Infinity || number === -Infinity) this.fail(invalidJson("This number is too large for a double."));
    if (number === 0 && /\d/.test(this.source.text.charAt(this.scanner.getPosition()))) {
      this.fail(invalidJson("A JSON number has no leading zero.", "If it is a code, write it as a string."));
    }
    return number;
  }

  /** Short strings tend to come again and again. As with `JSON.parse`, one copy serves. */
  private shared(text: string): string {
    if (text.length > 12) return text;
    const known = this.words.get(text);
    if (known === undefined && this.words.size < MAX_WORDS) this.words.set(text, text);
    return known ?? text;
  }

  private advance(): void {
    const { scanner } = this;
    this.previousStart = this.start;
    this.previousEnd = scanner.getPosition();
    do {
      this.token = scanner.scan();
      this.start = scanner.getTokenOffset();
      if (scanner.getTokenError() !== ScanError.None)
        this.fail(invalidJson(SCAN_FAULTS[scanner.getTokenError()], this.runOnHint(this.start, scanner.getPosition())));
    } while (isTrivia(this.token));
  }

  private at(token: SyntaxKind): boolean {
    return this.token === token;
  }

  private unexpected(wanted: string, hint?: string): never {
    const written = this.source.text.slice(this.start, this.scanner.getPosition());
    const found = this.at(SyntaxKind.EOF)
      ? "the document ends"
      : `found ${/^"/.test(written) ? "a string" : quote(written)}`;
    const stray = this.at(SyntaxKind.Unknown) ? STRAY_HINTS.find(([pattern]) => pattern.test(written)) : undefined;
    const runOn = this.start === this.previousEnd ? this.runOnHint(this.previousStart, this.previousEnd) : undefined;
    return this.fail(invalidJson(`Expected ${wanted}, but ${found}.`, runOn ?? stray?.[1] ?? hint));
  }

  private runOnHint(start: number, end: number): string | undefined {
    if (!RUN_ON.test(this.source.text.slice(start, end))) return undefined;
    return 'A typographic ("smart") quote does not close a string. JSON needs the plain one: ".';
  }

  private unclosed(opened: number): never {
    const finding = invalidJson(`This ${quote(this.source.text[opened])} is never closed.`, this.reading.unclosedHint);
    return this.fail(finding, opened, opened + 1);
  }

  private fail(finding: Finding, start = this.start, end = this.scanner.getPosition()): never {
    const pointer = this.path.map((step) => formatStep(`${step}`)).join("");
    // The scanner takes an unclosed comment past the end of the text, and a stray backslash into a line break.
    const { length } = this.source.text.slice(start, end).replace(/\r$/, "");
    const at = { pointer, start, end: start + length, imported: this.reading.imported };
    this.reading.report?.(at, finding);
    throw new CompileError([this.source.diagnose(at, finding)]);
  }
}
