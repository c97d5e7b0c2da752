// What `meta/tag` says of a value.
import { formatSpecifier } from "d3-format";
import { describe } from "../../runtime/errors.js";
import { isObject, type Json } from "../../runtime/values.js";
import { hintAmong, invalidLiteral, quote } from "../diagnostics/catalogue.js";
import type { Finding, Report } from "../diagnostics/diagnostic.js";
import { malformedFormat, malformedTag } from "../diagnostics/units.js";
import { orNull } from "../operators/conversions.js";
import { domain } from "../operators/library/meta.js";
import type { Located } from "../read/located.js";
import type { Syntax } from "./syntax.js";

export interface Tag {
  readonly name?: string;
  readonly doc?: string;
  /** A d3-format specifier. */
  readonly format?: string;
  readonly hide?: boolean;
}

const TYPES = new Map(Object.entries({ name: "string", doc: "string", format: "string", hide: "boolean" }));

/** d3-format takes any letter for a type, and ignores one that it does not know. */
function isFormat(text: string): boolean {
  try {
    const { type, width = 0 } = formatSpecifier(text);
    return "bcdefgnoprsxX%".includes(type) && +width <= 100;
  } catch {
    return false;
  }
}

function faultIn(key: string, value: Json): Finding | undefined {
  const type = TYPES.get(key);
  if (typeof value !== type) return malformedTag(`A tag's ${quote(key)} is a ${type}, but this is ${describe(value)}.`);
  return key === "format" && !isFormat(value as string) ? malformedFormat(value as string) : undefined;
}

/** The object is plain JSON in both dialects. What is at fault is left out. */
export function readTag(source: Located, report: Report): Tag {
  if (!isObject(source.value)) {
    report(source, malformedTag(`A tag is an object, written as a literal, but this is ${describe(source.value)}.`));
    return {};
  }
  const entries = source.keys.flatMap((written, i): [string, Json][] => {
    const [key, member] = [written.value as string, source.children[i]];
    if (!TYPES.has(key)) {
      report(written, invalidLiteral(`A tag has no ${quote(key)}.`, hintAmong(key, [...TYPES.keys()])));
      return [];
    }
    const fault = faultIn(key, member.value);
    if (fault) report(member, fault);
    return fault ? [] : [[key, member.value]];
  });
  return Object.fromEntries(entries);
}

/** The tag on a value, inside any other annotations. Of two tags, the outer wins for each key. */
export function tagOf(syntax: Syntax): Tag | undefined {
  const isWrapper = syntax.kind === "call" && (syntax.operator === orNull || syntax.operator === domain);
  const inner = isWrapper ? tagOf(syntax.args[syntax.args.length - 1]) : undefined;
  return inner ? { ...inner, ...syntax.tag } : syntax.tag;
}
