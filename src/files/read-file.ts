import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { CompileError, type Diagnostic } from "../diagnostics/diagnostic.js";
import { Source } from "../diagnostics/source.js";
import { chunksOf, STDIN } from "./descriptors.js";
import { Failure, fileFailure, onFile, type Shown } from "./failure.js";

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

function readText(path: string, file: string): string {
  if (path !== "-" && statSync(path).isFile()) {
    // Reading straight to a string needs half the memory. Both signs of another encoding are quick to look for.
    const text = readFileSync(path, "utf8");
    if (!text.includes("\uFFFD") && !text.slice(0, 2).includes("\0")) return text;
  }
  const bytes = path === "-" ? Buffer.concat([...chunksOf(STDIN)]) : readFileSync(path);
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
