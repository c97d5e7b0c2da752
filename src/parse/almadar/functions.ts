// What Almadar gives to an operator that takes a function: a `fn`, a name for one, or a bare expression.
import type { Json } from "../../../runtime/values.js";
import { quote, suspect } from "../../diagnostics/catalogue.js";
import type { Located } from "../../read/located.js";
import { unannotated } from "../annotations.js";
import * as s from "../build.js";
import { aliases, paramsFor, writtenCallback } from "../callbacks.js";
import { WRITTEN_LAMBDA, type Callback, type Parser } from "../form.js";
import { isBinding, rootOf, ROOTS } from "./context.js";

export const IMPLICIT = ["item", "index", "acc"];

const isFn = (value: Json): boolean => Array.isArray(value) && (value[0] === "fn" || value[0] === "lambda");

/** Only a name that the script has bound can be a function. */
const isLocal = (value: Json): boolean => isBinding(value) && ![...ROOTS, ...IMPLICIT].includes(rootOf(value));

function names(value: Json, root: string): boolean {
  if (isBinding(value)) return rootOf(value) === root;
  return typeof value === "object" && value !== null && Object.values(value).some((member) => names(member, root));
}

export function parseCallback(source: Located, roles: readonly string[], parser: Parser): Callback {
  const value = parser.expression(source);
  const reduces = roles[0] === "acc";
  const implicit = reduces ? roles.slice(0, 2) : roles.filter((role) => IMPLICIT.includes(role));
  if (value.kind === "lambda") {
    const written = writtenCallback(value, roles, parser);
    return reduces
      ? written
      : { ...written, body: s.bind(source, aliases(source, implicit, written.params), written.body) };
  }
  if (value.kind === "data" && typeof value.value === "string") {
    const meant = value.value.includes("/") ? `[${quote(value.value)}, "@item"]` : quote(`@item.${value.value}`);
    parser.report(source, suspect("This text is the same for every item.", `Did you mean ${meant}?`));
  }
  const params = paramsFor(roles);
  const args = params.map((param) => s.ref(source, param));
  const lambda = isLocal(unannotated(source).value) ? "possible" : "ruledOut";
  const body = s.bind(source, aliases(source, implicit, params), { kind: "callback", at: source, value, args, lambda });
  return { params, setup: [], body };
}

/** A bare expression shows itself by naming `@acc` or `@item`, though an initial value may name those of a loop around it. */
export function rankAsReducer(source: Located, other: Located): number {
  const { value } = unannotated(source);
  if (isFn(value)) return WRITTEN_LAMBDA;
  if (typeof value === "object" && names(value, "acc")) return 3;
  if (isLocal(unannotated(other).value) || !(names(value, "acc") || names(value, "item"))) return 0;
  return typeof value === "object" ? 2 : 1;
}
