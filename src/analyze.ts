// The front half of the pipeline, which every entry point shares: read, parse, resolve.
import type { ScriptError } from "../runtime/errors.js";
import type { Json } from "../runtime/values.js";
import type { Node } from "./core/ast.js";
import { readScript } from "./detect.js";
import { tooComplex } from "./diagnostics/catalogue.js";
import { CompileError, type Diagnostic, type Report } from "./diagnostics/diagnostic.js";
import { Source } from "./diagnostics/source.js";
import { instrument } from "./explain/instrument.js";
import { checkPaths, type Checked } from "./inputs/check-paths.js";
import { followInputs } from "./inputs/follow.js";
import { checkOptions, type Dialect, type Options } from "./options.js";
import { ROOTS } from "./parse/almadar/context.js";
import type { Script } from "./parse/syntax.js";
import { Documents } from "./read/documents.js";
import { resolveScript } from "./resolve/resolve.js";
import { checkUnits, type UnitAt } from "./units.js";

/** A script with no errors. */
export interface Analysis {
  readonly source: Source;
  readonly documents: Documents;
  readonly dialect: Dialect;
  readonly script: Script;
  readonly tree: Node;
  /** Under the option `explain`, the script as it gives an explanation in place of its result. */
  readonly explaining?: Node;
  /** Under the option `inputSchema`, what it does with its inputs and what the schema says of that. */
  readonly checked?: Checked;
  /** The unit of the expression that is written at a site, if it is known to have one. */
  readonly unitAt: UnitAt;
  readonly warnings: Diagnostic[];
}

/** Throws a `CompileError` with every fault, if one of them is an error. */
export function analyze(text: string, options: Options): Analysis {
  checkOptions(text, options);
  const source = new Source(options.filename ?? "<script>", text);
  return withinStack(source, () => {
    const documents = new Documents(source, options.resolve);
    const reading = readScript(documents, options);
    const { dialect, script, tree, findings } = reading;
    const all = [...documents.all[0].findings, ...findings];
    const report: Report = (...facts) => void all.push(facts);
    const unitAt = checkUnits(reading, documents, report);
    const schema = options.inputSchema as Json | undefined;
    const checked =
      schema === undefined
        ? undefined
        : checkPaths(followInputs(tree), schema, documents.root, dialect === "almadar" ? ROOTS : undefined, report);
    const warnings = onlyWarnings(all, documents);
    const explaining = options.explain
      ? resolveScript(instrument(script, documents, options.maxSteps !== undefined), () => {})
      : undefined;
    return { source, documents, dialect, script, tree, explaining, checked, unitAt, warnings };
  });
}

/** The findings as diagnostics, in source order. If one is an error, all are thrown. */
export function onlyWarnings(findings: Parameters<Report>[], documents: Documents): Diagnostic[] {
  const diagnostics = documents.diagnoseAll(findings);
  if (diagnostics.some(({ severity }) => severity === "error")) throw new CompileError(diagnostics);
  return diagnostics;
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
export function diagnoseFailure({ documents }: Analysis, { code, message, pointer, file }: ScriptError): Diagnostic {
  return documents.diagnose(documents.siteAt(pointer, file), { severity: "error", code, message });
}
