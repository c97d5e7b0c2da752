// What the page and its worker tell each other. All of it is plain data of a bounded size.
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import type { Dialect } from "../../src/options.js";
import type { Choice } from "../../src/parse/syntax.js";
import type { Workspace } from "../../src/share/workspace.js";
import type { Sheet } from "../../src/sheet.js";

export interface Job {
  readonly workspace: Workspace;
  /** Whether to run the script a second time, for its explanation. */
  readonly explain: boolean;
}

export interface OperatorDoc {
  readonly name: string;
  /** Set if only that dialect has it. */
  readonly only?: Dialect;
  readonly usage: string;
  readonly doc: string;
  readonly example: string;
}

/** A fault in the input of that number, or else in the script or the import that `file` names. */
export interface Problem extends Diagnostic {
  readonly input?: number;
}

/** A value that a calculator can change: the one at `path` in the input of that number, or else in the script. */
export interface Control {
  readonly input?: number;
  readonly path: (string | number)[];
  readonly label: string;
  readonly doc?: string;
  readonly format?: string;
  readonly unit?: string;
  readonly value?: Choice;
  readonly min?: number;
  readonly max?: number;
  readonly step?: number;
  readonly options?: readonly Choice[];
  /** Whether a text that starts with @ would be no text there. */
  readonly hasBindings?: boolean;
}

export interface Reason {
  readonly text: string;
  readonly name?: string;
  readonly file?: string;
  readonly line: number;
  /** Its operands, or else its value. */
  readonly values: string[];
  readonly passed?: boolean;
  readonly skipped: boolean;
  /** Whether it is the one that settled the result. */
  readonly decisive: boolean;
  readonly reasons: Reason[];
}

export interface Explained {
  readonly result: string;
  readonly reasons: Reason[];
  readonly omitted: number;
}

export interface Code {
  readonly text: string;
  readonly bytes: number;
  readonly gzipped: number;
}

export type Message =
  | { readonly kind: "ready"; readonly operators: OperatorDoc[] }
  /** Without `controls`, the script cannot be read far enough to tell. */
  | {
      readonly kind: "checked";
      readonly problems: Problem[];
      readonly dialect?: Dialect;
      readonly controls?: Control[];
    }
  | { readonly kind: "compiled"; readonly code: Code }
  | { readonly kind: "effect"; readonly name: string; readonly text: string }
  | { readonly kind: "ran"; readonly sheet: Sheet; readonly milliseconds: number }
  | { readonly kind: "explained"; readonly explained: Explained }
  /** Ends a job. `effects` counts those that were not sent too, and `entity` is set if the run changed it. */
  | { readonly kind: "ended"; readonly problems: Problem[]; readonly effects: number; readonly entity?: string };
