// Who may get the events of a trait. These indexes keep each question about one trait from going through all the others.
import type { Listen, Trait } from "./model.js";

interface Listening {
  readonly listener: Trait;
  readonly listen: Listen;
}

export interface Audience {
  readonly byName: ReadonlyMap<string, readonly Trait[]>;
  readonly byEvent: ReadonlyMap<string, readonly Listening[]>;
  /** By the trait that the source names, if it names one. */
  readonly bySource: ReadonlyMap<string | undefined, readonly Listening[]>;
  /** By the name of a trait, those that embed its view. */
  readonly embedders: ReadonlyMap<string, readonly Trait[]>;
}

function indexed<Key, Item>(items: readonly Item[], keysOf: (item: Item) => readonly Key[]): Map<Key, Item[]> {
  const index = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const others = index.get(key);
      if (others) others.push(item);
      else index.set(key, [item]);
    }
  }
  return index;
}

export function audienceOf(traits: readonly Trait[]): Audience {
  const all = traits.flatMap((listener) => listener.listens.map((listen) => ({ listener, listen })));
  return {
    byName: indexed(traits, ({ name }) => [name]),
    byEvent: indexed(all, ({ listen }) => [listen.event]),
    bySource: indexed(all, ({ listen }) => [listen.source?.trait]),
    embedders: indexed(traits, ({ embeds }) => embeds),
  };
}
