import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { Source } from "../diagnostics/source.js";
import type { Mapping } from "./print.js";

/** A source map, version 3. */
export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export function sourceMap(mappings: Mapping[], source: Source): SourceMap {
  const lines: SourceMapSegment[][] = [];
  for (const [line, column, offset] of mappings) {
    while (lines.length <= line) lines.push([]);
    const original = source.position(offset);
    lines[line].push([column, 0, original.line - 1, original.column - 1]);
  }
  return { version: 3, sources: [source.file], sourcesContent: [source.text], names: [], mappings: encode(lines) };
}
