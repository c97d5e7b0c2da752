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

export function sourceMap(mappings: Mapping[], sources: readonly Source[]): SourceMap {
  const lines: SourceMapSegment[][] = [];
  for (const [line, column, script, offset] of mappings) {
    while (lines.length <= line) lines.push([]);
    const original = sources[script].position(offset);
    if (lines[line].at(-1)?.[0] === column) lines[line].pop();
    lines[line].push([column, script, original.line - 1, original.column - 1]);
  }
  return {
    version: 3,
    sources: sources.map(({ file }) => file),
    sourcesContent: sources.map(({ text }) => text),
    names: [],
    mappings: encode(lines),
  };
}
