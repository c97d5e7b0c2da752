// The wording of what is wrong with a pattern. All are warnings: the page still draws what it can.
import { hintAmong, quote, warning } from "../../diagnostics/catalogue.js";
import { closest } from "../../diagnostics/closest.js";
import type { Finding } from "../../diagnostics/diagnostic.js";

function suggestion(name: string, names: Iterable<string>): string | undefined {
  const nearest = closest(name, names);
  return nearest && `Did you mean ${quote(nearest)}?`;
}

const either = (names: readonly string[]): string =>
  names
    .map(quote)
    .join(", ")
    .replace(/, (?=[^,]*$)/, " or ");

export const unknownPattern = warning("UNKNOWN_PATTERN", (type: string, known: Iterable<string>) => ({
  message: `There is no pattern named ${quote(type)}, so it shows as a placeholder.`,
  hint: suggestion(type, known) ?? "To draw it, give it a component in the app's custom/patterns.tsx.",
}));

const ofProperty = warning("PATTERN_PROPERTY", (message: string, hint?: string) => ({ message, hint }));

export const unknownProperty = (owner: string, name: string, known: readonly string[]): Finding =>
  ofProperty(`There is no property ${quote(name)} in ${owner}.`, hintAmong(name, known));

export const missingProperty = (owner: string, names: readonly string[]): Finding =>
  ofProperty(`The property ${either(names)} is missing from ${owner}.`);

export const wrongKind = (what: string, wanted: string): Finding => ofProperty(`Expected ${wanted} as ${what}.`);

export const wrongChoice = (what: string, given: string, choices: readonly string[]): Finding =>
  ofProperty(`${quote(given)} is not a choice for ${what}.`, suggestion(given, choices) ?? `Write ${either(choices)}.`);

export const absentEntity = (name: string, entities: readonly string[]): Finding =>
  ofProperty(`There is no entity named ${quote(name)}.`, hintAmong(name, entities));

export const absentField = (entity: string, name: string, fields: readonly string[]): Finding =>
  ofProperty(`The entity ${quote(entity)} has no field ${quote(name)}.`, hintAmong(name, fields));
