import type { Clause, Explanation } from "../../runtime/explain.js";
import type { Json } from "../../runtime/values.js";
import { brief } from "../../src/present/stringify.js";
import type { Explained, Reason } from "./messages.js";

const MAX_REASONS = 500;

const shown = (value: Json | undefined): string => (value === undefined ? "missing" : brief(value));

export function explainedBy({ result, clauses, decidedBy }: Explanation<Json | undefined>): Explained {
  let room = MAX_REASONS;
  const reasonsOf = (all: Clause[]): Reason[] =>
    all.flatMap((clause) => {
      if (room-- <= 0) return [];
      const { text, name, file, line, value, passed, operands, skipped = false } = clause;
      const own = value === undefined || typeof value === "boolean" ? [] : [value];
      const values = (operands.length > 0 ? operands : own).slice(0, 8).map(shown);
      const decisive = clause === decidedBy;
      return { text, name, file, line, values, passed, skipped, decisive, reasons: reasonsOf(clause.clauses) };
    });
  const reasons = reasonsOf(clauses);
  return { result: shown(result), reasons, omitted: Math.max(0, -room) };
}
