/** A fault found before the script runs. Lines and columns count from 1, and the end is just past the form. */
export interface Diagnostic {
  severity: "error" | "warning";
  code: string;
  message: string;
  file: string;
  pointer: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  hint?: string;
}

/** What is wrong, without where. */
export type Finding = Pick<Diagnostic, "severity" | "code" | "message" | "hint">;

/** A place in a document: a JSON Pointer, and offsets into its text. */
export interface Site {
  readonly pointer: string;
  readonly start: number;
  readonly end: number;
  /** Absent in the script that is being compiled. */
  readonly imported?: Imported;
}

export interface Imported {
  /** Its place among the documents of the compilation, of which the script itself is the first. */
  readonly index: number;
  /** Its path from the folder of that script. */
  readonly name: string;
}

/** A site as the runtime takes it: see runtime/errors.ts. */
export const labelOf = ({ pointer, imported }: Site): string => (imported ? `${pointer}~@${imported.name}` : pointer);

export type Report = (at: Site, finding: Finding) => void;

/** A script that cannot be compiled. `diagnostics` has all its faults, warnings too, in source order. */
export class CompileError extends Error {
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: Diagnostic[]) {
    const errors = diagnostics.filter((diagnostic) => diagnostic.severity === "error");
    super(errors.map((d) => `${d.file}:${d.line}:${d.column}: ${d.message}${d.hint ? ` ${d.hint}` : ""}`).join("\n"));
    this.name = "CompileError";
    this.diagnostics = diagnostics;
  }
}
