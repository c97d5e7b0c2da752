// The front half of the pipeline, which every entry point shares: read, parse, resolve.
import type { ScriptError } from "../runtime/errors.js";
import type { Node } from "./core/ast.js";
import { detect } from "./detect.js";
import { tooComplex } from "./diagnostics/catalogue.js";
import { CompileError, type Diagnostic, type Report } from "./diagnostics/diagnostic.js";
import { Source } from "./diagnostics/source.js";
import { checkOptions, type Dialect, type Options } from "./options.js";
import { readJson } from "./read/json.js";
import { locate, type Located } from "./read/located.js";
import { readAs } from "./reading.js";

const MAX_SCRIPT_DEPTH = 1000;

/** A script with no errors. */
export interface Analysis {
  readonly source: Source;
  readonly json: Located;
  readonly dialect: Dialect;
  readonly tree: Node;
  readonly warnings: Diagnostic[];
}

/** Throws a `CompileError` with every fault, if one of them is an error. */
export function analyze(text: string, options: Options): Analysis {
  checkOptions(text, options);
  const source = new Source(options.filename ?? "<script>", text);
  const diagnostics: Diagnostic[] = [];
  const report: Report = (at, finding) => void diagnostics.push(source.diagnose(at, finding));
  return withinStack(source, () => {
    const json = readJson(source, { maxDepth: MAX_SCRIPT_DEPTH, report });
    const { dialect, tree, findings } = options.dialect
      ? readAs(options.dialect, json, options)
      : detect(json, options);
    for (const facts of findings) report(...facts);
    diagnostics.sort((a, b) => a.line - b.line || a.column - b.column);
    if (diagnostics.some(({ severity }) => severity === "error")) throw new CompileError(diagnostics);
    return { source, json, dialect, tree, warnings: diagnostics };
  });
}

/** Every stage recurses on the script. If a small stack runs out within the stated depth, that is still a clear error. */
export function withinStack<T>(source: Source, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof RangeError && /stack/i.test(error.message))) throw error;
    throw new CompileError([source.diagnose({ pointer: "", start: 0, end: 1 }, tooComplex())]);
  }
}

/** A run's failure, placed at the form that failed. */
export function diagnoseFailure({ source, json }: Analysis, { code, message, pointer }: ScriptError): Diagnostic {
  return source.diagnose(locate(json, pointer), { severity: "error", code, message });
}
