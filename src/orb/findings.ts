// The wording of a schema's diagnostics. Codes are stable; docs/errors.md lists them.
import { error, malformed, quote, warning } from "../diagnostics/catalogue.js";
import { candidatesIn, closest } from "../diagnostics/closest.js";

function among(name: string, names: Iterable<string>, plural: string): string {
  const all = [...new Set(candidatesIn(names))];
  const nearest = all.find((other) => other.toLowerCase() === name.toLowerCase()) ?? closest(name, all);
  if (nearest !== undefined) return `Did you mean ${quote(nearest)}?`;
  if (all.length === 0) return `There are no ${plural}.`;
  return `The ${plural} are ${all.slice(0, 12).map(quote).join(", ")}${all.length > 12 ? " and more" : ""}.`;
}

export const misshapen = error("SCHEMA_STRUCTURE", (message: string, hint?: string) => ({ message, hint }));

export const duplicateName = error("DUPLICATE_NAME", (others: string, name: string, hint?: string) => ({
  message: `Two ${others} ${quote(name)}.`,
  hint,
}));

export const repeatedEntity = warning("DUPLICATE_NAME", (name: string) => ({
  message: `Two entities are named ${quote(name)}. They share their rows, which have the fields of the first.`,
}));

export const invalidField = error("FIELD_INVALID", (message: string, hint?: string) => ({ message, hint }));

export const unknownType = (type: string, types: readonly string[]) =>
  invalidField(`There is no field type ${quote(type)}.`, among(type, types, "types"));

export const unknownField = error("UNKNOWN_FIELD", (entity: string, name: string, fields: readonly string[]) => ({
  message: `The entity ${quote(entity)} has no field ${quote(name)}.`,
  hint: among(name, fields, "fields"),
}));

export const unknownEntity = error("UNKNOWN_ENTITY", (name: string, entities: Iterable<string>) => ({
  message: `There is no entity named ${quote(name)}.`,
  hint: among(name, entities, "entities"),
}));

export const unknownRelation = warning("UNKNOWN_RELATION", (name: string) => ({
  message: `This relation is to ${quote(name)}, which is no entity of the schema.`,
  hint: "The field holds an id, and nothing checks it.",
}));

export const initialState = error("INITIAL_STATE", (trait: string, count: number) => ({
  message: `${quote(trait)} has ${count === 0 ? "no initial state" : `${count} initial states`}.`,
  hint: 'Give just one state "isInitial": true.',
}));

export const unknownState = error("UNKNOWN_STATE", (name: string, states: Iterable<string>) => ({
  message: `No state is declared as ${quote(name)}.`,
  hint: among(name, states, "states"),
}));

export const unknownEvent = error("UNKNOWN_EVENT", (name: string, events: Iterable<string>) => ({
  message: `No event is declared as ${quote(name)}.`,
  hint: among(name, events, "events"),
}));

export const unknownTrait = error("UNKNOWN_TRAIT", (name: string, traits: Iterable<string>, within?: string) => ({
  message: `There is no trait named ${quote(name)}${within ? ` in ${quote(within)}` : ""}.`,
  hint: among(name, traits, "traits"),
}));

export const unknownAlias = error("UNKNOWN_TRAIT", (ref: string) => ({
  message: `${quote(ref)} names no trait of an import.`,
  hint: 'A "ref" is like "Alias.traits.Name", where the orbital\'s "uses" has an entry with "as": "Alias".',
}));

export const usesItself = error("IMPORT_CYCLE", (files: readonly string[]) => ({
  message: `A schema uses itself: ${files.join(" -> ")}.`,
  hint: "Move what they share into a schema of its own.",
}));

export const noOverlayExit = error("CIRCUIT_NO_OVERLAY_EXIT", (slot: string, state: string) => ({
  message: `This opens the ${slot} in the state ${quote(state)}, and no transition leads from there to another.`,
  hint: `Add one, such as on CANCEL, with ["render-ui", ${quote(slot)}, null].`,
}));

export const unreachableState = warning("UNREACHABLE_STATE", (name: string) => ({
  message: `No transitions lead from the initial state to ${quote(name)}.`,
}));

export const unhandledEvent = warning("UNHANDLED_EVENT", (name: string, trait: string) => ({
  message: `Nothing handles the event ${quote(name)} of ${quote(trait)}.`,
}));

export const unknownConfig = warning("UNKNOWN_CONFIG", (name: string, keys: Iterable<string>) => ({
  message: `The trait's config has no ${quote(name)}.`,
  hint: among(name, keys, "keys"),
}));

export const hostOperator = warning("HOST_OPERATOR", (name: string, nearest?: string) => ({
  message: `${quote(name)} is not built in, so the host must have a handler of that name.`,
  hint: nearest && `Did you mean ${quote(nearest)}?`,
}));

export const ambiguousConfig = warning("AMBIGUOUS_CONFIG", (trait: string, first: string, other: string) => ({
  message: `${quote(first)} and ${quote(other)} both embed ${quote(trait)}, and differ in this setting. That of ${quote(first)} counts.`,
  hint: "Give each a trait of its own to embed.",
}));

const ofOption = warning("UNKNOWN_OPTION", (message: string, hint: string) => ({ message, hint }));

export const unknownOption = (name: string, options: readonly string[]) =>
  ofOption(`There is no option ${quote(name)} here, so it does nothing.`, among(name, options, "options"));

export const emitWithoutOutcomes = () =>
  ofOption('This "emit" names no outcome, so no event follows.', 'For example: "emit": { "success": "SAVED" }');

export const objectAsFilter = () =>
  malformed("A filter is a test, and every row would pass an object.", '"filter": ["==", "@entity.kind", "draft"]');

export const writeInFilter = error("MALFORMED_FORM", () => ({
  message: 'In a filter, "@entity" is the row under test, and cannot be written.',
}));
