// What can be said of a clause before it runs.
import type { Written } from "../../runtime/explain.js";
import { isObject, type Json } from "../../runtime/values.js";
import { formatPath } from "../core/apply.js";
import type { Operator } from "../core/ast.js";
import { BOOLEAN } from "../core/types.js";
import { isTruthy, not } from "../operators/computo/compare.js";
import { getOperator } from "../operators/computo/pointers.js";
import { orNull, toBoolean } from "../operators/conversions.js";
import { lookup } from "../operators/paths.js";
import type { Name, Syntax, SyntaxOf } from "../parse/syntax.js";
import type { Documents } from "../read/documents.js";
import type { Located } from "../read/located.js";

const MAX_TEXT = 200;

export const isTruth = (operator: Operator): boolean => operator === isTruthy || operator === toBoolean;

/** The value inside the operators that the parser puts around one, which change nothing that a reader would see. */
function unwrapped(syntax: Syntax): Syntax {
  const isWrapper = syntax.kind === "call" && (isTruth(syntax.operator) || syntax.operator === orNull);
  return isWrapper ? unwrapped(syntax.args[0]) : syntax;
}

/** Whether it is a call that gives a boolean, like a comparison. */
export const isTest = (syntax: Syntax): syntax is SyntaxOf<"call"> =>
  syntax.kind === "call" && syntax.operator.returns === BOOLEAN && !isTruth(syntax.operator);

/** The test whose operands a clause shows. `not` around one has nothing of its own to show. */
export function testIn(syntax: Syntax): SyntaxOf<"call"> | undefined {
  const inner = unwrapped(syntax);
  if (!isTest(inner)) return undefined;
  return (inner.operator === not && testIn(inner.args[0])) || inner;
}

/** The variable that the syntax is, if it is one. */
export function variableOf(syntax: Syntax): string | undefined {
  if (syntax.kind === "bound") return syntax.no.kind === "name" ? variableOf(syntax.yes) : undefined;
  return syntax.kind === "name" && typeof syntax.name === "string" ? syntax.name : undefined;
}

/** The variable that the syntax reads, and the pointer into it. */
export function accessOf(syntax: Syntax): [name: Name, pointer: string] | undefined {
  if (syntax.kind === "name") return [syntax.name, ""];
  if (syntax.kind !== "call" || (syntax.operator !== lookup && syntax.operator !== getOperator)) return undefined;
  const [target, ...rest] = syntax.args;
  const keys = rest.map((key) => (key.kind === "data" ? key.value : undefined));
  if (target.kind !== "name" || !keys.every((key) => typeof key === "string")) return undefined;
  return [target.name, syntax.operator === lookup ? formatPath(keys) : keys[0]];
}

/** One line of JSON, which may go on a little past `room` characters before it is cut off. */
function spell(value: Json, room: number): string {
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : `${value}`;
  let members = "";
  for (const [key, member] of Object.entries(value)) {
    if (members.length > room) break;
    members += `${members && ", "}${isObject(value) ? `${JSON.stringify(key)}: ` : ""}`;
    members += spell(member, room - members.length - 1);
  }
  return isObject(value) ? `{${members}}` : `[${members}]`;
}

export function describeClause(syntax: Syntax, documents: Documents, name = variableOf(syntax)): Written {
  const { pointer, imported, start, value } = syntax.at as Located;
  const whole = spell(value, MAX_TEXT);
  const text = whole.length > MAX_TEXT ? `${whole.slice(0, MAX_TEXT - 1).replace(/[\ud800-\udbff]$/, "")}…` : whole;
  const { line } = documents.of(syntax.at).source.position(start);
  return { pointer, ...(imported && { file: imported.name }), line, text, ...(name && { name }) };
}
