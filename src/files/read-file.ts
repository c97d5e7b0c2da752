import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { pastHeap } from "../diagnostics/catalogue.js";
import { CompileError, type Diagnostic } from "../diagnostics/diagnostic.js";
import { Source } from "../diagnostics/source.js";
import { roomFor } from "../read/heap.js";
import { chunksOf, STDIN } from "./descriptors.js";
import { Failure, fileDiagnostic, fileFailure, onFile, TOO_LONG, type Shown } from "./failure.js";

const MARK = Buffer.from("\uFEFF");
/** Node's longest string has 2^29 characters, and in UTF-8 one may take three bytes. */
const MAX_BYTES = 3 * 2 ** 29;

export const displayName = (path: string): string => (path === "-" ? "<stdin>" : path);

/** The encoding that a file's first bytes show. JSON starts with an ASCII character, so UTF-16 is plain even without a mark. */
export function encodingOf([first, second]: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : "utf-8";
}

/** Bytes in another encoding would be read as the wrong text, so they are refused. `firstLine` is the line that they start on. */
export function decodeUtf8(bytes: Buffer, file: string, firstLine = 1): string {
  if (isUtf8(bytes)) return bytes.toString();
  let line = firstLine;
  for (let start = 0, end; (end = bytes.indexOf(10, start)) >= 0 && isUtf8(bytes.subarray(start, end)); start = end + 1)
    line++;
  throw fileFailure(file, `${file}:${line} is not UTF-8 text.`, "Save the file as UTF-8.", line);
}

/** No text is made of so many bytes that it could not be kept. */
export function checkRoom(size: number, file: string, line = 1): void {
  if (size <= Math.min(roomFor(size), MAX_BYTES)) return;
  if (size > MAX_BYTES) throw fileFailure(file, `Cannot read ${file}: ${TOO_LONG}.`, undefined, line);
  const { code, message, hint } = pastHeap();
  throw new Failure([{ diagnostic: { ...fileDiagnostic(file, `${file}: ${message}`, hint, line), code } }]);
}

/** Reading straight to a string needs half the memory. It gives nothing unless the file is plain UTF-8. */
function readUtf8(path: string): string | undefined {
  const descriptor = openSync(path, "r");
  try {
    const start = Buffer.alloc(MARK.length, " ");
    readSync(descriptor, start, 0, start.length, 0);
    if (encodingOf(start) !== "utf-8") return undefined;
    // With the mark in it, a text would take two bytes for each character.
    if (start.equals(MARK)) readSync(descriptor, start);
    const text = readFileSync(descriptor, "utf8");
    return text.includes("\uFFFD") ? undefined : text;
  } finally {
    closeSync(descriptor);
  }
}

function readBytes(path: string, file: string): Buffer {
  const descriptor = path === "-" ? STDIN : openSync(path, "r");
  try {
    const chunks: Buffer[] = [];
    let size = 0;
    for (const chunk of chunksOf(descriptor)) {
      checkRoom((size += chunk.length), file);
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

function readText(path: string, file: string): string {
  const stats = path === "-" ? undefined : statSync(path);
  if (stats?.isFile()) {
    checkRoom(stats.size, file);
    const text = readUtf8(path);
    if (text !== undefined) return text;
  }
  const bytes = readBytes(path, file);
  const encoding = encodingOf(bytes);
  return encoding === "utf-8" ? decodeUtf8(bytes, file) : new TextDecoder(encoding).decode(bytes);
}

export function readSource(path: string, file = displayName(path)): Source {
  const text = onFile("read", file, () => readText(path, file));
  return new Source(file, text);
}

function withLines(source: Source, diagnostics: readonly Diagnostic[]): Shown[] {
  return diagnostics.map((diagnostic) => ({ diagnostic, lineText: source.lineText(diagnostic.line) }));
}

/** Runs a stage over a document, and turns its diagnostics into a failure that can show the document's lines. */
export function onSource<T>(source: Source, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new Failure(withLines(source, error.diagnostics));
  }
}
