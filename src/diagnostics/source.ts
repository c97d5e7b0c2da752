import type { Diagnostic, Finding, Site } from "./diagnostic.js";

const BREAK = /\r\n?|\n/g;

/** A document's name and text, with the means to turn offsets into lines and columns. */
export class Source {
  readonly text: string;
  /** As far as they have been looked for. */
  private lineStarts?: number[];
  private searched = -1;

  constructor(
    readonly file: string,
    text: string,
    /** The line of the file on which the text starts. */
    private readonly firstLine = 1,
  ) {
    this.text = text.startsWith("\uFEFF") ? text.slice(1) : text;
  }

  /** Both count from 1. Columns are UTF-16 units, as in editors and source maps. */
  position(offset: number): { line: number; column: number } {
    const starts = this.startsPast(offset);
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + this.firstLine, column: offset - starts[low] + 1 };
  }

  lineText(line: number): string {
    const index = line - this.firstLine;
    const starts = this.startsPast(0);
    while (starts.length <= index + 1 && this.searched < Infinity) this.startsPast(this.searched);
    return this.text.slice(starts[index], starts[index + 1]).trimEnd();
  }

  diagnose(at: Site, { severity, code, message, hint }: Finding): Diagnostic {
    const end = this.position(at.end);
    const place = { ...this.position(at.start), endLine: end.line, endColumn: end.column };
    return { severity, code, message, file: this.file, pointer: at.pointer, ...place, ...(hint ? { hint } : {}) };
  }

  private startsPast(offset: number): number[] {
    const starts = (this.lineStarts ??= [0]);
    while (this.searched <= offset) {
      BREAK.lastIndex = starts[starts.length - 1];
      if (BREAK.test(this.text)) starts.push((this.searched = BREAK.lastIndex));
      else this.searched = Infinity;
    }
    return starts;
  }
}
