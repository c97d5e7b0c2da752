// The range that a function's own text gives to its parameter.
import { Effect } from "../core/effects.js";
import { mapParts } from "../explain/parts.js";
import { variableOf } from "../explain/written.js";
import { domain } from "../operators/library/meta.js";
import type { Name, Syntax } from "../parse/syntax.js";

function partsOf(syntax: Syntax): Syntax[] {
  const parts: Syntax[] = [];
  mapParts(syntax, (part) => (parts.push(part), part));
  return parts;
}

/** Whether it means the same outside the function, where the names that are `inner` are unknown, and does nothing but read. */
function isOutward(syntax: Syntax, inner: ReadonlySet<Name>): boolean {
  if (syntax.kind === "data" || syntax.kind === "input" || syntax.kind === "import") return true;
  if ((syntax.kind === "name" || syntax.kind === "bound") && inner.has(syntax.name)) return false;
  const reads = syntax.kind === "call" && !((syntax.operator.effects ?? 0) & ~(Effect.fails | Effect.reads));
  return (
    (reads || syntax.kind === "name" || syntax.kind === "bound") &&
    partsOf(syntax).every((part) => isOutward(part, inner))
  );
}

/** The bounds in the first `meta/domain` of a lambda's only parameter, if they can be worked out beside the lambda. */
export function domainOf(lambda: Syntax): [low: Syntax, high: Syntax] | undefined {
  if (lambda.kind !== "lambda" || lambda.params.length !== 1) return undefined;
  const [param] = lambda.params;
  const inner = new Set<Name>([param]);
  return search(lambda.body);

  function search(syntax: Syntax): [Syntax, Syntax] | undefined {
    if (syntax.kind === "call" && syntax.operator === domain && variableOf(syntax.args[2]) === param) {
      const [low, high] = syntax.args;
      return isOutward(low, inner) && isOutward(high, inner) ? [low, high] : undefined;
    }
    for (const part of partsInScope(syntax)) {
      const found = search(part);
      if (found) return found;
    }
    return undefined;
  }

  /** The parts that every call evaluates, and in which the name still means the parameter. */
  function partsInScope(syntax: Syntax): Syntax[] {
    if (syntax.kind === "lambda" || syntax.kind === "try") return [];
    if (syntax.kind === "walk") return [syntax.source];
    if (syntax.kind === "if" || syntax.kind === "junction") return partsOf(syntax).slice(0, 1);
    if (syntax.kind !== "let") return partsOf(syntax);
    for (const { name } of syntax.pairs) inner.add(name);
    const hiding = syntax.pairs.findIndex(({ name }) => name === param);
    return hiding < 0 ? partsOf(syntax) : syntax.pairs.slice(0, hiding + 1).map(({ value }) => value);
  }
}
