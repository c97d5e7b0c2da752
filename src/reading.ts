import type { Node } from "./core/ast.js";
import type { Finding, Report, Site } from "./diagnostics/diagnostic.js";
import type { Dialect, Options } from "./options.js";
import { parseAlmadar } from "./parse/almadar/parse.js";
import { parseComputo } from "./parse/computo/parse.js";
import type { Located } from "./read/located.js";
import { resolveScript } from "./resolve/resolve.js";

/** What one dialect makes of a script. */
export interface Reading {
  readonly dialect: Dialect;
  readonly tree: Node;
  readonly used: ReadonlySet<string>;
  readonly findings: readonly [Site, Finding][];
}

export function readAs(dialect: Dialect, json: Located, options: Options): Reading {
  const { interpolation = false, arrayKey = "array", strict = false } = options;
  const findings: [Site, Finding][] = [];
  const report: Report = (at, finding) => void findings.push([at, finding]);
  const script = (dialect === "computo" ? parseComputo : parseAlmadar)(
    json,
    { interpolation, arrayKey, strict },
    report,
  );
  return { dialect, tree: resolveScript(script, report), used: script.used, findings };
}

export const errorsIn = ({ findings }: Reading): number =>
  findings.filter(([, { severity }]) => severity === "error").length;
