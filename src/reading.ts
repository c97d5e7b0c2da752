import type { Node } from "./core/ast.js";
import type { Finding, Report, Site } from "./diagnostics/diagnostic.js";
import type { Dialect, Options } from "./options.js";
import { parseAlmadar } from "./parse/almadar/parse.js";
import { parseComputo } from "./parse/computo/parse.js";
import type { Parser } from "./parse/form.js";
import { Imports } from "./parse/imports.js";
import type { Script } from "./parse/syntax.js";
import type { Documents } from "./read/documents.js";
import type { Located } from "./read/located.js";
import { resolveScript } from "./resolve/resolve.js";

/** What one dialect makes of a script. */
export interface Reading {
  readonly dialect: Dialect;
  readonly script: Script;
  /** Parses the script again, with its units left in. */
  readonly withUnits: () => Script;
  readonly imported: readonly Located[];
  readonly tree: Node;
  readonly findings: readonly [Site, Finding][];
}

/** Parses one expression. Under `annotated`, its units stay in. */
export type Parse = (
  root: Located,
  settings: Parser["settings"] & { arrayKey: string },
  report: Report,
  imports: Imports,
) => Script;

export function readAs(dialect: Dialect, documents: Documents, options: Options): Reading {
  return {
    dialect,
    ...readWith(dialect === "computo" ? parseComputo : parseAlmadar, documents.root, documents, options),
  };
}

export function readWith(
  parser: Parse,
  root: Located,
  documents: Documents,
  options: Options,
): Omit<Reading, "dialect"> {
  const { interpolation = false, arrayKey = "array", strict = false } = options;
  let findings: [Site, Finding][] = [];
  const report = (at: Site, finding: Finding) => void findings.push([at, finding]);
  const parse = (imports: Imports, annotated = false): Script => {
    const settings = { interpolation, arrayKey, strict, annotated };
    return parser(root, settings, annotated ? () => {} : report, imports);
  };

  const found = new Imports(documents, [root]);
  let script = parse(found);
  const others = [...found.names.keys()];
  const imported = others.flatMap(({ json }) => json ?? []);
  if (others.length > 0) {
    // What a run carries depends on the operators of all its scripts, and only parsing tells which scripts those are.
    findings = others.flatMap((document) => document.findings);
    script = parse(new Imports(documents, [root, ...imported]));
  }
  const withUnits = () => parse(new Imports(documents, [root, ...imported]), true);
  return { script, withUnits, imported, tree: resolveScript(script, report), findings };
}

export const errorsIn = ({ findings }: Reading): number =>
  findings.filter(([, { severity }]) => severity === "error").length;
