// From what a script writes to what an operator takes. Both dialects share this.
import { put, type Json, type JsonObject, type Value } from "../../runtime/values.js";
import type { Operator } from "../core/ast.js";
import { paramAt } from "../core/signature.js";
import { coalesce, type Conversion, type Converting } from "../operators/conversions.js";
import type { Located } from "../read/located.js";
import { unannotated } from "./annotations.js";
import * as s from "./build.js";
import type { Parser } from "./form.js";
import type { Syntax } from "./syntax.js";

/** The value of a literal, or a list or object in which each computed part is undefined. */
function knownPart(syntax: Syntax): Value {
  if (syntax.kind === "data") return syntax.value;
  if (syntax.kind === "list") return syntax.items.map(knownPart) as Json[];
  if (syntax.kind !== "struct") return undefined;
  const object: JsonObject = {};
  for (const { key, value } of syntax.entries) {
    if (key.kind === "data" && typeof key.value === "string") put(object, key.value, knownPart(value) as Json);
  }
  return object;
}

/** A failure is that of the form `at`. `written` is what the script has for the value, to name it in a message. */
export function convert(value: Syntax, conversion: Conversion, at: Located, parser: Parser, written?: Json): Syntax {
  const strict = parser.settings.strict && conversion.strict;
  if (!strict) return s.call(at, conversion.loose, value);
  return s.call(at, strict, value, s.data(at, typeof written === "string" && value.kind !== "data" ? written : ""));
}

/** One argument of the form `at`. `source` is absent for one that the script leaves out. */
export function parseArgument(source: Located | undefined, param: Converting, at: Located, parser: Parser): Syntax {
  const { conversion, optional, ambient } = param;
  const fallback = optional?.fallback === undefined ? undefined : s.data(at, optional.fallback);
  let value = ambient ? s.ref(at, parser.carried.ambient(ambient)) : (fallback ?? s.missing(at));
  if (source) {
    value = parser.expression(source, param.place);
    if (param.lazy) return { kind: "lambda", at: source, params: [], body: value, sealed: true };
    const known = param.vet && knownPart(value);
    const finding = known === undefined ? undefined : param.vet?.(known);
    if (finding) parser.report(source, finding);
    if (finding?.severity === "error") return s.invalid(source, value);
    const mustBeGiven = optional?.onlyIfAbsent || (parser.settings.strict && conversion?.strict);
    if (fallback && !mustBeGiven) value = s.call(at, coalesce, value, fallback);
  }
  return conversion ? convert(value, conversion, at, parser, source && unannotated(source).value) : value;
}

/** The operator, or what stands for it under `strict`. */
export const variantOf = (operator: Operator, { settings }: Parser): Operator =>
  (settings.strict && operator.strict) || operator;

/** A call whose number of arguments has been checked. */
export function parseCall(operator: Operator, written: readonly Located[], at: Located, parser: Parser): Syntax {
  const { params, options } = operator;
  const sources: (Located | undefined)[] = [...written];
  params.forEach(({ ambient }, i) => ambient && sources.splice(i, 0, undefined));
  const fixed = params.filter(({ repeats }) => !repeats).length;
  const count = options ? fixed : Math.max(fixed, sources.length);
  const args: Syntax[] = [];
  for (let i = 0; i < count; i++) args.push(parseArgument(sources[i], paramAt(params, i), at, parser));
  if (options) args.push(s.data(at, options(written.slice(fixed), parser.report, parser.settings)));
  return { kind: "call", at, operator: variantOf(operator, parser), args };
}
