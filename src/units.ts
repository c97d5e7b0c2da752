import type { Report } from "./diagnostics/diagnostic.js";
import type { Documents } from "./read/documents.js";
import type { Reading } from "./reading.js";
import { resolveScript } from "./resolve/resolve.js";
import { inferUnits, type UnitAt } from "./resolve/units/infer.js";

export type { UnitAt };

/** Checks a script's units on a tree of their own. A script that has none pays nothing. */
export function checkUnits(
  { script, withUnits }: Pick<Reading, "script" | "withUnits">,
  documents: Documents,
  report: Report,
): UnitAt {
  if (!script.used.has("meta/unit") && !script.usedByImports.has("meta/unit")) return () => undefined;
  const tree = resolveScript({ ...withUnits(), world: undefined, held: 0 }, () => {});
  return inferUnits(tree, report, (site) => {
    const { source } = documents.of(site);
    const { line, column } = source.position(site.start);
    return `${source.file}:${line}:${column}`;
  });
}
