import type { Diagnostic, Finding, Site } from "./diagnostic.js";

/** A document's name and text, with the means to turn offsets into lines and columns. */
export class Source {
  readonly text: string;
  private lineStarts?: number[];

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
    const starts = this.starts();
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + this.firstLine, column: offset - starts[low] + 1 };
  }

  lineText(line: number): string {
    const starts = this.starts();
    return this.text.slice(starts[line - this.firstLine], starts[line - this.firstLine + 1]).trimEnd();
  }

  diagnose(at: Site, { severity, code, message, hint }: Finding): Diagnostic {
    const end = this.position(at.end);
    const place = { ...this.position(at.start), endLine: end.line, endColumn: end.column };
    return { severity, code, message, file: this.file, pointer: at.pointer, ...place, ...(hint ? { hint } : {}) };
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (const breaks = /\r\n?|\n/g; breaks.test(this.text);) this.lineStarts.push(breaks.lastIndex);
    }
    return this.lineStarts;
  }
}
