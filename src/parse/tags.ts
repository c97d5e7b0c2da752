// Reads and checks the tags of `meta/tag`.
import { describe } from "../../runtime/errors.js";
import { isObject, type Json } from "../../runtime/values.js";
import { hintAmong, invalidLiteral, quote } from "../diagnostics/catalogue.js";
import type { Finding, Report } from "../diagnostics/diagnostic.js";
import { isFormat } from "../diagnostics/formats.js";
import { malformedFormat, malformedTag } from "../diagnostics/units.js";
import { orNull } from "../operators/conversions.js";
import { domain } from "../operators/library/meta.js";
import type { Located } from "../read/located.js";
import type { Choice, Syntax, Tag } from "./syntax.js";

export const isChoice = (value: unknown): value is Choice => ["string", "number", "boolean"].includes(typeof value);

type Rule = [expected: string, holds: (value: Json) => boolean];

const TEXT: Rule = ["a string", (value) => typeof value === "string"];

const RULES = new Map<string, Rule>([
  ["name", TEXT],
  ["doc", TEXT],
  ["format", TEXT],
  ["hide", ["a boolean", (value) => typeof value === "boolean"]],
  [
    "options",
    [
      "a list of one or more strings, numbers or booleans",
      (value) => Array.isArray(value) && value.length > 0 && value.every(isChoice),
    ],
  ],
  ["step", ["a number above 0", (value) => typeof value === "number" && value > 0]],
]);

function faultIn(key: string, value: Json): Finding | undefined {
  const [expected, holds] = RULES.get(key) as Rule;
  if (!holds(value)) return malformedTag(`A tag's ${quote(key)} is ${expected}, but this is ${describe(value)}.`);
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
    if (!RULES.has(key)) {
      report(written, invalidLiteral(`A tag has no ${quote(key)}.`, hintAmong(key, [...RULES.keys()])));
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
