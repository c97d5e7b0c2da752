// A trait with a `ref` is a copy of one from another schema.
import { unknownConfig } from "../findings.js";
import { isSource, type Entity, type Listen, type Name } from "../model.js";
import { embeddedBy, expressionsOf, partsOf } from "../written.js";
import { renamedDraft, type Renaming } from "./renaming.js";
import type { Shape } from "./shape.js";
import { readListens, readOverrides, type Draft } from "./traits.js";

export interface Copy {
  readonly draft: Draft;
  readonly original: Draft;
  /** The traits of the original's schema. */
  readonly siblings: readonly Draft[];
  /** The same for all the copies that one `ref` has made. */
  readonly renaming: Renaming;
  readonly hasOwnListens: boolean;
}

interface Place {
  readonly name: Name;
  readonly orbital: string;
  readonly entity: Entity;
}

/** The copy, and then one of each trait that it embeds, named like "Copy.Embedded". */
export function copiesOf(original: Draft, siblings: readonly Draft[], ref: Shape | undefined, place: Place): Copy[] {
  const { name, orbital, entity } = place;
  const overrides = ref ? readOverrides(ref) : new Map<string, never>();
  for (const [key, { value }] of overrides)
    if (value && !original.settings.has(key)) ref?.report(value, unknownConfig(key, original.settings.keys()));

  const group = new Set([original]);
  for (const member of group) {
    const kept = [...member.settings].flatMap(([key, { value }]) =>
      member === original && overrides.has(key) ? [] : (value ?? []),
    );
    const embedded = new Set(partsOf([...expressionsOf(member), ...kept]).map(embeddedBy));
    for (const sibling of siblings) if (embedded.has(sibling.name)) group.add(sibling);
  }
  const names = new Map([...group].map((one) => [one.name, one === original ? name.name : `${name.name}.${one.name}`]));
  const events = readRenames(ref);
  const renaming: Renaming = {
    event: (old) => events.get(old) ?? old,
    entity: (old) => (old === original.entity.name && entity.name !== "" ? entity.name : old),
    trait: (old) => names.get(old) ?? old,
  };
  const listens = ref && readListens(ref);
  return [...group].map((one) => {
    const draft = {
      ...renamedDraft(one, renaming),
      at: name.at,
      name: renaming.trait(one.name),
      orbital,
      entity: one.entity === original.entity ? entity : one.entity,
    };
    const own = one === original && {
      settings: new Map([...draft.settings, ...overrides]),
      listens: listens ?? draft.listens,
    };
    return {
      draft: { ...draft, ...own },
      original: one,
      siblings,
      renaming,
      hasOwnListens: one === original && !!listens,
    };
  });
}

function readRenames(ref: Shape | undefined): Map<string, string> {
  const events = ref?.object("events", 'A "ref" trait\'s "events"', "optional");
  const pairs = [...(events?.entries() ?? [])].map(([old, at]) => [old, events?.nameAt(at, old)?.name ?? old] as const);
  return new Map(pairs);
}

/** Of the copies of a source, those that belong with the listener. One in another orbital is left to that orbital's own listener. */
function nearest({ draft, original, renaming }: Copy, sources: Copy[], all: readonly Copy[]): Copy[] {
  const served = new Set(all.filter((copy) => copy.original === original).map((copy) => copy.draft.orbital));
  const circles = [
    (source: Copy) => source.renaming === renaming,
    (source: Copy) => source.draft.orbital === draft.orbital && source.draft.entity === draft.entity,
    (source: Copy) => source.draft.orbital === draft.orbital,
    (source: Copy) => !served.has(source.draft.orbital),
  ];
  return circles.map((isIn) => sources.filter(isIn)).find((found) => found.length > 0) ?? [];
}

/** A copy listens to the copies of those that its original listened to. Where there is none, it hears nothing. */
export function relinked(listener: Copy, all: readonly Copy[]): Draft {
  const { draft, siblings, hasOwnListens } = listener;
  if (hasOwnListens) return draft;
  const relink = (listen: Listen): Listen[] => {
    const { source } = listen;
    const heard = source ? siblings.filter((sibling) => isSource(sibling, source)) : [];
    if (!source || heard.length === 0) return [listen];
    const copies = all.filter(({ original }) => heard.includes(original));
    return nearest(listener, copies, all).map((copy) => ({
      ...listen,
      event: copy.renaming.event(listen.event),
      source: { at: source.at, trait: copy.draft.name },
    }));
  };
  return { ...draft, listens: draft.listens.flatMap(relink) };
}
