import type { Clause, Explanation } from "../../runtime/explain.js";
import type { Json } from "../../runtime/values.js";
import { brief } from "../../src/present/stringify.js";
import type { Explained, Reason } from "./messages.js";

const MAX_REASONS = 500;

const shown = (value: Json | undefined): string => (value === undefined ? "missing" : brief(value));

export function explainedBy({ result, clauses, decidedBy }: Explanation<Json | undefined>): Explained {
  let room = MAX_REASONS;
  const reasonsOf = (all: Clause[]): Reason[] =>
    all.flatMap((outer) => {
      if (room-- <= 0) return [];
      // A variable that is one clause is shown as that.
      const [first, second] = outer.clauses;
      const clause = first && !second && outer.name && first.name === outer.name ? first : outer;
      const { text, name, file, line, value, passed, operands } = clause;
      const own = value === undefined || typeof value === "boolean" ? [] : [value];
      const values = (operands.length > 0 ? operands : own).slice(0, 8).map(shown);
      const [skipped, decisive] = [!!outer.skipped, decidedBy === clause || decidedBy === outer];
      return { text, name, file, line, values, passed, skipped, decisive, reasons: reasonsOf(clause.clauses) };
    });
  const reasons = reasonsOf(clauses);
  return { result: shown(result), reasons, omitted: Math.max(0, -room) };
}
